package gfm.cycle.protect;

import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One protection, with a timer for each of its levels. Time outside a level counts up and time
 * inside counts down, so that a value which swings in and out is caught too.
 */
final class DelayedLimit {
  private static final double WARNING_RATIO = 4; // A rollback needs the rest of the delay.

  private final TripCause cause;
  private final Limits.Limit whole;
  private final Limits.Limit[] levels;
  private final double[] outsideSeconds;

  DelayedLimit(TripCause cause, Limits limits) {
    this.cause = cause;
    whole = limits.trip(cause);
    levels = whole.levels().toArray(Limits.Limit[]::new);
    outsideSeconds = new double[levels.length];
  }

  /** The violation, once a level's delay has run out. NaN counts as outside. */
  @Nullable Violation check(double value, double seconds, long nanos) {
    Violation found = null;
    for (int i = 0; i < levels.length; i++) {
      boolean inside = levels[i].allowed().contains(value);
      outsideSeconds[i] = Math.max(0, outsideSeconds[i] + (inside ? -seconds : seconds));
      if (!inside && outsideSeconds[i] >= levels[i].delaySeconds()) {
        found = violation(levels[i], outsideSeconds[i], value, nanos);
      }
    }
    return found;
  }

  /** The violation, whatever the delay. */
  @Nullable Violation checkNow(double value, long nanos) {
    return whole.allowed().contains(value)
        ? null
        : violation(whole, outsideSeconds[0], value, nanos);
  }

  /** A warning, once the value has been outside a level for a quarter of its delay. */
  @Nullable Violation approach(double value, long nanos) {
    for (int i = 0; i < levels.length; i++) {
      if (outsideSeconds[i] > levels[i].delaySeconds() / WARNING_RATIO
          && !levels[i].allowed().contains(value)) {
        return violation(levels[i], outsideSeconds[i], value, nanos);
      }
    }
    return null;
  }

  void clear() {
    Arrays.fill(outsideSeconds, 0);
  }

  private Violation violation(Limits.Limit level, double lastedSeconds, double value, long nanos) {
    // A protection without a level reports how long its condition lasted.
    return level.allowed().max() == 0
        ? new Violation(cause, lastedSeconds, level.delaySeconds(), nanos)
        : new Violation(cause, value, level.brokenBy(value), nanos);
  }
}
