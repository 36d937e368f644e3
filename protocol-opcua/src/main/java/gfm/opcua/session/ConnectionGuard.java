package gfm.opcua.session;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.WriteBufferWaterMark;
import java.util.concurrent.atomic.AtomicInteger;

/** Limits the number of connections, and the unsent bytes for a client that has stopped reading. */
@ChannelHandler.Sharable
public final class ConnectionGuard extends ChannelInboundHandlerAdapter {
  private static final int MAX_UNSENT_BYTES = 4 * ServerLimits.MESSAGE_BYTES;

  private final AtomicInteger openConnections = new AtomicInteger();

  @SuppressWarnings("FutureReturnValueIgnored") // The result of a close is not needed.
  public void install(ChannelPipeline pipeline) {
    Channel channel = pipeline.channel();
    channel
        .config()
        .setWriteBufferWaterMark(new WriteBufferWaterMark(MAX_UNSENT_BYTES / 2, MAX_UNSENT_BYTES));
    channel.closeFuture().addListener(closed -> openConnections.decrementAndGet());
    pipeline.addFirst(this);
    if (openConnections.incrementAndGet() > ServerLimits.CONNECTIONS) {
      channel.close();
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (!context.channel().isWritable()) {
      context.close();
    }
  }
}
