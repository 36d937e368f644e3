package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.modbus.map.Block;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.transport.DeadlineStream;
import gfm.modbus.transport.Endpoint;
import gfm.modbus.transport.SerialWire;
import gfm.modbus.transport.SocketWire;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * An open Modbus connection. Every reply is checked. A request is sent again only if the device
 * says that it is busy, and all its attempts share one deadline.
 */
final class Connection implements AutoCloseable {
  private static final int MOST_ATTEMPTS = 5;
  private static final long LONGEST_PAUSE_NANOS = 200_000_000;
  private static final int MOST_MARKERS = 4;

  private final DeadlineStream wire;
  private final Framing framing;
  private final OwedReplies owed;
  private final RegisterMap map;
  private final LinkHealth health;
  private final int unit;
  private final Duration timeout;
  private final long gapNanos;
  private final String timeoutMessage;
  private final String name;
  private long nextRequestNanos = System.nanoTime();
  private boolean unusable;

  Connection(
      Endpoint endpoint,
      int unit,
      Duration timeout,
      RegisterMap map,
      RtuLine line,
      LinkHealth health)
      throws LinkException {
    this.map = map;
    this.health = health;
    owed = line.owed;
    Duration gap = map.requestGap();
    this.unit = unit;
    this.timeout = timeout;
    name = endpoint + " unit " + unit;
    timeoutMessage = name + " did not answer within " + timeout.toMillis() + " ms";
    try {
      if (endpoint instanceof Endpoint.Serial serial) {
        wire = SerialWire.open(serial);
        framing = new RtuFraming(wire, line, health);
        gapNanos = Math.max(gap.toNanos(), Math.round(serial.silenceSeconds() * 1e9));
        // After a timeout, a late reply could collide with the next request. Wait for it to pass.
        nextRequestNanos += health.errors(LinkException.Kind.TIMEOUT) > 0 ? timeout.toNanos() : 0;
      } else {
        Endpoint.Tcp tcp = (Endpoint.Tcp) endpoint;
        SocketWire socket = SocketWire.open(tcp);
        wire = socket;
        framing = tcp.rtu() ? new RtuFraming(socket, line, health) : new TcpFraming(socket, health);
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
   * block is used only in messages.
   */
  ByteBuffer exchange(Request request, Block block) throws LinkException {
    if (unusable) {
      throw broken("the connection is unusable after an earlier failure");
    }
    if (owed.couldBeMistakenFor(request)) {
      awaitLateReplies(request, block);
    }
    rest(Duration.ZERO);
    long deadlineNanos = System.nanoTime() + timeout.toNanos();
    for (int attempt = 1; ; attempt++) {
      long sinceNanos = System.nanoTime();
      ByteBuffer reply = transact(request, block, deadlineNanos);
      int replyUnit = reply.get() & 0xFF;
      int function = reply.get() & 0xFF;
      if (replyUnit != unit || (function & 0x7F) != request.function) {
        throw broken("a reply is for another unit or function");
      }
      if (function == request.function) {
        return reply;
      }
      int code = reply.get() & 0xFF;
      if (!FailureAdvice.isBusy(code)) {
        throw new LinkException(LinkException.Kind.REFUSED, refusal(code, request, block));
      }
      health.countBusyReply();
      // The pauses are 0, 1/32, 1/16 and 1/8 of the timeout.
      long pauseNanos =
          attempt == 1 ? 0 : Math.min(LONGEST_PAUSE_NANOS, timeout.toNanos() >> (7 - attempt));
      long retryNanos = nextRequestNanos + pauseNanos;
      // An attempt that ran into the deadline would cost the connection, and hide the cause.
      if (attempt == MOST_ATTEMPTS
          || deadlineNanos - retryNanos < 2 * (System.nanoTime() - sinceNanos)) {
        throw LinkException.busy(refusal(code, request, block), FailureAdvice.isFromGateway(code));
      }
      Threads.sleepUntil(retryNanos);
    }
  }

  private String refusal(int code, Request request, Block block) {
    return name
        + " refused "
        + block.describe()
        + " with "
        + FailureAdvice.exception(code)
        + FailureAdvice.forException(code, request, block, map);
  }

  /**
   * Makes sure that no late RTU reply can be taken for this request's. A write may be the disable,
   * so it goes out first, although its reply proves nothing yet.
   */
  private void awaitLateReplies(Request request, Block block) throws LinkException {
    if (request.writes()) {
      transactAlone(request, block);
    }
    for (int markers = 0; owed.couldBeMistakenFor(request); markers++) {
      if (markers == MOST_MARKERS) {
        throw broken("its late replies cannot be told from new ones; raise timeout");
      }
      Block marker = owed.marker(request);
      transactAlone(new Request(BlockReader.message(marker), true), block);
    }
  }

  private void transactAlone(Request request, Block block) throws LinkException {
    rest(Duration.ZERO);
    transact(request, block, System.nanoTime() + timeout.toNanos());
  }

  private ByteBuffer transact(Request request, Block block, long deadlineNanos)
      throws LinkException {
    wire.setDeadline(deadlineNanos);
    try {
      return framing.exchange(unit, request);
    } catch (InterruptedIOException e) {
      unusable = true;
      String partial = framing.partialReply();
      throw new LinkException(
          LinkException.Kind.TIMEOUT,
          timeoutMessage
              + (partial.isEmpty()
                  ? FailureAdvice.forSilence(request, block, map)
                  : ". " + partial));
    } catch (IOException e) {
      throw broken(e instanceof EOFException ? "the connection was closed" : Text.reason(e));
    } finally {
      nextRequestNanos = System.nanoTime() + gapNanos;
    }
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
