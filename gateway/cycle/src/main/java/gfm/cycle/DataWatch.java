package gfm.cycle;

import gfm.control.Range;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Sample;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import org.jspecify.annotations.Nullable;

/** Decides which samples may be used, and when the lack of them has lasted too long. */
final class DataWatch {
  /** Readings that changed this many times in a row with the output off have visible noise. */
  private static final int NOISY_SAMPLES = 15;

  /** A converter on the grid has a voltage within these, and the law ignores other samples. */
  private static final Range STEERABLE_VOLTAGE = new Range(0.1, 2);

  private final double maxAgeSeconds;
  private final double frozenSeconds;
  private final Limits.Limit plausible;
  private final Sample last = new Sample();
  private boolean everUsable;
  private boolean usable;

  private double intervalSeconds;
  private double usualIntervalSeconds;
  private double ageSeconds = Double.POSITIVE_INFINITY;
  private long changedNanos;
  private boolean stuck;
  private long movesAtRest;
  private boolean repeating;
  private boolean implausible;
  private long implausibleSinceNanos;
  private double implausibleValue;

  DataWatch(Limits limits) {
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
    usable = isNew && !empty && plausible.allowed().contains(sample.largest);
    repeating = !isNew && sample.reply != Sample.Reply.NONE;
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
      intervalSeconds = everUsable ? (sample.nanos - last.nanos) * 1e-9 : 0;
      usualIntervalSeconds +=
          (usualIntervalSeconds == 0 ? 1 : 0.05)
              * (Math.min(maxAgeSeconds, intervalSeconds) - usualIntervalSeconds);
      everUsable = true;
      last.copyFrom(sample);
    }
    ageSeconds = everUsable ? (nanos - last.nanos) * 1e-9 : Double.POSITIVE_INFINITY;
  }

  /** Why the converter cannot be controlled from this data, if it cannot. */
  @Nullable Violation fault(long nanos) {
    if (implausible
        && (!isGood() || (nanos - implausibleSinceNanos) * 1e-9 >= plausible.delaySeconds())) {
      return new Violation(
          TripCause.IMPLAUSIBLE_DATA, implausibleValue, plausible.allowed().max(), nanos);
    }
    // The gap before a fresh sample counts too, because this process itself may have been frozen.
    double gapSeconds = usable ? Math.max(ageSeconds, intervalSeconds) : ageSeconds;
    if (!(gapSeconds <= maxAgeSeconds)) {
      return new Violation(
          repeating ? TripCause.FROZEN_DATA : TripCause.STALE_DATA,
          gapSeconds,
          maxAgeSeconds,
          nanos);
    }
    double unchangedSeconds = (nanos - changedNanos) * 1e-9;
    return unchangedSeconds > frozenSeconds
        ? new Violation(TripCause.FROZEN_DATA, unchangedSeconds, frozenSeconds, nanos)
        : null;
  }

  void exchange(CheckpointCodec checkpoint) {
    last.exchange(checkpoint);
    everUsable = checkpoint.keep(everUsable);
    changedNanos = checkpoint.keep(changedNanos);
    intervalSeconds = checkpoint.keep(intervalSeconds);
    usualIntervalSeconds = checkpoint.keep(usualIntervalSeconds);
    stuck = checkpoint.keep(stuck);
    movesAtRest = checkpoint.keep(movesAtRest);
    implausible = checkpoint.keep(implausible);
    implausibleSinceNanos = checkpoint.keep(implausibleSinceNanos);
    implausibleValue = checkpoint.keep(implausibleValue);
  }

  /** Whether this cycle brought a usable sample. */
  boolean isUsable() {
    return usable;
  }

  /** Whether the law may act on this cycle's sample. The protections see the others too. */
  boolean isSteerable() {
    return usable && STEERABLE_VOLTAGE.contains(last.voltage);
  }

  /** When the newest usable sample will be too old to act on. */
  long expiryNanos() {
    return last.nanos + Math.round(maxAgeSeconds * 1e9);
  }

  boolean isGood() {
    return ageSeconds <= maxAgeSeconds;
  }

  /** The newest usable sample. */
  Sample last() {
    return last;
  }

  /** The time between the two newest usable samples. */
  double intervalSeconds() {
    return intervalSeconds;
  }

  /** The mean of that time, which is longer than the period if the device is slow. */
  double usualIntervalSeconds() {
    return usualIntervalSeconds;
  }

  double ageSeconds() {
    return ageSeconds;
  }
}
