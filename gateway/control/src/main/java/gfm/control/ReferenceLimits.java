package gfm.control;

/** The clamps and slew limits on ω_u and E_u. */
public record ReferenceLimits(
    Range frequency, Range voltage, double frequencySlewPerSecond, double voltageSlewPerSecond) {
  /** No limits, as in the paper. */
  public static final ReferenceLimits NONE =
      new ReferenceLimits(
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          Double.MAX_VALUE,
          Double.MAX_VALUE);

  public ReferenceLimits {
    Require.positive("the frequency slew limit", frequencySlewPerSecond);
    Require.positive("the voltage slew limit", voltageSlewPerSecond);
  }

  /** The ω_u nearest the wanted one that can be reached in this time. */
  public double nextFrequency(double present, double wanted, double seconds) {
    return frequency.clamp(slewed(present, wanted, frequencySlewPerSecond * seconds));
  }

  /** The E_u nearest the wanted one that can be reached in this time. */
  public double nextVoltage(double present, double wanted, double seconds) {
    return voltage.clamp(slewed(present, wanted, voltageSlewPerSecond * seconds));
  }

  private static double slewed(double present, double wanted, double maxChange) {
    return Math.max(present - maxChange, Math.min(present + maxChange, wanted));
  }
}
