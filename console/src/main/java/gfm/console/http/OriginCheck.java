package gfm.console.http;

import io.netty.util.NetUtil;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Refuses requests from other sites' pages. An unknown Host header indicates DNS rebinding. A
 * foreign Origin header indicates a cross-site request or WebSocket.
 */
public final class OriginCheck implements Function<Request, Response> {
  private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d+)?");

  private final Set<String> names;
  private final Function<Request, Response> inner;

  /** Allows these host names. IP addresses and {@code localhost} are always allowed. */
  public OriginCheck(List<String> names, Function<Request, Response> inner) {
    this.names =
        Stream.concat(names.stream(), Stream.of("localhost"))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    this.inner = inner;
  }

  @Override
  public Response apply(Request request) {
    String host = request.header("host").toLowerCase(Locale.ROOT);
    // Browsers always send a Host header, so a request without one is not from a web page.
    Matcher parts = HOST.matcher(host.isEmpty() ? "localhost" : host);
    if (!parts.matches()
        || !(names.contains(parts.group(1))
            || NetUtil.isValidIpV4Address(parts.group(1))
            || host.startsWith("["))) {
      return Response.text(
          421, "The gateway does not accept this host name. List it under http.host-names.\n");
    }
    String origin = request.header("origin");
    // Allow both http and https, because a reverse proxy may terminate TLS.
    boolean foreignOrigin =
        !origin.isEmpty()
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    boolean isHomePage = request.method().equals("GET") && request.path().equals("/");
    if (foreignOrigin || (request.header("sec-fetch-site").endsWith("-site") && !isHomePage)) {
      return Response.text(403, "Requests from other sites are refused.\n");
    }
    return inner.apply(request);
  }
}
