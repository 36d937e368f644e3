package gfm.cycle.limit;

import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Decides from the measurements whether a disabled inverter is really off. */
public final class StopCheck {
  private static final double LEAST_VOLTAGE_PU = 0.5; // On a dead grid, |s| / V is only noise.

  /** One sample could have caught a rippling current at its zero. */
  public static final int OFF_SAMPLES = 3;

  private final boolean hasRunning;
  private final boolean measuresCurrent;
  private final double confirmSeconds;
  private final double reactionSeconds;
  private final double tripCurrent;
  private boolean off = true;
  private boolean failed;
  private boolean testing;
  private double disabledSeconds;
  private double onSeconds;
  private long offSamples;

  public StopCheck(Settings settings, InverterCapabilities capabilities) {
    hasRunning = capabilities.running();
    measuresCurrent = capabilities.current();
    confirmSeconds = settings.sequence().confirmSeconds();
    reactionSeconds = settings.limits().maxSampleAgeSeconds() + settings.sampling().delaySeconds();
    tripCurrent = settings.limits().trip(TripCause.OVER_CURRENT).allowed().max();
  }

  /** False for a current that is NaN. */
  public boolean showsOff(Sample sample) {
    return (!hasRunning || sample.stopped) && current(sample) <= Sample.OFF_CURRENT_PU;
  }

  /** From powers the current is |s| / V, which on a dead grid is noise over noise. */
  private double current(Sample sample) {
    return measuresCurrent
        ? sample.current
        : Math.sqrt(sample.p * sample.p + sample.q * sample.q)
            / Math.max(LEAST_VOLTAGE_PU, sample.voltage);
  }

  void enabled() {
    off = false;
    testing = !hasRunning;
    disabledSeconds = 0;
    onSeconds = 0;
    offSamples = 0;
  }

  /**
   * One cycle with the output disabled.
   *
   * @param sample null if the cycle brought none that is usable
   * @return the failure, in the cycle in which it becomes one
   */
  @Nullable Violation disabled(@Nullable Sample sample, double seconds, long nanos) {
    disabledSeconds += seconds;
    boolean overCurrent = false;
    if (sample != null) {
      offSamples = showsOff(sample) ? offSamples + 1 : 0;
      overCurrent = current(sample) > tripCurrent;
    }
    testing &= disabledSeconds < confirmSeconds / 2 && (offSamples > 0 || sample == null);
    if (offSamples >= OFF_SAMPLES && !testing) {
      off = true;
      failed = false;
      onSeconds = 0;
    } else if (!off || (sample != null && offSamples == 0)) {
      off = false;
      onSeconds += seconds;
    }
    if (failed || !(onSeconds > confirmSeconds || (overCurrent && onSeconds > reactionSeconds))) {
      return null;
    }
    failed = true;
    return new Violation(TripCause.OUTPUT_ON, onSeconds, confirmSeconds, nanos);
  }

  /**
   * Without a running point, an inverter that runs on at no load looks like one that is off. So for
   * a while its angle is turned, at this rate in pu of current a second, to make it show.
   */
  double testRate() {
    return testing ? 5 * Sample.OFF_CURRENT_PU / confirmSeconds : 0;
  }

  boolean isOff() {
    return off;
  }

  boolean hasFailed() {
    return failed;
  }
}
