package gfm.cycle.estimator;

/**
 * The frequency of a sampled angle, as the slope of a straight-line fit. The sampling instants are
 * known only to within a round trip, which a phase-locked loop would pass on.
 */
final class PhaseFit {
  private static final double LEAST_SECONDS = 0.4; // A shorter fit can agree by chance.
  private static final double TIMING_FLOOR_SECONDS = 1e-4; // No sample gets infinite weight.
  private static final double TOLERANCE_RADIANS_PER_SECOND = 0.05; // 0.008 Hz does no harm.
  private static final double CHANGE_SIGMAS = 4; // Noise must not restart the fit.

  private final double omegaBase;
  private final LineFit steady = new LineFit(1);
  private final LineFit recent = new LineFit(0.08);
  private double time;

  PhaseFit(double omegaBase) {
    this.omegaBase = omegaBase;
  }

  void observe(double angleRadians, double seconds, double roundTripSeconds) {
    time += seconds;
    // The phase against a frame that turns at the rated frequency, unwrapped around the fit.
    double expected = steady.at(time);
    double phase = expected + Angles.wrap(angleRadians - omegaBase * time - expected);
    double timingError = roundTripSeconds + TIMING_FLOOR_SECONDS;
    steady.add(time, phase, 1 / (timingError * timingError), seconds);
    recent.add(time, phase, 1 / (timingError * timingError), seconds);
    if (Math.abs(recent.slope() - steady.slope())
        > TOLERANCE_RADIANS_PER_SECOND + CHANGE_SIGMAS * recent.slopeError()) {
      clear(); // The grid's frequency or phase has changed, so the older samples no longer apply.
    }
  }

  double frequencyPu() {
    return 1 + steady.slope() / omegaBase;
  }

  boolean isLocked() {
    return time >= LEAST_SECONDS && steady.slopeError() < TOLERANCE_RADIANS_PER_SECOND;
  }

  void clear() {
    time = 0;
    steady.clear();
    recent.clear();
  }
}
