package gfm.udp;

/**
 * Where a simulator is.
 *
 * @param port the simulator's port, which the gateway sends to
 * @param listenPort the gateway's port, which the simulator sends to
 */
public record UdpEndpoint(String host, int port, int listenPort) {
  @Override
  public String toString() {
    return "UDP "
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port
        + " (listening on "
        + listenPort
        + ")";
  }
}
