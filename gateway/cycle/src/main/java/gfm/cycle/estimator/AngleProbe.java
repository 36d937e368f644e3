package gfm.cycle.estimator;

import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;

/**
 * Turns the converter's angle to and fro, by φ = A (1 − cos Ωt), and measures |Δs / Δφ|. On a grid
 * that is about 1 / |Z|. With the line open, or alone with a load, it is zero.
 */
public final class AngleProbe {
  private static final int RAW_P = 0;
  private static final int RAW_Q = 1;
  private static final int CLEAN_P = 2;
  private static final int CLEAN_Q = 3;
  private static final int ANGLE = 4;
  private static final int CONDUCTANCE = 5;
  private static final int SUSCEPTANCE = 6;

  // A faster wave would meet the inner loops.
  private static final double SHORTEST_WAVE_SECONDS = 0.1;
  private static final double SAMPLES_PER_WAVE = 6; // The fit has four unknowns.
  // This bounds the current if the grid is there.
  private static final double LARGEST_RADIANS = 0.04;
  // A drift that begins within a wave can cancel this share of it.
  private static final double BEND_SHARE = 0.2;
  private static final double SLEW_SHARE = 0.8; // The law needs the rest of the slew limit.
  private static final double MARGIN_SIGMAS = 3; // Noise must not decide the verdict.
  private static final double FEW_SAMPLES_SIGMAS = 8; // Few samples understate the noise.

  private final double omegaBase;
  private final double delaySeconds;
  private final double slewPerSecond;
  private final SineFit fit = new SineFit(7);
  private double waveSeconds;
  private double seconds;
  private double fittedSeconds;
  private double amplitudeRadians;
  private double omegaBefore;
  private double angle;
  private double plannedRadians;
  private double firstVoltage;
  private boolean active;

  public AngleProbe(Settings settings) {
    omegaBase = settings.bases().radiansPerSecond();
    delaySeconds = settings.sampling().delaySeconds();
    slewPerSecond = settings.limits().references().frequencySlewPerSecond();
  }

  /**
   * Begins a wave that is slow enough for samples this far apart.
   *
   * @param radians A, whose sign is the direction
   * @param laterRadians how large A may have to become, which the slew limit must allow
   */
  public void start(double radians, double laterRadians, double intervalSeconds, double omegaU) {
    // max |dω/dt| = A Ω² / ω_b
    double most = Math.min(LARGEST_RADIANS, laterRadians);
    double slewSeconds = 2 * Math.PI * Math.sqrt(most / (SLEW_SHARE * slewPerSecond * omegaBase));
    double linkSeconds = Math.max(SAMPLES_PER_WAVE * intervalSeconds, Math.PI * delaySeconds);
    waveSeconds = Math.max(Math.max(SHORTEST_WAVE_SECONDS, slewSeconds), linkSeconds);
    active = true;
    seconds = 0;
    fittedSeconds = 0;
    omegaBefore = omegaU;
    angle = 0;
    plannedRadians = 0;
    fit.clear();
    resize(radians);
  }

  /** Sets A, as far as the slew limit allows. Within a wave this leaves the angle an offset. */
  public void resize(double radians) {
    double rate = 2 * Math.PI / waveSeconds;
    double most = Math.min(LARGEST_RADIANS, SLEW_SHARE * slewPerSecond * omegaBase / (rate * rate));
    amplitudeRadians = Math.max(-most, Math.min(most, radians));
  }

