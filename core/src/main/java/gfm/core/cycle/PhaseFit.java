package gfm.core.cycle;

/**
 * The frequency of a sampled angle, as the slope of a weighted straight-line fit. The sampling
 * instants are known only to within a round trip, which a phase-locked loop would pass on.
 */
final class PhaseFit {
  private static final double MEMORY_SECONDS = 1;
  private static final double LEAST_SECONDS = 0.4;
  private static final double TIMING_FLOOR_SECONDS = 1e-4;

  /** The standard error, in rad/s, under which the slope is trusted: 0.008 Hz. */
  private static final double LOCKED_ERROR = 0.05;

  private static final int SURPRISES_TO_RESTART = 5;

  private final double omegaBase;
  private double time;
  private double count;
  private double weight;
  private double meanTime;
  private double meanPhase;
  private double timeTime;
  private double timePhase;
  private double phasePhase;
  private int surprises;

  PhaseFit(double omegaBase) {
    this.omegaBase = omegaBase;
  }

  void observe(double angleRadians, double seconds, double roundTripSeconds) {
    time = count == 0 ? 0 : time + seconds;
    // The phase against a frame that turns at the rated frequency, unwrapped around the fit.
    double expected = meanPhase + (count > 10 ? slope() * (time - meanTime) : 0);
    double surprise = Angles.wrap(angleRadians - omegaBase * time - expected);
    double tolerance = 5 * Math.sqrt(variance()) + 0.01 + omegaBase * roundTripSeconds / 2;
    surprises = time > LEAST_SECONDS / 2 && Math.abs(surprise) > tolerance ? surprises + 1 : 0;
    if (surprises >= SURPRISES_TO_RESTART) {
      clear(); // The grid has jumped, so the past says nothing about it.
    } else if (surprises == 0) {
      double doubt = roundTripSeconds + TIMING_FLOOR_SECONDS;
      add(expected + surprise, 1 / (doubt * doubt), Math.max(0, 1 - seconds / MEMORY_SECONDS));
    }
  }

  /** West's update of weighted means and covariances, with forgetting. */
  private void add(double phase, double sampleWeight, double kept) {
    count = kept * count + 1;
    weight = kept * weight + sampleWeight;
    double dt = time - meanTime;
    double dp = phase - meanPhase;
    meanTime += dt * sampleWeight / weight;
    meanPhase += dp * sampleWeight / weight;
    timeTime = kept * timeTime + sampleWeight * dt * (time - meanTime);
    timePhase = kept * timePhase + sampleWeight * dt * (phase - meanPhase);
    phasePhase = kept * phasePhase + sampleWeight * dp * (phase - meanPhase);
  }

  double frequencyPu() {
    return 1 + slope() / omegaBase;
  }

  boolean isLocked() {
    // Var(slope) = σ² / (n · Var(t))
    return surprises == 0
        && time >= LEAST_SECONDS
        && count > 5
        && variance() * weight < LOCKED_ERROR * LOCKED_ERROR * count * timeTime;
  }

  void clear() {
    time = 0;
    count = 0;
    weight = 0;
    meanTime = 0;
    meanPhase = 0;
    timeTime = 0;
    timePhase = 0;
    phasePhase = 0;
    surprises = 0;
  }

  private double slope() {
    return timeTime > 0 ? timePhase / timeTime : 0;
  }

  private double variance() {
    return weight > 0 ? Math.max(0, phasePhase - slope() * timePhase) / weight : 0;
  }
}
