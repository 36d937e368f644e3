package gfm.cycle.protect;

import gfm.control.Line;
import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import org.jspecify.annotations.Nullable;

/** The guards on an energised converter. The first to act, in the order below, is the cause. */
final class Protections {
  private static final double OVERRUN_FILTER_SECONDS = 0.5; // Overruns come in bursts.
  private static final double CURRENT_APPROACH_SHARE = 0.85; // A trial ends before the trip.
  private static final double LARGEST_CURRENT_PU = 100; // Less is believed on any line.
  private static final double LARGEST_DRIVE_PU = 5; // Two opposed voltages, and a full offset.
  private static final double LEAST_VOLTAGE_PU = 0.1; // Below it, |s| / V means nothing.

  private final boolean measuresCurrent;
  private final Limits limits;
  private final double periodSeconds;
  private final ProcessImage image;
  private final Measurement measured;

  /** By cause. The replay of a recording that predates a protection has no guard for it. */
  private final @Nullable DelayedLimit[] guards = new DelayedLimit[TripCause.values().length];

  private double missedShare;
  private double unwrittenSeconds;

  Protections(Settings settings, InverterCapabilities capabilities, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    measuresCurrent = capabilities.current();
    limits = settings.limits();
    periodSeconds = settings.sampling().periodSeconds();
    for (TripCause cause : limits.trips().keySet()) {
      guards[cause.ordinal()] = new DelayedLimit(cause, limits);
    }
  }

  /** Why the converter may not be energised on this sample, if it may not. */
  @Nullable Violation beforeStart(long nanos) {
    Sample sample = measured.raw;
    GridEstimate grid = measured.grid;
    Violation first = checkNow(TripCause.DEVICE_FAULT, sample.faulted ? 1 : 0, nanos);
    if (first == null && !(sample.current <= Sample.OFF_CURRENT_PU)) {
      return new Violation(TripCause.CURRENT_FLOWING, sample.current, Sample.OFF_CURRENT_PU, nanos);
    }
    first = or(first, checkNow(TripCause.VOLTAGE, grid.voltage, nanos));
    if (grid.reversed) {
      first = or(first, Violation.of(TripCause.PHASE_ROTATION, nanos));
    }
    return grid.locked ? or(first, checkNow(TripCause.FREQUENCY, grid.frequency, nanos)) : first;
  }

  /** The guards that need no sample, for every cycle. */
  @Nullable Violation onCycle(Inputs inputs) {
    double seconds = measured.cycleSeconds;
    unwrittenSeconds = inputs.written ? 0 : unwrittenSeconds + seconds;
    double writeDelay = limits.trip(TripCause.FAILED_WRITES).delaySeconds();
    // The extra period lets a dead link be named by its stale data.
    if (unwrittenSeconds > writeDelay + periodSeconds) {
      return new Violation(TripCause.FAILED_WRITES, unwrittenSeconds, writeDelay, inputs.nanos);
    }
    double share = inputs.missedCycles / (inputs.missedCycles + 1.0);
    missedShare += (share - missedShare) * Math.min(1, seconds / OVERRUN_FILTER_SECONDS);
    return check(TripCause.OVERRUNS, missedShare, seconds, inputs.nanos);
  }

  /**
   * An over-current in a reply that is otherwise not used. A slipped pole drives some tens of pu
   * through a strong line, and only what no line could carry is taken for corrupt data.
   */
  @Nullable Violation onRejected(Sample sample, Line line, long nanos) {
    double possible = Math.max(LARGEST_CURRENT_PU, LARGEST_DRIVE_PU / line.impedancePu());
    // From powers, the current is |s| / V, which a corrupt voltage would make large.
    boolean credible =
        sample.reply != Sample.Reply.NONE
            && sample.current <= possible
            && (measuresCurrent || sample.voltage > LEAST_VOLTAGE_PU);
    return credible && sample.current > highest(TripCause.OVER_CURRENT)
        ? check(TripCause.OVER_CURRENT, sample.current, measured.cycleSeconds, nanos)
        : null;
  }

  /** The guards on an inverter that may be on but is not yet on the grid. */
  @Nullable Violation whileSynchronising(long nanos) {
    // Its own voltage may still be rising, so only too much of that counts.
    boolean high = measured.raw.voltage > highest(TripCause.VOLTAGE);
    double voltage = high ? measured.raw.voltage : measured.grid.voltage;
    return or(whileEnabled(nanos), check(TripCause.VOLTAGE, voltage, nanos));
  }

