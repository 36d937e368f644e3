package gfm.recorder.cycles.v1;

import gfm.cycle.Guard;
import gfm.cycle.SwingCounter;
import gfm.cycle.record.Cause;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Memory;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The guards on an energised converter. The first to act, in the order below, is the cause. */
final class Protections {
  private static final double OVERRUN_FILTER_SECONDS = 0.5;
  private static final double HYSTERESIS_PU = 0.04;
  private static final int RECORDS_TO_TRIP = 7;
  private static final int RECORDS_TO_WARN = 5;

  /** The shares of their trip levels at which current and oscillation end a trial. */
  private static final double CURRENT_APPROACH = 0.85;

  private static final double SWING_APPROACH = 0.15;

  /** With the output off, more current than this is not noise. */
  private static final double OFF_CURRENT_PU = 0.1;

  private final Limits limits;
  private final double periodSeconds;
  private final Guard current;
  private final Guard overload;
  private final Guard voltage;
  private final Guard frequency;
  private final Guard power;
  private final Guard angle;
  private final Guard saturation;
  private final Guard oscillation;
  private final Guard overruns;
  private final Guard fault;
  private final Guard stopped;
  private final Guard[] all;
  private final SwingCounter pSwings = new SwingCounter();
  private final SwingCounter qSwings = new SwingCounter();

  /** What noise and unbalance made p and q swing by before the gains on trial came. */
  private double usualSwing;

  private double missedShare;
  private double unwrittenSeconds;

  Protections(Settings settings) {
    limits = settings.limits();
    periodSeconds = settings.sampling().periodSeconds();
    current = new Guard(Cause.OVER_CURRENT, limits);
    overload = new Guard(Cause.OVERLOAD, limits);
    voltage = new Guard(Cause.VOLTAGE, limits);
    frequency = new Guard(Cause.FREQUENCY, limits);
    power = new Guard(Cause.OVER_POWER, limits);
    angle = new Guard(Cause.LOSS_OF_SYNCHRONISM, limits);
    saturation = new Guard(Cause.SATURATION, limits);
    oscillation = new Guard(Cause.OSCILLATION, limits);
    overruns = new Guard(Cause.OVERRUNS, limits);
    fault = new Guard(Cause.DEVICE_FAULT, limits);
    stopped = new Guard(Cause.DEVICE_STOPPED, limits);
    all =
        new Guard[] {
          current,
          overload,
          voltage,
          frequency,
          power,
          angle,
          saturation,
          oscillation,
          overruns,
          fault,
          stopped
        };
  }

  /** Why the converter may not be energised on this sample, if it may not. */
  @Nullable Violation beforeStart(Sample sample, GridTracker grid, long nanos) {
    Violation first = fault.checkNow(sample.faulted ? 1 : 0, nanos);
    if (!(sample.current <= OFF_CURRENT_PU)) {
      first =
          or(first, new Violation(Cause.CURRENT_FLOWING, sample.current, OFF_CURRENT_PU, nanos));
    }
    first = or(first, voltage.checkNow(grid.voltage(), nanos));
    if (grid.isReversed()) {
      first = or(first, Violation.of(Cause.PHASE_ROTATION, nanos));
    }
    return grid.isLocked() ? or(first, frequency.checkNow(grid.frequency(), nanos)) : first;
  }

  /** The guards that need no sample, for every cycle. */
  @Nullable Violation onCycle(Inputs inputs, double seconds) {
    unwrittenSeconds = inputs.written ? 0 : unwrittenSeconds + seconds;
    double writeDelay = limits.trip(Cause.FAILED_WRITES).delaySeconds();
    // The extra period lets a dead link be named by its stale data.
    if (unwrittenSeconds > writeDelay + periodSeconds) {
      return new Violation(Cause.FAILED_WRITES, unwrittenSeconds, writeDelay, inputs.nanos);
    }
    double share = inputs.missedCycles / (inputs.missedCycles + 1.0);
    missedShare += (share - missedShare) * Math.min(1, seconds / OVERRUN_FILTER_SECONDS);
    return overruns.check(missedShare, seconds, inputs.nanos);
  }

