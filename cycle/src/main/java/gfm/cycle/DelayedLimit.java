package gfm.cycle;

import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One protection. Time outside the range counts up and time inside counts down, so that a value
 * which swings in and out is caught too.
 */
final class DelayedLimit {
  private final TripCause cause;
  private final Limits.Limit limit;
  private double outsideSeconds;

  DelayedLimit(TripCause cause, Limits limits) {
    this.cause = cause;
    limit = limits.trip(cause);
  }

  /** The violation, once the delay has run out. NaN counts as outside. */
  @Nullable Violation check(double value, double seconds, long nanos) {
    if (limit.allowed().contains(value)) {
      outsideSeconds = Math.max(0, outsideSeconds - seconds);
      return null;
    }
    outsideSeconds += seconds;
    return outsideSeconds >= limit.delaySeconds() ? violation(value, nanos) : null;
  }

  /** The violation, whatever the delay. */
  @Nullable Violation checkNow(double value, long nanos) {
    return limit.allowed().contains(value) ? null : violation(value, nanos);
  }

  /** A warning, once the value has been outside for a quarter of the delay. */
  @Nullable Violation approach(double value, long nanos) {
    return outsideSeconds > limit.delaySeconds() / 4 ? checkNow(value, nanos) : null;
  }

  void exchange(CheckpointCodec checkpoint) {
    outsideSeconds = checkpoint.keep(outsideSeconds);
  }

  void clear() {
    outsideSeconds = 0;
  }

  private Violation violation(double value, long nanos) {
    // A protection without a level reports how long its condition lasted.
    return limit.allowed().max() == 0
        ? new Violation(cause, outsideSeconds, limit.delaySeconds(), nanos)
        : new Violation(cause, value, limit.brokenBy(value), nanos);
  }
}
