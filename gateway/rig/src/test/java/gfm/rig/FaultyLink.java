package gfm.rig;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** A link that misbehaves as told. */
public final class FaultyLink implements PointLink {
  public static final double TIMEOUT_SECONDS = 0.02;

  public final Deque<String> delivered = new ArrayDeque<>();
  public boolean silent;
  public boolean refusesReferences;
  public int repliesToLose;
  public DoubleSupplier legSeconds = () -> 0;
  public Consumer<double[]> tamper = raw -> {};

  /** Runs at the instant at which the device is read. */
  public Runnable onSample = () -> {};

  /** Whether the last read was answered. */
  public boolean answered;

  private long lostNanos = Long.MIN_VALUE / 2;
  private final VirtualRig rig;
  private PointLink inner;

  private FaultyLink(VirtualRig rig) {
    this.rig = rig;
  }

  public static FaultyLink install(VirtualRig rig) {
    FaultyLink faulty = new FaultyLink(rig);
    rig.intercept(
        opener ->
            () -> {
              faulty.inner = opener.open();
              // Each connection must be a different object, as a real one is.
              return (PointLink)
                  java.lang.reflect.Proxy.newProxyInstance(
                      PointLink.class.getClassLoader(),
                      new Class<?>[] {PointLink.class},
                      (proxy, method, arguments) -> {
                        try {
                          return method.getName().equals("equals")
                              ? proxy == arguments[0]
                              : method.invoke(faulty, arguments);
                        } catch (java.lang.reflect.InvocationTargetException e) {
                          throw e.getCause();
                        }
                      });
            });
    return faulty;
  }

  @Override
  public void read(double[] raw) throws LinkException {
    answered = false;
    send("read");
    inner.read(raw);
    onSample.run();
    tamper.accept(raw);
    reply();
    answered = true;
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    send("write");
    if (refusesReferences) {
      throw new LinkException(LinkException.Kind.REFUSED, "local mode");
    }
    inner.write(raw, outputOn);
    reply();
  }

  @Override
  public void dropWaitingWrite() {
    inner.dropWaitingWrite();
  }

  @Override
  public double readOne(Point point) throws LinkException {
    return inner.readOne(point);
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    send(point.key() + "=" + raw);
    inner.writeOne(point, raw);
    reply();
  }

  @Override
  public double quantise(Point point, double raw) {
    return inner.quantise(point, raw);
  }

  @Override
  public WireLayout layout() {
    return inner.layout();
  }

  @Override
  public int copyWire(double[] into) {
    return inner.copyWire(into);
  }

  @Override
  public void close() {
    inner.close();
  }

  private void send(String request) throws LinkException {
    if (silent) {
      throw timeOut();
    }
    delivered.add(request);
    rig.stall(legSeconds.getAsDouble());
  }

  private void reply() throws LinkException {
    if (repliesToLose > 0) {
      repliesToLose--;
      throw timeOut();
    }
    rig.stall(legSeconds.getAsDouble());
  }

  /** Whether the connection may still be down after a time-out. */
  public boolean lostReplyLately() {
    return rig.nanos() - lostNanos < 10_000_000;
  }

  private LinkException timeOut() {
    rig.stall(TIMEOUT_SECONDS);
    lostNanos = rig.nanos();
    return new LinkException(LinkException.Kind.TIMEOUT, "no answer");
  }
}
