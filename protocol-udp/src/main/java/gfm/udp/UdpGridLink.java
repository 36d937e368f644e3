package gfm.udp;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.support.Threads;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A grid in a simulator. It is read far less often than it sends, so a thread of its own keeps up
 * with the packets. The gateway sends only for a command.
 */
final class UdpGridLink implements PointLink {
  private static final long RECEIVE_NANOS = 100_000_000;
  private static final long POLL_NANOS = 1_000_000;
  private static final long REPEAT_NANOS = 10_000_000;

  /** A command is sent this often if the simulator does not show it back. */
  private static final int COPIES = 5;

  /** Otherwise it is sent until it shows, but no more often than this. */
  private static final int MOST_COPIES = 50;

  private static final List<Point> SETTINGS =
      List.of(Point.FREQUENCY_REF, Point.VOLTAGE_REF, Point.ENABLE);

  private final UdpSocket socket;
  private final PacketSender sender;
  private final UdpDevice.Spec spec;
  private final long timeoutNanos;
  private final Map<Point, Double> sent;
  private final double[] wire = new double[WireLayout.MOST_VALUES];
  private int wireValues;

  /** Both threads lock it. */
  private final PacketReceiver receiver;

  private volatile @Nullable LinkException failure;

  private UdpGridLink(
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
    sent = new HashMap<>(spec.resting());
  }

  static UdpGridLink start(
      UdpSocket socket,
      PacketReceiver receiver,
      PacketSender sender,
      UdpDevice.Spec spec,
      Duration timeout) {
    var link = new UdpGridLink(socket, receiver, sender, spec, timeout);
    Threads.daemon("gfm-grid-packets", link::receiveUntilClosed).start();
    return link;
  }

  private void receiveUntilClosed() {
    try {
      while (true) {
        socket.await(RECEIVE_NANOS);
        synchronized (receiver) {
          receiver.drain();
        }
      }
    } catch (LinkException e) {
      failure = e;
    }
  }

  /** Gives each packet only once, so that an old one never passes for a new reading. */
  @Override
  public void read(double[] raw) throws LinkException {
    await(() -> receiver.hasUntaken() && receiver.isCurrent(timeoutNanos));
    synchronized (receiver) {
      receiver.take(raw);
      wireValues = receiver.copyWire(wire);
    }
  }

  private void await(BooleanSupplier condition) throws LinkException {
    for (long deadlineNanos = System.nanoTime() + timeoutNanos;
        ;
        LockSupport.parkNanos(POLL_NANOS)) {
      LinkException broken = failure;
      if (broken != null) {
        throw broken;
      }
      synchronized (receiver) {
        if (condition.getAsBoolean()) {
          return;
        } else if (System.nanoTime() - deadlineNanos > 0) {
          throw receiver.silence();
        }
      }
    }
  }

  /** A setting that the simulator does not show back reads as it was last sent. */
  @Override
  public double readOne(Point point) throws LinkException {
    await(() -> receiver.isCurrent(timeoutNanos));
    Field field = spec.layout().in().get(point);
    synchronized (receiver) {
      return field != null ? receiver.peek(field) : sent.getOrDefault(point, Double.NaN);
    }
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    // The packet carries the other settings too, so they get the values that they have now.
    for (Point setting : SETTINGS) {
      if (setting != point && spec.layout().out().containsKey(setting)) {
        sender.set(setting, readOne(setting));
      }
    }
    repeat(point, raw);
    if (point == Point.FAULT_RESET) {
      repeat(point, spec.resting().getOrDefault(point, 0.0));
    }
  }

  private void repeat(Point point, double raw) throws LinkException {
    boolean showsBack = spec.layout().in().containsKey(point);
    sender.set(point, raw);
    try {
      for (int copy = 0; copy < (showsBack ? MOST_COPIES : COPIES); copy++) {
        sender.send();
        sent.put(point, raw);
        Threads.sleepUntil(System.nanoTime() + REPEAT_NANOS);
        if (showsBack && readOne(point) == sender.quantise(point, raw)) {
          return;
        }
      }
    } finally {
      // Whatever happened, no later command may carry a reset.
      sender.set(Point.FAULT_RESET, spec.resting().getOrDefault(Point.FAULT_RESET, 0.0));
    }
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    throw new LinkException(
        LinkException.Kind.REFUSED, "a grid's settings are written one at a time");
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public WireLayout layout() {
    return spec.layout();
  }

  @Override
  public int copyWire(double[] into) {
    System.arraycopy(wire, 0, into, 0, wireValues);
    return wireValues;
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
