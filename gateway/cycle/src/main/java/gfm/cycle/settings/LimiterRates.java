package gfm.cycle.settings;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.TripCause;

/** How fast the limiter may act on a link, and what it can then hold. */
public final class LimiterRates {
  private static final double FASTEST_PER_SECOND = 24; // More rings a cascade on a strong line.
  private static final double SLOWEST_PER_SECOND = 15; // A weak line's events need this much.
  private static final double STRONG_LINE_PU = 0.12; // A weaker line needs a lower rate.
  private static final double OWN_LAG_SECONDS = 0.0085; // The notches and a usual inner loop.
  private static final double RATE_TIMES_LAG_RATIO = 0.3; // More would overshoot.
  // A ramp's excess current peaks below this share of ω_b r / (Z α²).
  private static final double PEAK_SHARE = 0.55;
  private static final double SLEW_SHARE = 0.5; // The limiter needs the rest to catch up.

  private static final double OFF_PU = Parameter.LIMITER_CURRENT.defaultValue();

  private LimiterRates() {}

  public static boolean isOn(Parameters parameters) {
    return parameters.get(Parameter.LIMITER_CURRENT) < OFF_PU;
  }

  /** The steepest ramp of the grid's frequency that trips neither on current nor on power. */
  public static double steepestRampHertzPerSecond(Settings settings, Parameters parameters) {
    double room =
        Math.min(
                settings.limits().trip(TripCause.OVER_CURRENT).allowed().max(),
                settings.limits().trip(TripCause.OVER_POWER).allowed().max())
            - parameters.get(Parameter.LIMITER_CURRENT);
    double interval =
        Math.max(settings.sampling().periodSeconds(), parameters.get(Parameter.SAMPLE_INTERVAL));
    double rate = perSecond(settings, parameters, interval);
    double omegaBase = settings.bases().radiansPerSecond();
    double radians = Math.max(0, room) * impedancePu(parameters);
    double perUnit = radians * rate * rate / (PEAK_SHARE * omegaBase);
    return settings.bases().frequencyHz()
        * Math.min(perUnit, SLEW_SHARE * settings.limits().references().frequencySlewPerSecond());
  }

  /** α, for samples this far apart. */
  public static double perSecond(Settings settings, Parameters parameters, double intervalSeconds) {
    // A ramp's excess goes with 1 / (Z α²), so a weaker line needs less, and gains in margin.
    double strength = Math.sqrt(Math.min(1, STRONG_LINE_PU / impedancePu(parameters)));
    double needed = Math.max(SLOWEST_PER_SECOND, FASTEST_PER_SECOND * strength);
    double lagSeconds = intervalSeconds + delaySeconds(settings, parameters) + OWN_LAG_SECONDS;
    return Math.min(needed, RATE_TIMES_LAG_RATIO / lagSeconds);
  }

  /** From a sample to the effect of its references. */
  public static double delaySeconds(Settings settings, Parameters parameters) {
    return parameters.isMeasured()
        ? parameters.get(Parameter.DELAY) + parameters.get(Parameter.REFERENCE_LAG)
        : settings.sampling().delaySeconds();
  }

  /** From the converter's source to the grid, like the next two. */
  public static double impedancePu(Parameters parameters) {
    double r = resistancePu(parameters);
    double x = reactancePu(parameters);
    return Math.sqrt(r * r + x * x);
  }

  public static double resistancePu(Parameters parameters) {
    return parameters.line().resistancePu()
        + Math.max(0, parameters.get(Parameter.OUTPUT_RESISTANCE));
  }

  public static double reactancePu(Parameters parameters) {
    return parameters.line().reactancePu()
        + Math.max(0, parameters.get(Parameter.OUTPUT_REACTANCE));
  }
}
