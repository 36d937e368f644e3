package gfm.gateway;

import gfm.support.Clock;
import gfm.support.Threads;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A Modbus TCP device on loopback whose registers are written in hexadecimal. Pauses take no time.
 */
final class HexDevice implements Clock, AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicLong nanos = new AtomicLong();
  private final DoubleFunction<String> registers;
  private int requests;

  /** The exception for each request's number; 0 is none. */
  volatile IntUnaryOperator exceptions = number -> 0;

  volatile boolean answersAnyAddress;

  /** The registers from address 0, by the time in seconds. */
  HexDevice(DoubleFunction<String> registers) throws IOException {
    this.registers = registers;
    Threads.daemon("hex-device", this::accept).start();
  }

  String url() {
    return "url: 'modbus-tcp://127.0.0.1:" + server.getLocalPort() + "'";
  }

  private void accept() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        var in = new DataInputStream(socket.getInputStream());
        while (true) {
          String head = "%08x".formatted(in.readInt());
          in.readShort();
          String reply =
              "%02x".formatted(in.read()) + answer(in.read(), in.readChar(), in.readChar());
          socket
              .getOutputStream()
              .write(HexFormat.of().parseHex(head + "%04x".formatted(reply.length() / 2) + reply));
        }
      } catch (IOException hungUp) {
        requests = 0;
      }
    }
  }

  private String answer(int function, int address, int count) {
    String words = registers.apply(nanos.get() * 1e-9).replace(" ", "");
    boolean exists = 4 * (address + count) <= words.length();
    int exception = exists || answersAnyAddress ? exceptions.applyAsInt(++requests) : 2;
    return exception != 0
        ? "%02x%02x".formatted(function | 0x80, exception)
        : "%02x%02x".formatted(function, 2 * count)
            + (exists ? words.substring(4 * address, 4 * (address + count)) : "0000".repeat(count));
  }

  @Override
  public long nanos() {
    return nanos.addAndGet(1000);
  }

  @Override
  public Instant instantOf(long time) {
    return Instant.EPOCH;
  }

  /** Longer than asked, so that a probe ends after fewer reads. */
  @Override
  public void pause(long time) {
    nanos.addAndGet(time + 20_000_000);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
