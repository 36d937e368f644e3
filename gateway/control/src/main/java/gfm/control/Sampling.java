package gfm.control;

/**
 * The timing of a link, which turns the continuous loop into a sampled one.
 *
 * @param delaySeconds from a sample to the effect of the references computed from it
 * @param filterSeconds time constant of the low-pass on p, q and V; zero for none
 */
public record Sampling(double periodSeconds, double delaySeconds, double filterSeconds) {
  /** Each period of delay adds two states to the eigenvalue problem. */
  public static final int MAX_DELAY_PERIODS = 50;

  public Sampling {
    Require.positive("the period", periodSeconds);
    Require.notNegative("the delay", delaySeconds);
    Require.notNegative("the filter's time constant", filterSeconds);
    Require.that(
        delaySeconds / periodSeconds < MAX_DELAY_PERIODS + 1e-6,
        "the delay must be at most "
            + MAX_DELAY_PERIODS
            + " periods; a shorter period gains nothing");
  }

  /** The period, the delay and the filter's time constant together. */
  public double lagSeconds() {
    return periodSeconds + delaySeconds + filterSeconds;
  }

  int wholeDelayPeriods() {
    return (int) Math.floor(delaySeconds / periodSeconds + 1e-9);
  }

  /** How far into a period the next references take effect. */
  double partialDelaySeconds() {
    return Math.max(0, delaySeconds - wholeDelayPeriods() * periodSeconds);
  }

  /** α in y[k] = y[k−1] + α (u[k] − y[k−1]). */
  static double filterWeight(double elapsedSeconds, double filterSeconds) {
    return filterSeconds == 0 ? 1 : -StrictMath.expm1(-elapsedSeconds / filterSeconds);
  }
}
