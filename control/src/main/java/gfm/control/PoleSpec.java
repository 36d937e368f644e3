package gfm.control;

/**
 * The wanted poles: (λ + a)(λ² + 2 ξ ω_n λ + ω_n²), with T_s = 4 / (ξ ω_n).
 *
 * @param thirdPole a, in 1/s, so the pole lies at −a
 */
public record PoleSpec(double damping, double settlingSeconds, double thirdPole) {
  public PoleSpec {
    Require.that(damping > 0 && damping <= 1, "damping must be above 0 and at most 1");
    Require.positive("the settling time", settlingSeconds);
    Require.positive("the third pole", thirdPole);
  }

  /** The damping ratio whose step response overshoots by this much. */
  public static double dampingFor(double overshootPercent) {
    Require.that(
        overshootPercent >= 0 && overshootPercent < 100, "overshoot must be from 0 to under 100 %");
    // ξ = 1 / √(1 + (π / ln M)²)
    return 1 / Math.hypot(1, Math.PI / Math.log(overshootPercent / 100));
  }

  /** M = exp(−π ξ / √(1 − ξ²)). The paper's formula lacks the π. */
  public double overshootPercent() {
    return 100 * Math.exp(-Math.PI * damping / Math.sqrt(1 - damping * damping));
  }

  /** The upper pole of the dominant pair. */
  public Complex dominantPole() {
    double decay = 4 / settlingSeconds;
    // A tiny imaginary part lets a critically damped pair be placed like any other complex pair.
    return new Complex(-decay, decay / damping * Math.max(1e-4, Math.sqrt(1 - damping * damping)));
  }
}
