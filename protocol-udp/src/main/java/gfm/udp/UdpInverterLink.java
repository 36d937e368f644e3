package gfm.udp;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.PacketLink;
import gfm.cycle.device.Point;
import gfm.cycle.device.WireLayout;
import java.time.Duration;
import java.util.List;

/**
 * An inverter in a simulator. The calling thread does all the work, so that nothing adds a delay.
 */
final class UdpInverterLink implements PacketLink {
  private static final long SILENCE_REPORT_NANOS = 1_000_000_000;
  private static final List<Point> COMMANDS =
      List.of(Point.ENABLE, Point.BREAKER, Point.FAULT_RESET);

  private final UdpSocket socket;
  private final PacketReceiver receiver;
  private final PacketSender sender;
  private final UdpDevice.Spec spec;
  private final long timeoutNanos;
  private final double[] resting = new double[Point.ALL.size()];
  private long reportedNanos = System.nanoTime() - SILENCE_REPORT_NANOS;

  UdpInverterLink(
      UdpSocket socket,
      PacketReceiver receiver,
      PacketSender sender,
      UdpDevice.Spec spec,
      Duration timeout) {
    this.socket = socket;
    this.receiver = receiver;
    this.sender = sender;
    this.spec = spec;
    timeoutNanos = timeout.toNanos();
    spec.resting().forEach((point, raw) -> resting[point.ordinal()] = raw);
  }

  @Override
  public int receive(long patienceNanos) throws LinkException {
    int good = patienceNanos <= 0 || socket.await(patienceNanos) ? receiver.drain() : 0;
    if (good == 0) {
      long nanos = System.nanoTime();
      if (nanos - receiver.arrivalNanos() > timeoutNanos
          && nanos - reportedNanos >= SILENCE_REPORT_NANOS) {
        reportedNanos = nanos;
        throw receiver.silence();
      }
    }
    return good;
  }

  @Override
  public boolean take(double[] raw) {
    boolean fresh = receiver.hasUntaken();
    if (fresh) {
      receiver.take(raw);
    }
    return fresh;
  }

  /** For a probe. Like a register, the newest packet can be read again until the next one comes. */
  @Override
  public void read(double[] raw) throws LinkException {
    if (!awaitCurrent()) {
      throw receiver.silence();
    }
    receiver.take(raw);
  }

  private boolean awaitCurrent() throws LinkException {
    long deadlineNanos = System.nanoTime() + timeoutNanos;
    receiver.drain();
    while (!receiver.isCurrent(timeoutNanos)) {
      long leftNanos = deadlineNanos - System.nanoTime();
      if (leftNanos <= 0) {
        return false;
      }
      socket.await(leftNanos);
      receiver.drain();
    }
    return true;
  }

  /** Silence is a refusal here, so that the link stays open and the disable goes out. */
  @Override
  public double readOne(Point point) throws LinkException {
    Field field = spec.layout().in().get(point);
    if (field == null || !awaitCurrent()) {
      throw new LinkException(LinkException.Kind.REFUSED, "no packet shows " + point.key());
    }
    return receiver.peek(field);
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    try {
      sender.setAll(raw);
    } catch (LinkException e) {
      if (!outputOn) {
        sendDisable(); // A reference that does not fit must not hold the disable back.
      }
      throw e;
    }
    sender.send();
  }

  @Override
  public void sendDisable() throws LinkException {
    for (int i = 0; i < COMMANDS.size(); i++) {
      sender.set(COMMANDS.get(i), resting[COMMANDS.get(i).ordinal()]);
    }
    sender.send();
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    sender.set(point, raw);
    sender.send();
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public long arrivalNanos() {
    return receiver.arrivalNanos();
  }

  @Override
  public long latenessNanos() {
    return receiver.latenessNanos();
  }

  @Override
  public long intervalNanos() {
    return receiver.intervalNanos();
  }

  @Override
  public WireLayout layout() {
    return spec.layout();
  }

  @Override
  public int copyWire(double[] into) {
    return receiver.copyWire(into);
  }

  @Override
  public double quantise(Point point, double raw) {
    return sender.quantise(point, raw);
  }

  @Override
  public void close() {
    socket.close();
  }
}
