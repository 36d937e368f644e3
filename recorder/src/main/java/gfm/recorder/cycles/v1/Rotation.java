package gfm.recorder.cycles.v1;

import gfm.cycle.record.CheckpointCodec;

/** Tells a-b-c from a-c-b by which way the voltage's angle moves between samples. */
final class Rotation {
  private static final double MEMORY = 0.98;

  /** Low enough for a 50 µs period, where each product is only sin²(0.016). */
  private static final double THRESHOLD = 0.008;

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
    return agreement > THRESHOLD;
  }

  boolean isReversed() {
    return agreement < -THRESHOLD;
  }

  void exchange(CheckpointCodec checkpoint) {
    lastAngle = checkpoint.keep(lastAngle);
    agreement = checkpoint.keep(agreement);
  }

  void clear() {
    lastAngle = Double.NaN;
    agreement = 0;
  }
}