  /** Takes a sample and the ω_u in force since the last one; true if a wave has just ended. */
  public boolean observe(Sample raw, Sample clean, double omegaU, double elapsedSeconds) {
    long before = waves();
    double rate = 2 * Math.PI / waveSeconds;
    plannedRadians +=
        amplitudeRadians
            * (Angles.cos(rate * seconds) - Angles.cos(rate * (seconds + elapsedSeconds)));
    firstVoltage = fittedSeconds == 0 ? raw.voltage : firstVoltage;
    seconds += elapsedSeconds;
    fittedSeconds += elapsedSeconds;
    // The whole angle counts, since the law and its limits change what is really sent.
    angle += omegaBase * (omegaU - omegaBefore) * elapsedSeconds;
    fit.set(RAW_P, raw.p);
    fit.set(RAW_Q, raw.q);
    fit.set(CLEAN_P, clean.p);
    fit.set(CLEAN_Q, clean.q);
    fit.set(ANGLE, angle);
    // In an island the law moves the voltage, and the powers with it, but not the admittance.
    double scale = firstVoltage * firstVoltage / (raw.voltage * raw.voltage + 1e-9);
    fit.set(CONDUCTANCE, scale * raw.p);
    fit.set(SUSCEPTANCE, scale * raw.q);
    // Fitting the wave at its true size keeps a small first wave from diluting the later ones.
    fit.add(seconds, plannedRadians, amplitudeRadians * Angles.sin(rate * seconds));
    return waves() > before;
  }

  /** What to add to ω_u for an interval of about this length. */
  public double omegaOffset(double intervalSeconds) {
    if (!active) {
      return 0;
    }
    double rate = 2 * Math.PI / waveSeconds;
    return amplitudeRadians * rate / omegaBase * Angles.sin(rate * (seconds + intervalSeconds / 2));
  }

  /** The size of A. */
  public double amplitudeRadians() {
    return Math.abs(amplitudeRadians);
  }

  public double gridCyclesPerWave() {
    return omegaBase * waveSeconds / (2 * Math.PI);
  }

  public long waves() {
    return (long) (seconds / waveSeconds + 1e-9);
  }

  /** The most that |Δs / Δφ| can be, in pu per radian. Ripple and transients only raise it. */
  public double sensitivityAtMost() {
    // The raw powers are the quieter in an island, until the filter has dropped the grid's ripple.
    return Math.min(
        Math.min(sensitivity(RAW_P, RAW_Q, 1), sensitivity(CONDUCTANCE, SUSCEPTANCE, 1)),
        sensitivity(CLEAN_P, CLEAN_Q, 1));
  }

  /** The least that |Δs / Δφ| can be. */
  public double sensitivityAtLeast() {
    return sensitivity(CLEAN_P, CLEAN_Q, -2);
  }

  /** NaN, which passes no test, until there are enough samples. */
  private double sensitivity(int p, int q, double side) {
    if (fittedSeconds < waveSeconds - 1e-9 || fit.freedom() < 2) {
      return Double.NaN;
    }
    // The fit's amplitudes are per radian of the planned wave.

    double margin =
        (MARGIN_SIGMAS + FEW_SAMPLES_SIGMAS / fit.freedom())
            * Math.sqrt((fit.variance(p) + fit.variance(q)) / 2);
    double hidden = side > 0 ? BEND_SHARE * driftPu(p, q) / Math.abs(amplitudeRadians) : 0;
    return (Math.sqrt(fit.amplitudeSquared(p) + fit.amplitudeSquared(q)) + side * margin + hidden)
        / Math.sqrt(fit.amplitudeSquared(ANGLE));
  }

  /** How far the powers drift during a wave, beyond what their scatter explains. */
  private double driftPu(int p, int q) {
    double slope = Math.sqrt(fit.slope(p) * fit.slope(p) + fit.slope(q) * fit.slope(q));
    return Math.max(0, slope * waveSeconds - 3 * Math.sqrt(residual(p, q)));
  }

  /** The standard deviation of the powers around the fit. */
  public double scatterPu() {
    double raw = Math.min(residual(RAW_P, RAW_Q), residual(CONDUCTANCE, SUSCEPTANCE));
    return Math.sqrt(Math.min(raw, residual(CLEAN_P, CLEAN_Q)));
  }

  private double residual(int p, int q) {
    return (fit.residualVariance(p) + fit.residualVariance(q)) / 2;
  }

  /** Forgets the samples so far, and whatever transient is in them. */
  public void restartFit() {
    seconds -= (double) waves() * waveSeconds;
    fittedSeconds = 0;
    fit.clear();
  }

  public boolean isActive() {
    return active;
  }

  public void stop() {
    active = false;
  }
}
