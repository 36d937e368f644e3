package gfm.scpi;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.support.Text;
import gfm.support.Threads;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Lines of text over a socket, with one query outstanding at a time. */
final class LineSocket implements AutoCloseable {
  private static final int MAX_LINE_BYTES = 1024;
  private static final int CONNECT_MILLIS = 2000;

  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-scpi", true));
  private final AtomicReference<@Nullable CompletableFuture<String>> pendingReply =
      new AtomicReference<>();
  private final String name;
  private final Dialect dialect;
  private final Duration timeout;
  private final Channel channel;

  LineSocket(String host, int port, Duration timeout, Dialect dialect, LinkHealth health)
      throws LinkException {
    name = host + ":" + port;
    this.dialect = dialect;
    this.timeout = timeout;
    ChannelFuture connected =
        new Bootstrap()
            .group(network)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel opened) {
                    opened
                        .pipeline()
                        .addLast(
                            new LineBasedFrameDecoder(MAX_LINE_BYTES, true, true),
                            new Receiver(health));
                  }
                })
            .connect(host, port)
            .awaitUninterruptibly();
    channel = connected.channel();
    if (!connected.isSuccess()) {
      close();
      throw new LinkException(
          LinkException.Kind.BROKEN,
          "cannot connect to " + name + ": " + Text.reason(connected.cause()));
    }
  }

  String name() {
    return name;
  }

  void send(String line) throws LinkException {
    pause(dialect.requestGap());
    ChannelFuture sent =
        channel.writeAndFlush(
            Unpooled.copiedBuffer(line + dialect.lineEnd(), StandardCharsets.US_ASCII));
    if (!sent.awaitUninterruptibly(timeout.toMillis()) || !sent.isSuccess()) {
      throw new LinkException(LinkException.Kind.BROKEN, name + " closed the connection");
    }
  }

  /**
   * Sends a query and waits for its reply. A timeout closes the connection, because replies have no
   * id and a late one would be taken for the next query's.
   */
  String ask(String query) throws LinkException {
    CompletableFuture<String> reply = new CompletableFuture<>();
    pendingReply.set(reply);
    send(query);
    try {
      return reply.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      channel.close().awaitUninterruptibly();
      throw new LinkException(
          LinkException.Kind.TIMEOUT,
          name + " did not answer " + query + " within " + timeout.toMillis() + " ms");
    } catch (ExecutionException | InterruptedException e) {
      throw new LinkException(
          LinkException.Kind.BROKEN, name + " closed the connection, or its reply is too long");
    }
  }

  static void pause(Duration time) {
    Threads.sleepUntil(System.nanoTime() + time.toNanos());
  }

  @Override
  public void close() {
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class Receiver extends SimpleChannelInboundHandler<ByteBuf> {
    private final LinkHealth health;

    Receiver(LinkHealth health) {
      this.health = health;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
      CompletableFuture<String> reply = pendingReply.getAndSet(null);
      if (reply == null) {
        // No query is waiting. After an unsolicited line, replies can no longer be matched to
        // queries, so close the connection.
        health.countStrayReply();
        context.close().addListener(ChannelFutureListener.CLOSE);
      } else {
        reply.complete(line.toString(StandardCharsets.ISO_8859_1));
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      CompletableFuture<String> reply = pendingReply.getAndSet(null);
      if (reply != null) {
        reply.completeExceptionally(new IOException());
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close().addListener(ChannelFutureListener.CLOSE);
    }
  }
}
