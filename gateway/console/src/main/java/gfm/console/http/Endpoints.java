package gfm.console.http;

import gfm.support.Text;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the server answers at each path. The first match answers, off the network thread. */
public final class Endpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Endpoints.class);

  private static final int MAX_BODY_BYTES = 256 * 1024;
  private static final Map<Integer, String> FAILURES =
      Map.of(
          400, "The request is malformed.\n",
          404, "Not found.\n",
          413, "The body is larger than 256 KiB.\n",
          417, "The Expect header is not understood.\n",
          500, "The gateway could not answer. Its log has the details.\n",
          503, "The gateway is busy. Try again.\n");

  private final Router router;
  private final Executor workers;
  private final Vertx vertx;
  private final boolean secure;
  private final OriginCheck origins;
  private final BodyHandler bodies = BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES);

  Endpoints(Vertx vertx, Executor workers, boolean secure, OriginCheck origins) {
    this.workers = workers;
    this.vertx = vertx;
    this.secure = secure;
    this.origins = origins;
    router = Router.router(vertx);
    router.route().failureHandler(Endpoints::fail);
    FAILURES
        .keySet()
        .forEach(
            status ->
                router.errorHandler(
                    status, context -> Reply.send(context.request(), failure(status))));
  }

  /** Keeps sessions for the paths under this one. Call it before adding those paths. */
  public Endpoints withSessions(String prefix, String cookieName) {
    new Sessions(vertx, cookieName, prefix, secure).addTo(router.route(prefix + "/*"));
    return this;
  }

  /** Answers every method. A path that ends with {@code *} is a prefix. */
  public Endpoints on(String path, Function<Request, Response> handler) {
    router.route(path).handler(this::readBody).handler(context -> dispatch(context, handler));
    return this;
  }

  void accept(HttpServerRequest request) {
    // Browsers always send a Host header, so a request without one is not from a web page.
    if (Objects.requireNonNullElse(request.getHeader(HttpHeaders.HOST), "").isEmpty()) {
      request.headers().set(HttpHeaders.HOST, "localhost");
    }
    origins
        .refusalOf(request)
        .ifPresentOrElse(refusal -> Reply.send(request, refusal), () -> router.handle(request));
  }

  static void refuseMalformed(HttpServerRequest request) {
    request.response().endHandler(sent -> request.connection().close());
    Reply.send(request, failure(400).with("Connection", "close"));
  }

  private void readBody(RoutingContext context) {
    HttpServerRequest request = context.request();
    if (request.method().equals(HttpMethod.GET)
        && request.headers().contains(HttpHeaders.UPGRADE, HttpHeaders.WEBSOCKET, true)) {
      // Only a request that has not been read to its end can become a WebSocket.
      request.pause();
      context.next();
    } else {
      // curl and urllib call every body a form, and Vert.x would refuse JSON that is no valid form.
      request.headers().remove(HttpHeaders.CONTENT_TYPE);
      bodies.handle(context);
    }
  }

  private void dispatch(RoutingContext context, Function<Request, Response> handler) {
    Context network = vertx.getOrCreateContext();
    try {
      Request request = Request.of(context);
      workers.execute(() -> reply(network, context, answer(handler, request)));
    } catch (IllegalArgumentException | UnknownHostException malformed) {
      context.fail(400);
    } catch (RejectedExecutionException full) {
      context.fail(503);
    }
  }

  private static Response answer(Function<Request, Response> handler, Request request) {
    try {
      return handler.apply(request);
    } catch (RuntimeException e) {
      // A bug in a command has already ended the daemon by this point. A bug in a read-only route
      // must not give a client a way to end it.
      LOG.error("The answer to {} failed", Text.printable(request.path()), e);
      return failure(500);
    }
  }

  private static void reply(Context network, RoutingContext context, Response response) {
    try {
      network.runOnContext(now -> Reply.send(context.request(), response));
    } catch (RejectedExecutionException closing) {
      LOG.debug("The server closed before it could answer");
    }
  }

  private static void fail(RoutingContext context) {
    // Vert.x gives other statuses to a body that breaks off.
    int status = FAILURES.containsKey(context.statusCode()) ? context.statusCode() : 400;
    if (status == 500) {
      LOG.error("The HTTP server failed", context.failure());
    }
    Reply.send(context.request(), failure(status));
  }

  private static Response failure(int status) {
    return Response.text(status, Objects.requireNonNull(FAILURES.get(status)));
  }
}
