package gfm.console.http;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Refuses requests from other sites' pages. An unknown Host header indicates DNS rebinding. A
 * foreign Origin header indicates a cross-site request or WebSocket.
 */
public final class OriginCheck {
  private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d+)?");

  private final Set<String> names;

  /** Allows these host names. IP addresses and {@code localhost} are always allowed. */
  public OriginCheck(List<String> names) {
    this.names =
        Stream.concat(names.stream(), Stream.of("localhost"))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
  }

  Optional<Response> refusalOf(HttpServerRequest request) {
    String host = header(request, "host").toLowerCase(Locale.ROOT);

    Matcher parts = HOST.matcher(host);
    if (!parts.matches()
        || !(names.contains(parts.group(1))
            || NetUtil.isValidIpV4Address(parts.group(1))
            || host.startsWith("["))) {
      return Optional.of(
          Response.text(
              421, "The gateway does not accept this host name. List it under http.host-names.\n"));
    }
    String origin = header(request, "origin");
    // Allow both http and https, because a reverse proxy may terminate TLS.
    boolean foreignOrigin =
        !origin.isEmpty()
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    boolean isHomePage =
        request.method().name().equals("GET") && request.uri().matches("/(\\?.*)?");
    if (foreignOrigin || (header(request, "sec-fetch-site").endsWith("-site") && !isHomePage)) {
      return Optional.of(Response.text(403, "Requests from other sites are refused.\n"));
    }
    return Optional.empty();
  }

  private static String header(HttpServerRequest request, String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "");
  }
}
