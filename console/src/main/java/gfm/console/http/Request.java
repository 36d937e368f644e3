package gfm.console.http;

import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import java.net.InetAddress;
import java.util.Map;

/**
 * An HTTP request, copied out of Netty's buffers.
 *
 * @param headers by lower-case name
 */
public record Request(
    String method,
    String path,
    Map<String, String> query,
    Map<String, String> headers,
    String body,
    InetAddress peer,
    boolean secure) {
  /** A cookie's value; empty if it is absent. */
  public String cookie(String name) {
    return ServerCookieDecoder.LAX.decode(header("cookie")).stream()
        .filter(cookie -> cookie.name().equals(name))
        .map(cookie -> cookie.value())
        .findFirst()
        .orElse("");
  }

  /** A header's value; empty if it is absent. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }
}
