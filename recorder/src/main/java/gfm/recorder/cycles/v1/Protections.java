package gfm.recorder.cycles.v1;

import gfm.cycle.DelayedLimit;
import gfm.cycle.SwingCounter;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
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
  private final DelayedLimit current;
  private final DelayedLimit overload;
  private final DelayedLimit voltage;
  private final DelayedLimit frequency;
  private final DelayedLimit power;
  private final DelayedLimit angle;
  private final DelayedLimit saturation;
  private final DelayedLimit oscillation;
  private final DelayedLimit overruns;
  private final DelayedLimit fault;
  private final DelayedLimit stopped;
  private final DelayedLimit[] all;
  private final SwingCounter pSwings = new SwingCounter();
  private final SwingCounter qSwings = new SwingCounter();

  /** What noise and unbalance made p and q swing by before the gains on trial came. */
  private double usualSwing;

  private double missedShare;
  private double unwrittenSeconds;

  Protections(Settings settings) {
    limits = settings.limits();
    periodSeconds = settings.sampling().periodSeconds();
    current = new DelayedLimit(TripCause.OVER_CURRENT, limits);
    overload = new DelayedLimit(TripCause.OVERLOAD, limits);
    voltage = new DelayedLimit(TripCause.VOLTAGE, limits);
    frequency = new DelayedLimit(TripCause.FREQUENCY, limits);
    power = new DelayedLimit(TripCause.OVER_POWER, limits);
    angle = new DelayedLimit(TripCause.LOSS_OF_SYNCHRONISM, limits);
    saturation = new DelayedLimit(TripCause.SATURATION, limits);
    oscillation = new DelayedLimit(TripCause.OSCILLATION, limits);
    overruns = new DelayedLimit(TripCause.OVERRUNS, limits);
    fault = new DelayedLimit(TripCause.DEVICE_FAULT, limits);
    stopped = new DelayedLimit(TripCause.DEVICE_STOPPED, limits);
    all =
        new DelayedLimit[] {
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
          or(
              first,
              new Violation(TripCause.CURRENT_FLOWING, sample.current, OFF_CURRENT_PU, nanos));
    }
    first = or(first, voltage.checkNow(grid.voltage(), nanos));
    if (grid.isReversed()) {
      first = or(first, Violation.of(TripCause.PHASE_ROTATION, nanos));
    }
    return grid.isLocked() ? or(first, frequency.checkNow(grid.frequency(), nanos)) : first;
  }

  /** The guards that need no sample, for every cycle. */
  @Nullable Violation onCycle(Inputs inputs, double seconds) {
    unwrittenSeconds = inputs.written ? 0 : unwrittenSeconds + seconds;
    double writeDelay = limits.trip(TripCause.FAILED_WRITES).delaySeconds();
    // The extra period lets a dead link be named by its stale data.
    if (unwrittenSeconds > writeDelay + periodSeconds) {
      return new Violation(TripCause.FAILED_WRITES, unwrittenSeconds, writeDelay, inputs.nanos);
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
    boolean high = sample.voltage > limits.trip(TripCause.VOLTAGE).allowed().max();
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
        Math.max(
            2 * usualSwing, SWING_APPROACH * limits.trip(TripCause.OSCILLATION).allowed().max());
    double swing = Math.max(grownSwing(RECORDS_TO_WARN), lastingSwing());
    if (swing > swingLevel) {
      return new Violation(TripCause.OSCILLATION, swing, swingLevel, nanos);
    }
    double currentLevel = CURRENT_APPROACH * limits.trip(TripCause.OVER_CURRENT).allowed().max();
    if (sample.current > currentLevel) {
      return new Violation(TripCause.OVER_CURRENT, sample.current, currentLevel, nanos);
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

  void exchange(CheckpointCodec checkpoint) {
    for (DelayedLimit guard : all) {
      guard.exchange(checkpoint);
    }
    pSwings.exchange(checkpoint);
    qSwings.exchange(checkpoint);
    usualSwing = checkpoint.keep(usualSwing);
    missedShare = checkpoint.keep(missedShare);
    unwrittenSeconds = checkpoint.keep(unwrittenSeconds);
  }

  void clear() {
    for (DelayedLimit guard : all) {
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
