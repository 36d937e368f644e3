package gfm.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The libmodbus server that every contender talks to.
 *
 * @param arrivals the count of cycles, and then a ring with the arrival of each one's read and
 *     write
 */
record Server(Program program, int port, LongBuffer arrivals) implements AutoCloseable {
  static Server start() throws IOException {
    return start("target/server");
  }

  /**
   * A simulator in its place. Its ring has the sending of each packet, and the answer's arrival.
   */
  static Server sendingPackets(int peerPort, long periodNanos) throws IOException {
    return start("target/packet_plant", peerPort, periodNanos);
  }

  private static Server start(String command, Object... more) throws IOException {
    int port = freePort();
    Path file = Files.createTempFile(Path.of("/dev/shm"), "gfm-", ".arrivals");
    try (FileChannel channel = FileChannel.open(file)) {
      Program program =
          Program.of(Stream.concat(Stream.of(command, port, file), Stream.of(more)).toArray())
              .await("ready");
      var memory = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      return new Server(program, port, memory.order(ByteOrder.nativeOrder()).asLongBuffer());
    } finally {
      Files.delete(file);
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Adds a round of this length, as the device sees it, to the timings. */
  void watch(double seconds, Timings timings) {
    long first = arrivals.get(0);
    Program.sleep(seconds);
    long end = arrivals.get(0);
    for (long cycle = first + 1; cycle < end; cycle++) {
      timings.addAtDevice(
          arrival(cycle, 1) - arrival(cycle, 0), arrival(cycle, 0) - arrival(cycle - 1, 0));
    }
    timings.endRound();
  }

  private long arrival(long cycle, int request) {
    return arrivals.get(1 + 2 * (int) (cycle % (arrivals.capacity() / 2)) + request);
  }

  @Override
  public void close() throws IOException {
    program.close();
  }
}
