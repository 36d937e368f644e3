package gfm.cycle.estimator;

/**
 * Tells a-b-c from a-c-b by which of the two better explains how the voltage's angle moves. Samples
 * that are whole half cycles apart fit both alike, and then the rotation stays unknown.
 */
public final class PhaseRotation {
  private static final double MEMORY_SHARE = 0.98; // Old steps fade, so a rewiring shows.
  private static final double LEAST_TURN_RADIANS = 0.6; // Noise outweighs a smaller turn.
  private static final double LEAST_MISFIT_RADIANS = 2; // One step is no proof.
  private static final double HALF_CYCLE_SHARE = 0.015; // The grid may be 1 % off, plus noise.

  private double halfCycleMisfit;
  private double turnedRadians;
  private double lastAngle = Double.NaN;
  private double expectedRadians;
  private double forwardMisfit;
  private double reverseMisfit;

  /** Takes an angle, and how far a forward system turns between the samples. */
  public void observe(double angleRadians, double turnRadians) {
    expectedRadians += turnRadians;
    if (expectedRadians < LEAST_TURN_RADIANS && !Double.isNaN(lastAngle)) {
      return;
    }
    if (!Double.isNaN(lastAngle)) {
      double moved = angleRadians - lastAngle;
      forwardMisfit = MEMORY_SHARE * forwardMisfit + Math.abs(Angles.wrap(moved - expectedRadians));
      reverseMisfit = MEMORY_SHARE * reverseMisfit + Math.abs(Angles.wrap(moved + expectedRadians));
      halfCycleMisfit = MEMORY_SHARE * halfCycleMisfit + Math.abs(beyondHalfTurns(moved));
      turnedRadians = MEMORY_SHARE * turnedRadians + expectedRadians;
    }
    lastAngle = angleRadians;
    expectedRadians = 0;
  }

  public boolean isForward() {
    return reverseMisfit > 2 * forwardMisfit + LEAST_MISFIT_RADIANS;
  }

  public boolean isReversed() {
    return forwardMisfit > 2 * reverseMisfit + LEAST_MISFIT_RADIANS;
  }

  /** Whether the device takes its samples whole half cycles apart, whenever they are read. */
  boolean isSampledAtHalfCycles() {
    return halfCycleMisfit < HALF_CYCLE_SHARE * turnedRadians && !isForward() && !isReversed();
  }

  /** What is left of an angle without the nearest multiple of π. */
  static double beyondHalfTurns(double radians) {
    return Angles.wrap(2 * radians) / 2;
  }

  public void clear() {
    halfCycleMisfit = 0;
    turnedRadians = 0;
    lastAngle = Double.NaN;
    forwardMisfit = 0;
    reverseMisfit = 0;
  }
}
