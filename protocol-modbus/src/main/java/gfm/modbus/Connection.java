package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/**
 * An open Modbus connection. Each request has one attempt and one deadline, and every reply is
 * checked.
 */
final class Connection implements AutoCloseable {
  private static final List<String> EXCEPTIONS =
      List.of(
          "",
          "illegal function",
          "illegal address",
          "illegal value",
          "device failure",
          "acknowledge",
          "busy",
          "",
          "memory parity error",
          "",
          "gateway path unavailable",
          "gateway target device failed to respond");

  private final DeadlineStream wire;
  private final Framing framing;
  private final int unit;
  private final Duration timeout;
  private final long gapNanos;
  private final String timeoutMessage;
  private final String name;
  private long nextRequestNanos = System.nanoTime();
  private boolean unusable;

  Connection(Endpoint endpoint, int unit, Duration timeout, Duration gap, LinkHealth health)
      throws LinkException {
    this.unit = unit;
    this.timeout = timeout;
    name = endpoint + " unit " + unit;
    timeoutMessage = name + " did not answer within " + timeout.toMillis() + " ms";
    try {
      if (endpoint instanceof Endpoint.Serial serial) {
        wire = SerialWire.open(serial);
        framing = new RtuFraming(wire, health);
        gapNanos = Math.max(gap.toNanos(), Math.round(serial.silenceSeconds() * 1e9));
        // Closing a socket discards a late reply, but reopening a serial port does not. After a
        // timeout, wait for the late reply to pass.
        nextRequestNanos += health.errors(LinkException.Kind.TIMEOUT) > 0 ? timeout.toNanos() : 0;
      } else {
        Endpoint.Tcp tcp = (Endpoint.Tcp) endpoint;
        SocketWire socket = SocketWire.open(tcp);
        wire = socket;
        framing = tcp.rtu() ? new RtuFraming(socket, health) : new TcpFraming(socket, health);
        gapNanos = gap.toNanos();
      }
    } catch (IOException e) {
      throw new LinkException(
          LinkException.Kind.BROKEN,
          "cannot connect to "
              + endpoint
              + ": "
              + (e instanceof UnknownHostException ? "unknown host" : Text.reason(e)));
    }
  }

  /** Waits until the gap after the last reply has passed, plus this extra time. */
  void rest(Duration extra) {
    nextRequestNanos += extra.toNanos();
    Threads.sleepUntil(nextRequestNanos);
  }

  /**
   * Sends the request, checks the reply's unit id and function code, and returns its data. The
   * block is used only in the message for an exception response.
   */
  ByteBuffer exchange(Request request, Block block) throws LinkException {
    if (unusable) {
      throw broken("the connection is unusable after an earlier failure");
    }
    rest(Duration.ZERO);

    wire.setDeadlineAfter(timeout);

    ByteBuffer reply;
    try {
      reply = framing.exchange(unit, request);
    } catch (IOException e) {
      unusable = true;
      throw e instanceof InterruptedIOException
          ? new LinkException(LinkException.Kind.TIMEOUT, timeoutMessage)
          : broken(e instanceof EOFException ? "the connection was closed" : Text.reason(e));
    } finally {
      nextRequestNanos = System.nanoTime() + gapNanos;
    }
    int replyUnit = reply.get() & 0xFF;
    int function = reply.get() & 0xFF;
    if (replyUnit != unit || (function & 0x7F) != request.function) {
      throw broken("a reply is for another unit or function");
    }
    if (function != request.function) {
      int code = reply.get() & 0xFF;
      String meaning = code < EXCEPTIONS.size() ? " (" + EXCEPTIONS.get(code) + ")" : "";
      throw new LinkException(
          LinkException.Kind.REFUSED,
          name + " refused " + block.describe() + " with exception " + code + meaning);
    }
    return reply;
  }

  /**
   * Marks the stream as out of sync, so that nothing more is read from it, and returns the
   * exception to throw.
   */
  LinkException broken(String why) {
    unusable = true;
    return new LinkException(LinkException.Kind.BROKEN, name + ": " + why);
  }

  @Override
  public void close() {
    try {
      wire.close();
    } catch (IOException e) {
      unusable = true; // The connection is unusable whether or not the close succeeded.
    }
  }
}
