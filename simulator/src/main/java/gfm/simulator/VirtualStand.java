package gfm.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * The whole stand, as its inverter shows it. It catches up with its clock whenever it is touched,
 * so the same object runs in real and in virtual time.
 */
public final class VirtualStand implements VirtualDevice {
  private static final int MOST_PENDING = 4096;

  /** The stand's real state in per unit, free of noise. */
  public record Truth(
      double p,
      double q,
      double voltage,
      double current,
      double deltaRadians,
      double gridVoltage,
      double gridFrequency,
      double gridP,
      double gridQ,
      boolean gridOn,
      boolean running,
      boolean connected) {}

  private record Pending(long nanos, Map<Channel, Double> values) {}

  private final StandModel model;
  private final LongSupplier clock;
  private final Circuit circuit;
  private final Inverter inverter;
  private final Sensors sensors;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long nanos;
  private long sampledNanos;
  private double[] sample;
  private boolean frozen;
  private volatile boolean reachable = true;

  /** A stand at rest on a nominal grid. The clock gives monotonic nanoseconds. */
  public VirtualStand(StandModel model, LongSupplier clock) {
    this.model = model;
    this.clock = clock;
    circuit = new Circuit(model);
    circuit.delta = new SplittableRandom(model.seed()).nextDouble(-Math.PI, Math.PI);
    inverter = new Inverter(model, circuit);
    sensors = new Sensors(model);
    nanos = clock.getAsLong();
    sampledNanos = nanos;
    sample = sensors.measure(circuit, inverter);
  }

  public StandModel model() {
    return model;
  }

  @Override
  public synchronized double[] sample() {
    catchUp();
    if (model.refreshSeconds() == 0 && !frozen) {
      sample = sensors.measure(circuit, inverter);
    }
    double[] shown = sample.clone();
    int first = Channel.FREQUENCY_REF.ordinal();
    System.arraycopy(inverter.written, first, shown, first, Channel.COUNT - first);
    return shown;
  }

  @Override
  public synchronized void apply(Map<Channel, Double> values) {
    catchUp();
    if (pending.size() < MOST_PENDING) {
      pending.add(new Pending(nanos + Math.round(model.delaySeconds() * 1e9), values));
    }
  }

  @Override
  public boolean isReachable() {
    return reachable;
  }

  public synchronized Truth truth() {
    catchUp();
    return new Truth(
        circuit.p(),
        circuit.q(),
        circuit.voltage,
        circuit.current(),
        circuit.delta,
        circuit.gridVoltage,
        circuit.gridOmega,
        circuit.gridVoltage * circuit.currentD,
        -circuit.gridVoltage * circuit.currentQ,
        circuit.gridOn,
        inverter.running,
        circuit.connected);
  }

  /** The largest current since the last call, between samples too. */
  public synchronized double takePeakCurrent() {
    catchUp();
    double peak = circuit.peakCurrent;
    circuit.peakCurrent = circuit.current();
    return peak;
  }

  public synchronized void setGridVoltage(double perUnit) {
    catchUp();
    circuit.gridVoltage = perUnit;
  }

  public synchronized void setGridFrequency(double perUnit) {
    catchUp();
    circuit.gridOmega = perUnit;
  }

  public synchronized void setGridOn(boolean on) {
    catchUp();
    circuit.switchGrid(on);
  }

  public synchronized void jumpGridPhase(double radians) {
    catchUp();
    circuit.jump(radians);
  }

  public synchronized void setLine(double resistancePu, double reactancePu) {
    catchUp();
    circuit.resistance = resistancePu;
    circuit.reactance = reactancePu;
  }

  /** Stops the inverter as its own protection would, with or without its fault bit. */
  public synchronized void haltInverter(boolean fault) {
    catchUp();
    inverter.halt();
    inverter.faulted |= fault;
  }

  /** While frozen, it answers with the same sample. */
  public synchronized void setFrozen(boolean on) {
    frozen = on;
  }

  /** While unreachable, its server stays silent and keeps the socket open. */
  public void setReachable(boolean on) {
    reachable = on;
  }

  private void catchUp() {
    long now = clock.getAsLong();
    long refreshNanos = Math.round(model.refreshSeconds() * 1e9);
    if (refreshNanos > 0 && now - sampledNanos >= refreshNanos) {
      sampledNanos = now - (now - sampledNanos) % refreshNanos;
      runTo(sampledNanos);
      sample = frozen ? sample : sensors.measure(circuit, inverter);
    }
    runTo(now);
  }

  /** A write that falls due at the very moment of a sample acts just after it. */
  private void runTo(long end) {
    while (!pending.isEmpty() && pending.getFirst().nanos() - end < 0) {
      Pending next = pending.removeFirst();
      inverter.advance((next.nanos() - nanos) * 1e-9);
      nanos = next.nanos();
      inverter.apply(next.values());
    }
    inverter.advance((end - nanos) * 1e-9);
    nanos = end;
  }
}
