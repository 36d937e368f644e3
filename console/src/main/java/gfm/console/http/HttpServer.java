package gfm.console.http;

import gfm.support.Text;
import gfm.support.Threads;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Accepts connections and hands whole requests to a handler, off the network thread. */
public final class HttpServer implements AutoCloseable {
  static final int MAX_CONNECTIONS = 64;
  private static final int MAX_BODY_BYTES = 256 * 1024;
  private static final int IDLE_SECONDS = 60;

  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-http-network", true));

  /** There is a thread for every connection, so that slow requests cannot delay a stop command. */
  private final ExecutorService workers =
      Threads.elasticPool("gfm-http", MAX_CONNECTIONS, MAX_CONNECTIONS);

  private final ChannelGroup connections = new DefaultChannelGroup(network.next());

  private final Optional<SslContext> tls;

  /** Starts to listen. */
  public HttpServer(
      String bind, int port, Optional<SslContext> tls, Function<Request, Response> handler)
      throws IOException {
    this.tls = tls;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(network)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    accept(channel, handler);
                  }
                })
            .bind(bind, port)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(
          "The HTTP server cannot listen on "
              + bind
              + ":"
              + port
              + ": "
              + Text.reason(bound.cause()));
    }
  }

  private void accept(SocketChannel channel, Function<Request, Response> handler) {
    if (connections.size() >= MAX_CONNECTIONS) {
      channel.close().addListener(ChannelFutureListener.CLOSE);
      return;
    }
    connections.add(channel);
    tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));

    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(),
            new HttpObjectAggregator(MAX_BODY_BYTES),
            new IdleStateHandler(0, 0, IDLE_SECONDS),
            new ChunkedWriteHandler(),
            new ConnectionHandler(handler, workers));
  }

  @Override
  public void close() {
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    workers.shutdown();
  }
}
