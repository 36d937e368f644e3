package gfm.control;

import gfm.numerics.Decimals;
import java.util.stream.IntStream;

/**
 * The wanted poles: (λ + a)(λ² + 2 ξ ω_n λ + ω_n²), with T_s = 4 / (ξ ω_n).
 *
 * @param thirdPole a, in 1/s, so the pole lies at −a
 */
public record PoleSpec(double damping, double settlingSeconds, double thirdPole) {
  /** A predicted step meets the ask within these. The real one may add a point, and a twentieth. */
  private static final double OVERSHOOT_POINTS = 2;

  private static final double SETTLING_SHARE = 0.2;

  /**
   * A peak that just leaves the band of 2 % adds half a swing to the settling time. So the ask's
   * own settling time counts for any band in this range.
   */
  private static final Range SETTLING_BANDS = new Range(0.015, 0.025);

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

  /** An ask that this link gives with ease, made slower by a factor. It has round values. */
  public static PoleSpec usualFor(Sampling link, double slowness) {
    return new PoleSpec(
        0.707,
        Decimals.round(slowness * Math.max(1, 12 * link.lagSeconds()), 2),
        Decimals.round(Math.min(20, 0.2 / link.lagSeconds()) / slowness, 2));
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

  /** Whether a step overshoots within 2 points of the pair's own, and settles within 20 % of it. */
  public boolean isMetBy(StepResponse step) {
    int samples = 1000;
    double interval = 2 * settlingSeconds / samples;
    double[] values = IntStream.range(0, samples).mapToDouble(k -> stepAt(k * interval)).toArray();
    var own = new StepResponse(values, interval, 0, 1);
    double seconds = step.settlingSeconds();
    return Math.abs(step.overshootPercent() - overshootPercent()) <= OVERSHOOT_POINTS
        && seconds >= (1 - SETTLING_SHARE) * own.settlingSeconds(SETTLING_BANDS.max())
        && seconds <= (1 + SETTLING_SHARE) * own.settlingSeconds(SETTLING_BANDS.min());
  }

  /** The pair's own unit step: 1 − e^{σt} (cos ω_d t − (σ / ω_d) sin ω_d t). */
  double stepAt(double seconds) {
    Complex pole = dominantPole();
    Complex mode = pole.times(seconds).exp();
    return 1 - mode.re() + pole.re() / pole.im() * mode.im();
  }
}
