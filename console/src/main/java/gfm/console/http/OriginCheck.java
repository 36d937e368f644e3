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
 * Keeps other sites' pages out. A name that is not ours means DNS rebinding, and an origin that is
 * not ours means a cross-site request or a foreign WebSocket.
 */
public final class OriginCheck implements Function<Request, Response> {
  private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d+)?");

  private final Set<String> names;
  private final Function<Request, Response> inner;

  /** Addresses and {@code localhost} are always let in, and these host names too. */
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
    Matcher parts = HOST.matcher(host.isEmpty() ? "localhost" : host); // No browser leaves it out.
    if (!parts.matches()
        || !(names.contains(parts.group(1))
            || NetUtil.isValidIpV4Address(parts.group(1))
            || host.startsWith("["))) {
      return Response.text(
          421, "The gateway does not answer to this name. List it under http.host-names.\n");
    }
    String origin = request.header("origin");
    // Either scheme, since a proxy in front may end TLS.
    boolean foreign =
        !origin.isEmpty()
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    boolean linkedTo = request.method().equals("GET") && request.path().equals("/");
    if (foreign || (request.header("sec-fetch-site").endsWith("-site") && !linkedTo)) {
      return Response.text(403, "Requests from other sites are refused.\n");
    }
    return inner.apply(request);
  }
}