  /** The guards on a converter that is raising a dead bus, whose voltage is still low. */
  @Nullable Violation whileRamping(long nanos) {
    return or(whileEnabled(nanos), check(TripCause.OVERLOAD, measured.raw.current, nanos));
  }

  /** The guards on a converter under the law. */
  @Nullable Violation whileConnected(long nanos) {
    Sample sample = measured.clean;
    double angle = Math.abs(measured.grid.deltaRadians);
    Violation first = whileEnabled(nanos);
    first = or(first, check(TripCause.DEVICE_STOPPED, sample.stopped ? 1 : 0, nanos));
    first = or(first, check(TripCause.LOSS_OF_SYNCHRONISM, angle, nanos));
    first = or(first, check(TripCause.VOLTAGE, sample.voltage, nanos));
    first = or(first, check(TripCause.FREQUENCY, measured.grid.frequency, nanos));
    first = or(first, check(TripCause.OVER_POWER, Math.abs(sample.p), nanos));
    first = or(first, check(TripCause.OVERLOAD, sample.current, nanos));
    first = or(first, check(TripCause.OSCILLATION, image.assessment.swingPu, nanos));
    return or(first, check(TripCause.SATURATION, image.demand.saturated ? 1 : 0, nanos));
  }

  /** Only over-current takes the ripple's peaks. */
  private @Nullable Violation whileEnabled(long nanos) {
    Violation first = check(TripCause.OVER_CURRENT, measured.raw.current, nanos);
    return or(first, check(TripCause.DEVICE_FAULT, measured.raw.faulted ? 1 : 0, nanos));
  }

  /** An oscillation or a saturation that is leading to a trip, early enough to turn back. */
  @Nullable Violation instability(Assessment assessed, long nanos) {
    // A slew limit decides the size of an oscillation that reaches it, so no size is small enough.
    boolean limitCycle = image.demand.saturated && assessed.lastingSwingPu > assessed.usualSwingPu;
    double level = limitCycle ? assessed.usualSwingPu : assessed.trialSwingPu;
    double swing = limitCycle ? assessed.lastingSwingPu : assessed.earlySwingPu;
    return swing > level
        ? new Violation(TripCause.OSCILLATION, swing, level, nanos)
        : warn(TripCause.SATURATION, image.demand.saturated ? 1 : 0, nanos);
  }

  /** A value that is nearing its trip level, early enough to turn back. */
  @Nullable Violation approach(long nanos) {
    Sample sample = measured.clean;
    double currentLevel = CURRENT_APPROACH_SHARE * highest(TripCause.OVER_CURRENT);
    if (sample.current > currentLevel) {
      return new Violation(TripCause.OVER_CURRENT, sample.current, currentLevel, nanos);
    }
    double angle = Math.abs(measured.grid.deltaRadians);
    Violation first = warn(TripCause.LOSS_OF_SYNCHRONISM, angle, nanos);
    first = or(first, warn(TripCause.VOLTAGE, sample.voltage, nanos));
    first = or(first, warn(TripCause.OVER_POWER, Math.abs(sample.p), nanos));
    return or(first, warn(TripCause.OVERLOAD, sample.current, nanos));
  }

  void clear() {
    for (DelayedLimit guard : guards) {
      if (guard != null) {
        guard.clear();
      }
    }
    missedShare = 0;
    unwrittenSeconds = 0;
  }

  private double highest(TripCause cause) {
    return limits.trip(cause).allowed().max();
  }

  private @Nullable Violation check(TripCause cause, double value, long nanos) {
    return check(cause, value, measured.intervalSeconds, nanos);
  }

  private @Nullable Violation check(TripCause cause, double value, double seconds, long nanos) {
    DelayedLimit guard = guards[cause.ordinal()];
    return guard == null ? null : guard.check(value, seconds, nanos);
  }

  private @Nullable Violation checkNow(TripCause cause, double value, long nanos) {
    DelayedLimit guard = guards[cause.ordinal()];
    return guard == null ? null : guard.checkNow(value, nanos);
  }

  private @Nullable Violation warn(TripCause cause, double value, long nanos) {
    DelayedLimit guard = guards[cause.ordinal()];
    return guard == null ? null : guard.approach(value, nanos);
  }

  private static @Nullable Violation or(@Nullable Violation first, @Nullable Violation second) {
    return first != null ? first : second;
  }
}
