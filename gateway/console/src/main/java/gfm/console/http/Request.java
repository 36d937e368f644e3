package gfm.console.http;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * An HTTP request, copied for a worker thread.
 *
 * @param path decoded, but otherwise as the client sent it
 * @param headers by lower-case name
 * @param session empty at a path that keeps no sessions
 */
public record Request(
    String method,
    String path,
    Map<String, String> query,
    Map<String, String> headers,
    String body,
    InetAddress peer,
    boolean secure,
    Optional<Sessions.Current> session) {
  /** A request that is made in this process. */
  public Request(
      String method,
      String path,
      Map<String, String> query,
      Map<String, String> headers,
      String body,
      InetAddress peer,
      boolean secure) {
    this(method, path, query, headers, body, peer, secure, Optional.empty());
  }

  static Request of(RoutingContext context) throws UnknownHostException {
    HttpServerRequest request = context.request();
    Map<String, String> headers = new HashMap<>();
    request.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
    var uri = new QueryStringDecoder(request.uri());
    Map<String, String> query = new HashMap<>();
    uri.parameters().forEach((name, values) -> query.put(name, values.get(0)));
    return new Request(
        request.method().name(),
        uri.path(),
        query,
        headers,
        Objects.requireNonNullElse(context.body().asString("UTF-8"), ""),
        InetAddress.getByName(request.remoteAddress().hostAddress()),
        request.isSSL(),
        Sessions.of(context));
  }

  /** A header's value; empty if it is absent. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }
}
