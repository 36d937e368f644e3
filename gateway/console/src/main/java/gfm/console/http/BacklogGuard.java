package gfm.console.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Bounds what a client can queue on one connection by sending without reading. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class BacklogGuard extends ChannelDuplexHandler {
  private static final Logger LOG = LoggerFactory.getLogger(BacklogGuard.class);

  private static final int MAX_PIPELINED_REQUESTS = 16;

  private int unanswered;

  static void install(HttpConnection connection) {
    connection.exceptionHandler(BacklogGuard::log);
    ChannelHandlerContext vertx = ((ConnectionBase) connection).channelHandlerContext();
    vertx.pipeline().addBefore(vertx.name(), "backlog", new BacklogGuard());
  }

  /** A client's mistakes must not fill the log. */
  static void log(Throwable failure) {
    if (failure instanceof VirtualMachineError) {
      LOG.error("The HTTP server failed", failure);
    } else {
      LOG.debug("A connection failed", failure);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest && ++unanswered > MAX_PIPELINED_REQUESTS) {
      context.close();
    }
    boolean pongWouldQueue =
        message instanceof PingWebSocketFrame && !context.channel().isWritable();
    if (unanswered > MAX_PIPELINED_REQUESTS || pongWouldQueue) {
      ReferenceCountUtil.release(message);
    } else {
      context.fireChannelRead(message);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    boolean interim =
        message instanceof HttpResponse head && head.status().equals(HttpResponseStatus.CONTINUE);
    if (message instanceof LastHttpContent && !interim && unanswered <= MAX_PIPELINED_REQUESTS) {
      unanswered--;
    }
    context.write(message, promise);
  }

  /**
   * While the gateway works on an answer, such as a long export, the silence may last twice as
   * long.
   */
  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!(event instanceof IdleStateEvent idle && idle.isFirst() && unanswered > 0)) {
      context.fireUserEventTriggered(event);
    }
  }
}
