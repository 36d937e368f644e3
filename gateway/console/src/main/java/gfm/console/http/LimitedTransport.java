package gfm.console.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.vertx.core.impl.transports.JDKTransport;
import io.vertx.core.net.NetServerOptions;
import java.util.concurrent.Semaphore;

/**
 * Limits the open connections as they are accepted. Vert.x reports a connection only after its TLS
 * handshake, which a client need never finish.
 */
final class LimitedTransport extends JDKTransport {
  private final Semaphore places;

  LimitedTransport(int maxConnections) {
    places = new Semaphore(maxConnections);
  }

  @Override
  public void configure(NetServerOptions options, boolean domainSocket, ServerBootstrap bootstrap) {
    super.configure(options, domainSocket, bootstrap);
    bootstrap.handler(
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext context, Object accepted) {
            Channel connection = (Channel) accepted;
            if (places.tryAcquire()) {
              connection.closeFuture().addListener(closed -> places.release());
              context.fireChannelRead(connection);
            } else {
              connection.unsafe().closeForcibly();
            }
          }
        });
  }
}
