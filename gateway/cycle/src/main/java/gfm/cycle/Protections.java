package gfm.cycle;

import gfm.control.Line;
import gfm.control.Range;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The guards on an energised converter. The first to act, in the order below, is the cause. */
final class Protections {
  private static final double OVERRUN_FILTER_SECONDS = 0.5;

  /** The share of its trip level at which the current ends a trial. */
  private static final double CURRENT_APPROACH = 0.85;

  private static final double LARGEST_CURRENT_PU = 100;

  /** Two voltages in opposition, and a full offset. */
  private static final double LARGEST_DRIVE_PU = 5;

  private static final Limits.Limit NEVER =
      new Limits.Limit(
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);

  private final boolean measuresCurrent;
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
  private final OscillationWatch swings;

  private double missedShare;
  private double unwrittenSeconds;

  Protections(Settings settings, InverterCapabilities capabilities) {
    measuresCurrent = capabilities.current();
    limits = settings.limits();
    periodSeconds = settings.sampling().periodSeconds();
    swings = new OscillationWatch(limits.trip(TripCause.OSCILLATION).allowed().max());
    // Checkpoints hold the guards in this order, so add a new one at the end.
    List<DelayedLimit> guards = new ArrayList<>();
    current = guard(TripCause.OVER_CURRENT, guards);
    overload = guard(TripCause.OVERLOAD, guards);
    voltage = guard(TripCause.VOLTAGE, guards);
    frequency = guard(TripCause.FREQUENCY, guards);
    power = guard(TripCause.OVER_POWER, guards);
    angle = guard(TripCause.LOSS_OF_SYNCHRONISM, guards);
    saturation = guard(TripCause.SATURATION, guards);
    oscillation = guard(TripCause.OSCILLATION, guards);
    overruns = guard(TripCause.OVERRUNS, guards);
    fault = guard(TripCause.DEVICE_FAULT, guards);
    stopped = guard(TripCause.DEVICE_STOPPED, guards);
    all = guards.toArray(DelayedLimit[]::new);
  }

  /**
   * Makes a guard and adds it to the list. A recording that is older than a protection has no limit
   * for it. In its replay that guard never trips, and is not in the checkpoint.
   */
  private DelayedLimit guard(TripCause cause, List<DelayedLimit> guards) {
    if (cause.limit().isPresent() && !limits.trips().containsKey(cause)) {
      return new DelayedLimit(cause, limits.with(cause, NEVER));
    }
    DelayedLimit guard = new DelayedLimit(cause, limits);
    guards.add(guard);
    return guard;
  }

  /** Why the converter may not be energised on this sample, if it may not. */
  @Nullable Violation beforeStart(Sample sample, GridTracker grid, long nanos) {
    Violation first = fault.checkNow(sample.faulted ? 1 : 0, nanos);
    if (!(sample.current <= StopCheck.OFF_CURRENT_PU)) {
      first =
          or(
              first,
              new Violation(
                  TripCause.CURRENT_FLOWING, sample.current, StopCheck.OFF_CURRENT_PU, nanos));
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

  /**
   * An over-current in a reply that is otherwise not used. A slipped pole drives some tens of pu
   * through a strong line, and only what no line could carry is taken for corrupt data.
   */
  @Nullable Violation onRejected(Sample sample, Line line, double seconds, long nanos) {
    double possible = Math.max(LARGEST_CURRENT_PU, LARGEST_DRIVE_PU / line.impedancePu());
    // From powers, the current is |s| / V, which a corrupt voltage would make large.
    boolean credible =
        sample.reply != Sample.Reply.NONE
            && sample.current <= possible
            && (measuresCurrent || sample.voltage > 0.1);
    return credible && sample.current > limits.trip(TripCause.OVER_CURRENT).allowed().max()
        ? current.check(sample.current, seconds, nanos)
        : null;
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

  /** The guards on a converter that is raising a dead bus, whose voltage is still low. */
  @Nullable Violation whileRamping(Sample sample, double seconds, long nanos) {
    Violation first = current.check(sample.current, seconds, nanos);
    first = or(first, fault.check(sample.faulted ? 1 : 0, seconds, nanos));
    return or(first, overload.check(sample.current, seconds, nanos));
  }

  /** The guards on a converter under the law. Only over-current takes the ripple's peaks. */
  @Nullable Violation whileConnected(
      Sample sample,
      double peakCurrent,
      GridTracker grid,
      boolean saturated,
      double seconds,
      long nanos) {
    Violation first = current.check(peakCurrent, seconds, nanos);
    first = or(first, fault.check(sample.faulted ? 1 : 0, seconds, nanos));
    first = or(first, stopped.check(sample.stopped ? 1 : 0, seconds, nanos));
    first = or(first, angle.check(Math.abs(grid.deltaRadians()), seconds, nanos));
    first = or(first, voltage.check(sample.voltage, seconds, nanos));
    first = or(first, frequency.check(grid.frequency(), seconds, nanos));
    first = or(first, power.check(Math.abs(sample.p), seconds, nanos));
    first = or(first, overload.check(sample.current, seconds, nanos));
    first = or(first, oscillation.check(swings.swing(), seconds, nanos));
    return or(first, saturation.check(saturated ? 1 : 0, seconds, nanos));
  }

  /** An oscillation that is leading to a trip, early enough to turn back. */
  @Nullable Violation instability(boolean saturated, long nanos) {
    // A slew limit decides the size of an oscillation that reaches it, so no size is small enough.
    boolean limitCycle = saturated && swings.lastingSwing() > swings.usualLevel();
    double level = limitCycle ? swings.usualLevel() : swings.trialLevel();
    double swing = limitCycle ? swings.lastingSwing() : swings.earlySwing();
    return swing > level
        ? new Violation(TripCause.OSCILLATION, swing, level, nanos)
        : saturation.approach(saturated ? 1 : 0, nanos);
  }

  /** A value that is nearing its trip level, early enough to turn back. */
  @Nullable Violation approach(Sample sample, GridTracker grid, long nanos) {
    double currentLevel = CURRENT_APPROACH * limits.trip(TripCause.OVER_CURRENT).allowed().max();
    if (sample.current > currentLevel) {
      return new Violation(TripCause.OVER_CURRENT, sample.current, currentLevel, nanos);
    }
    Violation first = angle.approach(Math.abs(grid.deltaRadians()), nanos);
    first = or(first, voltage.approach(sample.voltage, nanos));
    first = or(first, power.approach(Math.abs(sample.p), nanos));
    return or(first, overload.approach(sample.current, nanos));
  }

  OscillationWatch swings() {
    return swings;
  }

  void exchange(CheckpointCodec checkpoint) {
    for (DelayedLimit guard : all) {
      guard.exchange(checkpoint);
    }
    swings.exchange(checkpoint);
    missedShare = checkpoint.keep(missedShare);
    unwrittenSeconds = checkpoint.keep(unwrittenSeconds);
  }

  void clear() {
    for (DelayedLimit guard : all) {
      guard.clear();
    }
    swings.clear();
    missedShare = 0;
    unwrittenSeconds = 0;
  }

  private static @Nullable Violation or(@Nullable Violation first, @Nullable Violation second) {
    return first != null ? first : second;
  }
}
