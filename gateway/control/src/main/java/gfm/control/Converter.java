package gfm.control;

/**
 * A converter as its terminals show it: a voltage source with droops of its own, behind an
 * impedance.
 *
 * @param lagSeconds the time constant with which it follows both references
 */
public record Converter(OwnDroop droop, OutputImpedance impedance, double lagSeconds) {
  /** The paper's converter, whose terminals follow the references at once. */
  public static final Converter IDEAL =
      new Converter(new OwnDroop(0, 0, 0), new OutputImpedance(0, 0, 0, 0, 0, 0), 0);

  /**
   * ω = ω_ref − dp p and E = E_ref − dq q, on low-pass filtered powers. The loop is assumed to add
   * dp p, through the same filter, to the law's ω_u. The converter then runs at ω_u.
   */
  public record OwnDroop(double dp, double dq, double filterSeconds) {
    /**
     * The weight of a new sample in the filter of the added term. That term feeds p back with a
     * delay, so its filter must span a few samples even if the converter's does not.
     */
    public static double compensationWeight(double intervalSeconds, double filterSeconds) {
      return Math.min(0.4, -StrictMath.expm1(-intervalSeconds / (filterSeconds + 1e-12)));
    }
  }

  /**
   * In the rotating frame, Z(s) = R + jX (1 − s T) + (X + ΔL) s / ω_b + R_t s / (s + ω_t).
   *
   * @param extraInductancePu ΔL, which is zero for a real reactor and −X for a virtual one
   * @param reactanceLagSeconds T, the lag of a virtual reactance
   * @param transientResistancePu R_t, which a voltage loop removes below its corner frequency
   * @param cornerRadiansPerSecond ω_t
   */
  public record OutputImpedance(
      double resistancePu,
      double reactancePu,
      double extraInductancePu,
      double reactanceLagSeconds,
      double transientResistancePu,
      double cornerRadiansPerSecond) {}
}
