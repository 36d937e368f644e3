package gfm.cycle.estimator;

/**
 * The frequency of a sampled angle, as the slope of a straight-line fit. The sampling instants are
 * known only to within a round trip, which a phase-locked loop would pass on.
 */
final class PhaseFit {
  private static final double LEAST_SECONDS = 0.4;
  private static final double TIMING_FLOOR_SECONDS = 1e-4;

  /** The error, in rad/s, that does not matter: 0.008 Hz. */
  private static final double TOLERANCE = 0.05;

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
    double doubt = roundTripSeconds + TIMING_FLOOR_SECONDS;
    steady.add(time, phase, 1 / (doubt * doubt), seconds);
    recent.add(time, phase, 1 / (doubt * doubt), seconds);
    if (Math.abs(recent.slope() - steady.slope()) > TOLERANCE + 4 * recent.slopeError()) {
      clear(); // The grid's frequency or phase has changed, so the older samples no longer apply.
    }
  }

  double frequencyPu() {
    return 1 + steady.slope() / omegaBase;
  }

  boolean isLocked() {
    return time >= LEAST_SECONDS && steady.slopeError() < TOLERANCE;
  }

  void clear() {
    time = 0;
    steady.clear();
    recent.clear();
  }
}
