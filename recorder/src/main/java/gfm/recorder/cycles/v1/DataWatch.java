package gfm.recorder.cycles.v1;

import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import org.jspecify.annotations.Nullable;

/** Decides which samples may be used, and when the lack of them has lasted too long. */
final class DataWatch {
  private static final int SAMPLE_WORDS = 14;

  private final double maxAgeSeconds;
  private final double frozenSeconds;
  private final Limits.Limit plausible;
  private final Sample last = new Sample();
  private boolean everUsable;
  private boolean usable;
  private double intervalSeconds;
  private double ageSeconds = Double.POSITIVE_INFINITY;
  private long changedNanos;
  private boolean stuck;
  private boolean repeating;
  private boolean implausible;
  private long implausibleSinceNanos;
  private double implausibleValue;

  DataWatch(Limits limits) {
    maxAgeSeconds = limits.maxSampleAgeSeconds();
    frozenSeconds = limits.trip(TripCause.FROZEN_DATA).delaySeconds();
    plausible = limits.trip(TripCause.IMPLAUSIBLE_DATA);
  }

  void observe(Sample sample, long nanos, boolean connected) {
    // Readings that have once been unchanged for too long stay suspect until they move.
    stuck =
        sample.reply != Sample.Reply.FRESH
            && (stuck || (connected && (nanos - changedNanos) * 1e-9 > frozenSeconds));
    boolean isNew =
        sample.reply == Sample.Reply.FRESH || (sample.reply == Sample.Reply.UNCHANGED && !stuck);
    usable = isNew && plausible.allowed().contains(sample.largest);
    repeating = !isNew && sample.reply != Sample.Reply.NONE;
    if (isNew) {
      implausibleSinceNanos = implausible ? implausibleSinceNanos : nanos;
      implausible = !usable;
      implausibleValue = sample.largest;
    }
    // With the output off, steady readings are what one expects.
    if (sample.reply == Sample.Reply.FRESH || !connected) {
      changedNanos = nanos;
    }
    if (usable) {
      intervalSeconds = everUsable ? (sample.nanos - last.nanos) * 1e-9 : 0;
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
    // A fresh sample does not excuse the gap before it: this process may have been the one frozen.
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
    // Fields that samples have gained since come after these, and stay at zero.
    long[] words = new long[Sample.FIELDS.size()];
    last.exchange(new CheckpointCodec().savingTo(words, 0));
    for (int i = 0; i < SAMPLE_WORDS; i++) {
      words[i] = checkpoint.keep(words[i]);
    }
    last.exchange(new CheckpointCodec().restoringFrom(words, 0));
    everUsable = checkpoint.keep(everUsable);
    changedNanos = checkpoint.keep(changedNanos);
    intervalSeconds = checkpoint.keep(intervalSeconds);
    stuck = checkpoint.keep(stuck);
    implausible = checkpoint.keep(implausible);
    implausibleSinceNanos = checkpoint.keep(implausibleSinceNanos);
    implausibleValue = checkpoint.keep(implausibleValue);
  }

  /** Whether this cycle brought a usable sample. */
  boolean isUsable() {
    return usable;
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
}
