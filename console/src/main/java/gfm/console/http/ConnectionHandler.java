package gfm.console.http;

import gfm.support.Text;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.timeout.IdleStateEvent;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Handles one connection. Each request is answered before the next is read. */
final class ConnectionHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectionHandler.class);

  private static final int MAX_PIPELINED_REQUESTS = 16;
  private static final int CHUNK_BYTES = 32 * 1024;

  private final Function<Request, Response> handler;
  private final Executor workers;
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  ConnectionHandler(Function<Request, Response> handler, Executor workers) {
    this.handler = handler;
    this.workers = workers;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest message) {

    Request request = parse(message, context);
    boolean keepAlive = request != null && HttpUtil.isKeepAlive(message);
    waiting.add(
        () -> {
          Response response =
              request == null ? Response.text(400, "The request is malformed.\n") : answer(request);
          Runnable reply =
              request != null && response.upgrade().isPresent()
                  ? () -> WebSocket.open(context, request, response.upgrade().get())
                  : () -> send(context, response, keepAlive);
          try {
            context.executor().execute(reply);
          } catch (RejectedExecutionException closing) {
            LOG.debug("The server closed before it could answer");
          }
        });
    if (waiting.size() == 1) {
      next(context);
    } else if (waiting.size() > MAX_PIPELINED_REQUESTS) {
      closeConnection(context);
    }
  }

  /** Nothing more is read while a request is being answered, so a client cannot queue up work. */
  private void next(ChannelHandlerContext context) {
    context.channel().config().setAutoRead(waiting.isEmpty());
    if (!waiting.isEmpty()) {
      workers.execute(waiting.getFirst());
    }
  }

  private Response answer(Request request) {
    try {
      return handler.apply(request);
    } catch (RuntimeException e) {
      // A bug in a command has already ended the daemon by this point. A bug in a read-only route
      // must not give a client a way to end it.
      LOG.error("The answer to {} failed", Text.printable(request.path()), e);
      return Response.text(500, "The gateway could not answer. Its log has the details.\n");
    }
  }

  private static @Nullable Request parse(FullHttpRequest message, ChannelHandlerContext context) {
    if (!message.decoderResult().isSuccess()) {
      return null;
    }
    Map<String, String> headers = new HashMap<>();
    message
        .headers()
        .forEach(
            header -> headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
    try {
      QueryStringDecoder uri = new QueryStringDecoder(message.uri());
      Map<String, String> query = new HashMap<>();
      uri.parameters().forEach((name, values) -> query.put(name, values.get(0)));
      return new Request(
          message.method().name(),
          uri.path(),
          query,
          headers,
          message.content().toString(StandardCharsets.UTF_8),
          ((InetSocketAddress) context.channel().remoteAddress()).getAddress(),
          context.pipeline().get(SslHandler.class) != null);
    } catch (IllegalArgumentException badEscape) {
      return null;
    }
  }

  private void send(ChannelHandlerContext context, Response response, boolean keepAlive) {
    var head =
        new DefaultHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(response.status()));
    head.headers()
        .set("X-Content-Type-Options", "nosniff")
        .set("Cache-Control", "no-store")
        .set("Referrer-Policy", "same-origin")
        .set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'");
    response.headers().forEach(head.headers()::set);
    HttpUtil.setContentLength(head, response.lengthBytes());
    HttpUtil.setKeepAlive(head, keepAlive);
    context.write(head).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    context
        .writeAndFlush(new HttpChunkedInput(new ChunkedStream(response.body(), CHUNK_BYTES)))
        .addListener(
            sent -> {
              waiting.removeFirst();
              if (keepAlive && sent.isSuccess()) {
                next(context);
              } else {
                closeConnection(context);
              }
            });
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent idle && (waiting.isEmpty() || !idle.isFirst())) {
      closeConnection(context);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof VirtualMachineError) {
      LOG.error("The HTTP server failed", cause);
    }
    closeConnection(context);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The result of a close is not needed.
  private static void closeConnection(ChannelHandlerContext context) {
    context.close();
  }
}
