package gfm.cycle.measure;

import gfm.control.Range;
import gfm.cycle.record.Sample;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.cycle.stage.Measurement;

/** Decides which samples may be used, and when the lack of them has lasted too long. */
final class DataWatch {
  private static final int NOISY_SAMPLES = 15; // Readings that always change at rest are noisy.
  // Any other voltage is corrupt, or says nothing of the grid's angle.
  private static final Range STEERABLE_VOLTAGE_PU = new Range(0.1, 2);

  private final double maxAgeSeconds;
  private final double frozenSeconds;
  private final Limits.Limit plausible;
  private final Measurement measured;
  private boolean everUsable;

  private long changedNanos;
  private boolean stuck;
  private long movesAtRest;

  private boolean implausible;
  private long implausibleSinceNanos;
  private double implausibleValue;

  DataWatch(Limits limits, Measurement measured) {
    this.measured = measured;
    maxAgeSeconds = limits.maxSampleAgeSeconds();
    frozenSeconds = limits.trip(TripCause.FROZEN_DATA).delaySeconds();
    plausible = limits.trip(TripCause.IMPLAUSIBLE_DATA);
  }

  void observe(Sample sample, long nanos, boolean enabled, State state) {
    boolean connected = enabled && state.isConnected();
    // An unchanged reading is frozen if these readings are noisy, or if it has lasted too long.
    // It then stays unusable until it changes.
    boolean fresh = sample.reply == Sample.Reply.FRESH;
    boolean unchanged = sample.reply == Sample.Reply.UNCHANGED;
    if (!enabled && (fresh || unchanged)) {
      movesAtRest = fresh ? movesAtRest + 1 : 0;
    }
    boolean suspect =
        (unchanged && movesAtRest >= NOISY_SAMPLES)
            || (nanos - changedNanos) * 1e-9 > frozenSeconds;
    stuck = !fresh && (stuck || (connected && suspect));
    boolean isNew = fresh || (unchanged && !stuck);
    // A device that is restarting, or a gateway that has lost it, answers with zeros.
    boolean empty = state.isActive() && (enabled || !state.isConnected()) && sample.largest == 0;
    isNew |= empty && sample.reply != Sample.Reply.NONE;
    boolean usable = isNew && !empty && plausible.allowed().contains(sample.largest);

    if (isNew) {
      implausibleSinceNanos = implausible ? implausibleSinceNanos : nanos;
      implausible = !usable;
      implausibleValue = sample.largest;
    }
    // With the output off, steady readings are what one expects.
    if (fresh || !connected) {
      changedNanos = nanos;
    }
    if (usable) {
      accept(sample);
    }
    measured.usable = usable;
    measured.steerable = usable && STEERABLE_VOLTAGE_PU.contains(sample.voltage);
    measured.ageSeconds =
        everUsable ? (nanos - measured.raw.nanos) * 1e-9 : Double.POSITIVE_INFINITY;
    measured.good = measured.ageSeconds <= maxAgeSeconds;
    findFault(nanos, !isNew && sample.reply != Sample.Reply.NONE);
  }

  private void accept(Sample sample) {
    measured.intervalSeconds = everUsable ? (sample.nanos - measured.raw.nanos) * 1e-9 : 0;
    measured.usualIntervalSeconds +=
        (measured.usualIntervalSeconds == 0 ? 1 : 0.05)
            * (Math.min(maxAgeSeconds, measured.intervalSeconds) - measured.usualIntervalSeconds);
    everUsable = true;
    measured.raw.copyFrom(sample);
  }

  private void findFault(long nanos, boolean repeating) {
    // The gap before a fresh sample counts too, because this process itself may have been frozen.
    double gapSeconds =
        measured.usable
            ? Math.max(measured.ageSeconds, measured.intervalSeconds)
            : measured.ageSeconds;
    double unchangedSeconds = (nanos - changedNanos) * 1e-9;
    if (implausible
        && (!measured.good || (nanos - implausibleSinceNanos) * 1e-9 >= plausible.delaySeconds())) {
      report(TripCause.IMPLAUSIBLE_DATA, implausibleValue, plausible.allowed().max());
    } else if (!(gapSeconds <= maxAgeSeconds)) {
      report(repeating ? TripCause.FROZEN_DATA : TripCause.STALE_DATA, gapSeconds, maxAgeSeconds);
    } else if (unchangedSeconds > frozenSeconds) {
      report(TripCause.FROZEN_DATA, unchangedSeconds, frozenSeconds);
    } else {
      measured.faultCause = null;
    }
  }

  private void report(TripCause cause, double value, double limit) {
    measured.faultCause = cause;
    measured.faultValue = value;
    measured.faultLimit = limit;
  }
}
