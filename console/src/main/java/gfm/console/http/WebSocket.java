package gfm.console.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.netty.handler.timeout.IdleStateEvent;
import java.util.function.Consumer;

/** A send-only WebSocket. Any frame from the client other than a ping or a pong closes it. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A failed write closes the channel, and isOpen says so.
public final class WebSocket {
  private static final int MAX_FRAME_BYTES = 1024;

  private final Channel channel;

  private WebSocket(Channel channel) {
    this.channel = channel;
  }

  /** Answers the handshake, and replaces the handler that read it. */
  static void open(ChannelHandlerContext context, Request request, Consumer<WebSocket> opened) {
    var message = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, request.path());
    request.headers().forEach(message.headers()::set);
    Channel channel = context.channel();
    try {
      new WebSocketServerHandshaker13(request.path(), null, false, MAX_FRAME_BYTES)
          .handshake(channel, message)
          .addListener(done -> opened.accept(new WebSocket(channel)));
      channel.pipeline().replace(context.handler(), "frames", new Frames());
      channel.config().setAutoRead(true);
    } catch (WebSocketHandshakeException malformed) {
      channel.close();
    }
  }

  public boolean isOpen() {
    return channel.isActive();
  }

  /** Whether the client has read enough of the earlier data. Do not send while this is false. */
  public boolean isKeepingUp() {
    return channel.isWritable();
  }

  public void send(String text) {
    channel.writeAndFlush(new TextWebSocketFrame(text), channel.voidPromise());
  }

  public void send(byte[] bytes) {
    channel.writeAndFlush(
        new BinaryWebSocketFrame(Unpooled.wrappedBuffer(bytes)), channel.voidPromise());
  }

  public void close() {
    channel.close();
  }

  private static final class Frames extends SimpleChannelInboundHandler<WebSocketFrame> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
      if (frame instanceof PingWebSocketFrame) {
        if (context.channel().isWritable()) {
          context.writeAndFlush(new PongWebSocketFrame(frame.content().retain()));
        }
      } else if (!(frame instanceof PongWebSocketFrame)) {
        context.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
        context.close();
      }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof IdleStateEvent) {
        context.close();
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }
}
