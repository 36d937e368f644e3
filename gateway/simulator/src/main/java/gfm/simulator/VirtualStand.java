package gfm.simulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The simulated stand, seen through its inverter's interface. A call first advances the simulation
 * to the clock's time, so the same object runs in real time and in virtual time.
 */
public final class VirtualStand implements VirtualDevice {
  private static final int MAX_PENDING_WRITES = 4096;
  private static final long BUS_STEP_NANOS = 100_000;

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

  /** The converters on this grid. They lock it, since each advances them all. */
  private final List<VirtualStand> group;

  private final GridProgram program;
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
    this(model, clock, null);
  }

  private VirtualStand(StandModel model, LongSupplier clock, @Nullable VirtualStand first) {
    this.model = model;
    this.clock = clock;
    group = first == null ? new ArrayList<>() : first.group;
    circuit =
        Circuit.of(
            model,
            first == null
                ? new GridSource(model.imperfections().distortion())
                : first.circuit.grid);
    program = first == null ? new GridProgram(circuit.grid, this::jump) : first.program;
    group.add(this);
    circuit.delta = new SplittableRandom(model.seed()).nextDouble(-Math.PI, Math.PI);
    inverter = new Inverter(model, circuit);
    sensors = new Sensors(model);
    nanos = first == null ? clock.getAsLong() : first.nanos;
    sampledNanos = nanos;
    sample = sensors.measure(circuit, inverter);
  }

  /**
   * Adds a converter whose line ends at this one's load and grid.
   *
   * @throws IllegalArgumentException with a message for the user, if the two cannot share a bus
   */
  public VirtualStand addConverter(StandModel other) {
    synchronized (group) {
      if (!(circuit instanceof FilterCircuit own) || other.imperfections().converter().isEmpty()) {
        throw new IllegalArgumentException(
            "converters that share a stand must be of the kind cascade or reactor");
      }
      if (other.powerVa() != model.powerVa()
          || other.volts() != model.volts()
          || other.hertz() != model.hertz()) {
        throw new IllegalArgumentException(
            "converters that share a stand must have the same ratings");
      }
      advanceToNow();
      var added = new VirtualStand(other, clock, this);
      added.circuit.load = circuit.load;
      (own.bus == null ? new SharedBus(own) : own.bus).add((FilterCircuit) added.circuit);
      return added;
    }
  }

  /** Puts the breaker between the load and the grid. Call it before the first command. */
  public void placeBreakerAtGrid() {
    change(() -> circuit.breakerAtGrid = true);
  }

  /** Plays these segments from now, in place of any that are playing. */
  public void play(List<GridProgram.Segment> segments) {
    change(() -> program.play(segments, nanos));
  }

  public StandModel model() {
    return model;
  }

  @Override
  public double[] sample() {
    synchronized (group) {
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
  }

  @Override
  public void apply(Map<Channel, Double> values) {
    change(
        () -> {
          if (pending.size() < MAX_PENDING_WRITES) {
            pending.add(new PendingWrite(nanos + Math.round(model.delaySeconds() * 1e9), values));
          }
        });
  }

  @Override
  public boolean isReachable() {
    return reachable;
  }

  public Truth truth() {
    synchronized (group) {
      advanceToNow();
      Means now = Means.of(circuit.voltage, circuit.current);
      GridSource grid = circuit.grid;
      // The power into the grid is the power at the far end of the line, minus the load there.
      Phasor intoGrid =
          circuit.isFed()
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
  }

  /** Starts a meter. Each reading gives the means since the reading before it. */
  public Supplier<Means> meter() {
    synchronized (group) {
      TerminalIntegrals mark = new TerminalIntegrals();
      Supplier<Means> meter = () -> meansSince(mark);
      meansSince(mark);
      return meter;
    }
  }

  private Means meansSince(TerminalIntegrals mark) {
    synchronized (group) {
      advanceToNow();
      return circuit.totals.meansSince(mark, Means.of(circuit.voltage, circuit.current));
    }
  }

  /** The largest current since the last call, between samples too. */
  public double takePeakCurrent() {
    synchronized (group) {
      advanceToNow();
      double peak = circuit.peakCurrent;
      circuit.peakCurrent = circuit.current.abs();
      return peak;
    }
  }

  public void setGridVoltage(double perUnit) {
    change(() -> circuit.grid.voltage = perUnit);
  }

  public void setGridFrequency(double perUnit) {
    change(() -> circuit.grid.omega = perUnit);
  }

  public void setGridOn(boolean on) {
    change(
        () -> {
          circuit.grid.on = on;
          circuit.zeroCurrentIfOpen();
        });
  }

  /**
   * Opens or closes the contactor at the far end of the line. The grid simulator does not report
   * this.
   */
  public void setGridContactor(boolean closed) {
    change(
        () -> {
          circuit.grid.contactorClosed = closed;
          circuit.zeroCurrentIfOpen();
        });
  }

  public void setLoad(Imperfections.Load load) {
    change(
        () -> {
          group.forEach(each -> each.circuit.load = load);
          circuit.zeroCurrentIfOpen();
        });
  }

  public void setBreaker(Imperfections.Breaker breaker) {
    change(() -> inverter.breaker = breaker);
  }

  /** From now on the firmware acknowledges these commands and does not act on them. */
  public void setIgnored(Set<Imperfections.Command> commands) {
    change(() -> inverter.ignored = Set.copyOf(commands));
  }

  public void jumpGridPhase(double radians) {
    change(() -> jump(radians));
  }

  public void setLine(double resistancePu, double reactancePu) {
    change(
        () -> {
          circuit.resistance = resistancePu;
          circuit.reactance = reactancePu;
        });
  }

  /** Stops the inverter as its own protection would, with or without its fault bit. */
  public void haltInverter(boolean fault) {
    change(
        () -> {
          inverter.halt();
          inverter.faulted |= fault;
        });
  }

  /** While frozen, the inverter answers every read with the same sample. */
  public void setFrozen(boolean on) {
    synchronized (group) {
      frozen = on;
      counterRunsWhileFrozen = false;
    }
  }

  /** Like {@link #setFrozen}, but the sample counter keeps counting. */
  public void setValuesFrozen(boolean on) {
    synchronized (group) {
      frozen = on;
      counterRunsWhileFrozen = true;
    }
  }

  /** While unreachable, the inverter's server keeps the socket open but does not answer. */
  public void setReachable(boolean on) {
    reachable = on;
  }

  private void change(Runnable change) {
    synchronized (group) {
      advanceToNow();
      change.run();
    }
  }

  /** The converters' voltages and the lines' currents do not jump with the grid. */
  private void jump(double radians) {
    circuit.grid.angle += radians;
    group.forEach(each -> each.circuit.delta -= radians);
  }

  private void advanceToNow() {
    long now = clock.getAsLong();
    SharedBus bus = circuit.bus;
    do {
      long until =
          program.apply(nanos, bus == null ? now : nanos + Math.min(now - nanos, BUS_STEP_NANOS));
      if (bus != null) {
        bus.advance((until - nanos) * 1e-9);
      }
      group.forEach(each -> each.advanceTo(until));
    } while (now - nanos > 0);
    program.apply(nanos, nanos);
  }

  private void advanceTo(long now) {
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
