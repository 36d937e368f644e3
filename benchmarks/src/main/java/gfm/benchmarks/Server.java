package gfm.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The libmodbus server that every contender talks to. */
record Server(Program program, int port) implements AutoCloseable {
  static Server start() throws IOException {
    int port = freePort();
    return new Server(Program.of("target/server", port).await("ready"), port);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() throws IOException {
    program.close();
  }
}
