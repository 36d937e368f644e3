package gfm.simulator.server;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Serves the emulator on a raw socket, with the real instrument's reply delay. */
public final class ScpiServer implements Closeable {
  private static final long REPLY_MILLIS = 7;
  private static final int MAX_LINE_BYTES = 1024;

  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-stand-scpi", true));

  public ScpiServer(ChromaEmulator emulator, String host, int port) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(network)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new LineBasedFrameDecoder(MAX_LINE_BYTES),
                            new CommandHandler(emulator));
                  }
                })
            .bind(host, port)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause());
    }
  }

  @Override
  public void close() {
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A reply to a client that has gone is simply lost.
  private static final class CommandHandler extends SimpleChannelInboundHandler<ByteBuf> {
    private final ChromaEmulator emulator;
    private Optional<Future<?>> pendingReply = Optional.empty();

    CommandHandler(ChromaEmulator emulator) {
      this.emulator = emulator;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
      // If a command arrives before the previous reply has been sent, the instrument drops that
      // reply.
      pendingReply.ifPresent(reply -> reply.cancel(false));
      pendingReply =
          emulator
              .accept(line.toString(StandardCharsets.US_ASCII))
              .map(
                  reply ->
                      context
                          .executor()
                          .schedule(
                              () ->
                                  context.writeAndFlush(
                                      Unpooled.copiedBuffer(
                                          reply + "\n", StandardCharsets.US_ASCII)),
                              REPLY_MILLIS,
                              TimeUnit.MILLISECONDS));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }
}
