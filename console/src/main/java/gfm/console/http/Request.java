package gfm.console.http;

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
    InetAddress peer) {
  /** A header's value; empty if it is absent. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }
}
