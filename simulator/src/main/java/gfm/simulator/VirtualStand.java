package gfm.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The simulated stand, seen through its inverter's interface. A call first advances the simulation
 * to the clock's time, so the same object runs in real time and in virtual time.
 */
public final class VirtualStand implements VirtualDevice {
  private static final int MAX_PENDING_WRITES = 4096;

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

  /** Means over a stretch of time at the terminals, free of noise. */
  public record Means(double p, double q, double voltage, double current) {
    static Means of(Phasor voltage, Phasor current) {
      Phasor power = voltage.times(current.conjugate());
      return new Means(power.re(), power.im(), voltage.abs(), current.abs());
    }
  }

  private record PendingWrite(long nanos, Map<Channel, Double> values) {}

  private final StandModel model;
  private final LongSupplier clock;
  private final Circuit circuit;
  private final Inverter inverter;
  private final Sensors sensors;
  private final Deque<PendingWrite> pending = new ArrayDeque<>();
  private long nanos;
  private long sampledNanos;
  private double[] sample;
  private boolean frozen;
  private boolean counterRunsWhileFrozen;
  private volatile boolean reachable = true;

  /** A stand at rest on a nominal grid. The clock gives monotonic nanoseconds. */
  public VirtualStand(StandModel model, LongSupplier clock) {
    this.model = model;
    this.clock = clock;
    circuit = Circuit.of(model);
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
    advanceToNow();
    if (model.refreshSeconds() == 0 && !frozen) {
      sample = sensors.measure(circuit, inverter);
    }
    if (frozen && counterRunsWhileFrozen) {
      int counter = Channel.SAMPLE_COUNTER.ordinal();
      sample[counter] = (sample[counter] + 1) % 0x8000;
    }
    double[] shown = sample.clone();
    int first = Channel.FREQUENCY_REF.ordinal();
    System.arraycopy(inverter.written, first, shown, first, Channel.COUNT - first);
    return shown;
  }

  @Override
  public synchronized void apply(Map<Channel, Double> values) {
    advanceToNow();
    if (pending.size() < MAX_PENDING_WRITES) {
      pending.add(new PendingWrite(nanos + Math.round(model.delaySeconds() * 1e9), values));
    }
  }

  @Override
  public boolean isReachable() {
    return reachable;
  }

  public synchronized Truth truth() {
    advanceToNow();
    Means now = Means.of(circuit.voltage, circuit.current);
    GridSource grid = circuit.grid;
    // The power into the grid is the power at the far end of the line, minus the load there.
    Phasor intoGrid =
        grid.isSupplying()
            ? Phasor.polar(grid.voltage, grid.angle)
                .times(circuit.current.conjugate())
                .minus(
                    new Phasor(circuit.load.p(), circuit.load.q())
                        .times(grid.voltage * grid.voltage))
            : Phasor.ZERO;
    return new Truth(
        now.p(),
        now.q(),
        now.voltage(),
        now.current(),
        circuit.delta,
        grid.voltage,
        grid.omega,
        intoGrid.re(),
        intoGrid.im(),
        grid.on,
        circuit.running,
        circuit.connected);
  }

  /** Starts a meter. Each reading gives the means since the reading before it. */
  public synchronized Supplier<Means> meter() {
    TerminalIntegrals mark = new TerminalIntegrals();
    Supplier<Means> meter = () -> meansSince(mark);
    meansSince(mark);
    return meter;
  }

  private synchronized Means meansSince(TerminalIntegrals mark) {
    advanceToNow();
    return circuit.totals.meansSince(mark, Means.of(circuit.voltage, circuit.current));
  }

  /** The largest current since the last call, between samples too. */
  public synchronized double takePeakCurrent() {
    advanceToNow();
    double peak = circuit.peakCurrent;
    circuit.peakCurrent = circuit.current.abs();
    return peak;
  }

  public synchronized void setGridVoltage(double perUnit) {
    advanceToNow();
    circuit.grid.voltage = perUnit;
  }

  public synchronized void setGridFrequency(double perUnit) {
    advanceToNow();
    circuit.grid.omega = perUnit;
  }

  public synchronized void setGridOn(boolean on) {
    advanceToNow();
    circuit.grid.on = on;
    circuit.zeroCurrentIfOpen();
  }

  /**
   * Opens or closes the contactor at the far end of the line. The grid simulator does not report
   * this.
   */
  public synchronized void setGridContactor(boolean closed) {
    advanceToNow();
    circuit.grid.contactorClosed = closed;
    circuit.zeroCurrentIfOpen();
  }

  public synchronized void setLoad(Imperfections.Load load) {
    advanceToNow();
    circuit.load = load;
    circuit.zeroCurrentIfOpen();
  }

  public synchronized void setBreaker(Imperfections.Breaker breaker) {
    advanceToNow();
    inverter.breaker = breaker;
  }

  /** From now on the firmware acknowledges these commands and does not act on them. */
  public synchronized void setIgnored(Set<Imperfections.Command> commands) {
    advanceToNow();
    inverter.ignored = Set.copyOf(commands);
  }

  public synchronized void jumpGridPhase(double radians) {
    advanceToNow();
    circuit.jumpGridPhase(radians);
  }

  public synchronized void setLine(double resistancePu, double reactancePu) {
    advanceToNow();
    circuit.resistance = resistancePu;
    circuit.reactance = reactancePu;
  }

  /** Stops the inverter as its own protection would, with or without its fault bit. */
  public synchronized void haltInverter(boolean fault) {
    advanceToNow();
    inverter.halt();
    inverter.faulted |= fault;
  }

  /** While frozen, the inverter answers every read with the same sample. */
  public synchronized void setFrozen(boolean on) {
    frozen = on;
    counterRunsWhileFrozen = false;
  }

  /** Like {@link #setFrozen}, but the sample counter keeps counting. */
  public synchronized void setValuesFrozen(boolean on) {
    frozen = on;
    counterRunsWhileFrozen = true;
  }

  /** While unreachable, the inverter's server keeps the socket open but does not answer. */
  public void setReachable(boolean on) {
    reachable = on;
  }

  private void advanceToNow() {
    long now = clock.getAsLong();
    long refreshNanos = Math.round(model.refreshSeconds() * 1e9);
    if (refreshNanos > 0 && now - sampledNanos >= refreshNanos) {
      sampledNanos = now - (now - sampledNanos) % refreshNanos;
      runTo(sampledNanos);
      sample = frozen ? sample : sensors.measure(circuit, inverter);
    }
    runTo(now);
  }

  /**
   * Simulates up to this time. A write that is due exactly at a sample's time is applied just after
   * that sample.
   */
  private void runTo(long end) {
    while (!pending.isEmpty() && pending.getFirst().nanos() - end < 0) {
      PendingWrite next = pending.removeFirst();
      inverter.advance((next.nanos() - nanos) * 1e-9);
      nanos = next.nanos();
      inverter.apply(next.values());
    }
    inverter.advance((end - nanos) * 1e-9);
    nanos = end;
  }
}
