package gfm.core.cycle;

/** Tells a-b-c from a-c-b by which way the voltage's angle moves between samples. */
final class Rotation {
  private static final double MEMORY = 0.98;

  private double lastAngle = Double.NaN;
  private double agreement;

  /** Takes an angle, and how far a forward system turns between the samples. */
  void observe(double angleRadians, double expectedRadians) {
    // sin(Δθ) sin(ω_b Δt) is positive going forward. It is zero, and says nothing, when the period
    // is a multiple of half a cycle.
    double product = StrictMath.sin(angleRadians - lastAngle) * StrictMath.sin(expectedRadians);
    agreement = MEMORY * agreement + (Double.isNaN(product) ? 0 : product);
    lastAngle = angleRadians;
  }

  boolean isForward() {
    return agreement > threshold();
  }

  boolean isReversed() {
    return agreement < -threshold();
  }

  void clear() {
    lastAngle = Double.NaN;
    agreement = 0;
  }

  /** Low enough for a 0.1 ms period, where each product is only sin²(0.03). */
  private static double threshold() {
    return 0.02;
  }
}