  /** The guards on an inverter that may be on but is not yet on the grid. */
  @Nullable Violation whileSynchronising(
      Sample sample, GridTracker grid, double seconds, long nanos) {
    Violation first = current.check(sample.current, seconds, nanos);
    first = or(first, fault.check(sample.faulted ? 1 : 0, seconds, nanos));
    // Its own voltage may still be rising, so only too much of that counts.
    boolean high = sample.voltage > limits.trip(Cause.VOLTAGE).allowed().max();
    return or(first, voltage.check(high ? sample.voltage : grid.voltage(), seconds, nanos));
  }

  /** The guards on a converter under the law. */
  @Nullable Violation whileConnected(
      Sample sample, GridTracker grid, boolean saturated, double seconds, long nanos) {
    pSwings.observe(sample.p, seconds, HYSTERESIS_PU);
    qSwings.observe(sample.q, seconds, HYSTERESIS_PU);
    Violation first = current.check(sample.current, seconds, nanos);
    first = or(first, fault.check(sample.faulted ? 1 : 0, seconds, nanos));
    first = or(first, stopped.check(sample.stopped ? 1 : 0, seconds, nanos));
    first = or(first, angle.check(Math.abs(grid.deltaRadians()), seconds, nanos));
    first = or(first, voltage.check(sample.voltage, seconds, nanos));
    first = or(first, frequency.check(grid.frequency(), seconds, nanos));
    first = or(first, power.check(Math.abs(sample.p), seconds, nanos));
    first = or(first, overload.check(sample.current, seconds, nanos));
    first =
        or(
            first,
            oscillation.check(
                Math.max(grownSwing(RECORDS_TO_TRIP), lastingSwing()), seconds, nanos));
    return or(first, saturation.check(saturated ? 1 : 0, seconds, nanos));
  }

  /** A sign that the gains are leading to a trip, early enough to turn back. */
  @Nullable Violation approach(Sample sample, GridTracker grid, boolean saturated, long nanos) {
    double swingLevel =
        Math.max(2 * usualSwing, SWING_APPROACH * limits.trip(Cause.OSCILLATION).allowed().max());
    double swing = Math.max(grownSwing(RECORDS_TO_WARN), lastingSwing());
    if (swing > swingLevel) {
      return new Violation(Cause.OSCILLATION, swing, swingLevel, nanos);
    }
    double currentLevel = CURRENT_APPROACH * limits.trip(Cause.OVER_CURRENT).allowed().max();
    if (sample.current > currentLevel) {
      return new Violation(Cause.OVER_CURRENT, sample.current, currentLevel, nanos);
    }
    Violation first = angle.approach(Math.abs(grid.deltaRadians()), nanos);
    first = or(first, voltage.approach(sample.voltage, nanos));
    first = or(first, power.approach(Math.abs(sample.p), nanos));
    first = or(first, overload.approach(sample.current, nanos));
    return or(first, saturation.approach(saturated ? 1 : 0, nanos));
  }

  /** Notes how the stand behaves under gains that are not on trial. */
  void learnUsualSwing() {
    usualSwing = lastingSwing();
  }

  /** Swings that were asked for are no sign of instability. */
  void forgetRecords() {
    pSwings.forgetRecords();
    qSwings.forgetRecords();
  }

  void exchange(Memory memory) {
    for (Guard guard : all) {
      guard.exchange(memory);
    }
    pSwings.exchange(memory);
    qSwings.exchange(memory);
    usualSwing = memory.keep(usualSwing);
    missedShare = memory.keep(missedShare);
    unwrittenSeconds = memory.keep(unwrittenSeconds);
  }

  void clear() {
    for (Guard guard : all) {
      guard.clear();
    }
    pSwings.clear();
    qSwings.clear();
    missedShare = 0;
    unwrittenSeconds = 0;
  }

  private double lastingSwing() {
    return Math.max(pSwings.lastingSwing(), qSwings.lastingSwing());
  }

  private double grownSwing(int records) {
    return Math.max(pSwings.grownSwing(records), qSwings.grownSwing(records));
  }

  private static @Nullable Violation or(@Nullable Violation first, @Nullable Violation second) {
    return first != null ? first : second;
  }
}
