package gfm.opcua;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.WriteBufferWaterMark;
import java.util.concurrent.atomic.AtomicInteger;

/** Limits the number of connections, and the unsent bytes for a client that has stopped reading. */
@ChannelHandler.Sharable
final class ConnectionGuard extends ChannelInboundHandlerAdapter {
  private static final int UNSENT_BYTES = 4 * ServerLimits.MESSAGE_BYTES;

  private final AtomicInteger open = new AtomicInteger();

  @SuppressWarnings("FutureReturnValueIgnored") // The result of a close is not needed.
  void install(ChannelPipeline pipeline) {
    Channel channel = pipeline.channel();
    channel
        .config()
        .setWriteBufferWaterMark(new WriteBufferWaterMark(UNSENT_BYTES / 2, UNSENT_BYTES));
    channel.closeFuture().addListener(closed -> open.decrementAndGet());
    pipeline.addFirst(this);
    if (open.incrementAndGet() > ServerLimits.CONNECTIONS) {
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
