package gfm.cycle.estimator;

import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;

/**
 * Takes the ripple of unbalance and harmonics out of the samples. It follows the voltage's angle,
 * since that, and not the host's clock, says where in the grid's cycle a sample was taken.
 */
public final class RippleFilter {
  // Less ripple is left in, as it is harmless.
  private static final double NEGLIGIBLE_POWER_PU = 0.01;
  public static final double NEGLIGIBLE_VOLTAGE_PU = 0.002; // The same for V and the angle.
  private static final double TRACKING_RADIANS_PER_SECOND = 6; // It follows slip, not ripple.
  private static final double FREQUENCY_FILTER_SECONDS = 0.5; // A measured frequency is noisy.
  private static final double DELTA_SECONDS = 0.02; // This keeps the noise of δ out of the angle.
  private static final double FIRST_DELTA_SECONDS = 0.15; // At first δ is full of ripple.
  private static final double POOR_TIMING_RADIANS = 0.15; // Ripple alone gives a smaller error.
  private static final double RESONANT_HERTZ = 10; // A nearer alias may be the line's resonance.

  private final boolean enabled;
  private final boolean staggered;
  private final double omegaBase;
  private final int resonantOrders;
  private final RippleCanceller angleRipple;
  private final RippleCanceller ripple;
  private final Sample clean;
  private boolean started;
  private long lastNanos;
  private double ageSeconds;
  private double angle;
  private double slowDelta;
  private double slipPu;
  private double errorPower;

  /** It writes each cleaned sample into the one that is given here. */
  public RippleFilter(Settings settings, Sample clean) {
    this.clean = clean;
    enabled = settings.distortion().filters();
    omegaBase = settings.bases().radiansPerSecond();
    double period = settings.sampling().periodSeconds();
    angleRipple = new RippleCanceller(period, NEGLIGIBLE_VOLTAGE_PU);
    ripple =
        new RippleCanceller(
            period, NEGLIGIBLE_POWER_PU, NEGLIGIBLE_POWER_PU, NEGLIGIBLE_VOLTAGE_PU);
    staggered = SampleStagger.applies(settings);
    int orders = 0;
    double hertz = settings.bases().frequencyHz();
    for (int i = 0; i < RippleCanceller.ORDERS.length; i++) {
      double apart =
          SampleStagger.aliasHertz(RippleCanceller.ORDERS[i] * hertz, period)
              - SampleStagger.aliasHertz(hertz, period);
      orders |= Math.abs(apart) < RESONANT_HERTZ && !staggered ? 1 << i : 0;
    }
    resonantOrders = orders;
  }

  /** Forgets the ripple, because the converter has connected or disconnected. */
  public void restart() {
    started = false;
    ageSeconds = 0;
    slowDelta = 0;
    slipPu = 0;
    errorPower = 0;
    angleRipple.restart();
    ripple.restart();
  }

  /** Cleans the grid's voltage and angle, on whichever side of the breaker they are measured. */
  public void observeOpen(Sample sample, boolean behindBreaker) {
    clean.copyFrom(sample);
    ripple.trustMean(false);
    if (behindBreaker) {
      clean.gridAngleRadians -= follow(sample.nanos, sample.gridAngleRadians, Double.NaN, 1, 0);
      clean.gridVoltage = cleaned(2, sample.gridVoltage);
    } else {
      clean.angleRadians -= follow(sample.nanos, sample.angleRadians, sample.frequency, 1, 0);
      clean.voltage = cleaned(2, sample.voltage);
    }
  }

  /**
   * Cleans p, q and V. The current becomes that of the fundamental.
   *
   * @param bypassed whether it only follows the frequency, and leaves the ripple in
   */
  public void observeConnected(
      Sample sample, double omegaU, double deltaRadians, boolean bypassed) {
    clean.copyFrom(sample);
    // Until the ripple is learned, δ is full of it, and would spoil the angle that it is learned
    // by.
    double elapsedSeconds = started ? (sample.nanos - lastNanos) * 1e-9 : 0;
    slowDelta +=
        Math.min(1, elapsedSeconds / (ripple.isSettled() ? DELTA_SECONDS : FIRST_DELTA_SECONDS))
            * (deltaRadians - slowDelta);
    follow(sample.nanos, sample.angleRadians, sample.frequency, omegaU, slowDelta);
    ripple.trustMean(staggered && errorPower < POOR_TIMING_RADIANS * POOR_TIMING_RADIANS);
    if (!bypassed) {
      clean.p = cleaned(0, sample.p);
      clean.q = cleaned(1, sample.q);
      clean.voltage = cleaned(2, sample.voltage);
    }
    clean.current = Math.sqrt(clean.p * clean.p + clean.q * clean.q) / sample.voltage;
  }

  private double cleaned(int channel, double value) {
    return enabled ? ripple.channel(channel).clean(value) : value;
  }

  /** Moves the cancellers on to this sample, and returns the ripple of the measured angle. */
  private double follow(
      long nanos, double measured, double frequency, double omega, double deltaRadians) {
    double seconds = started ? (nanos - lastNanos) * 1e-9 : 0;
    lastNanos = nanos;
    ageSeconds += seconds;
    angle =
        started || Double.isNaN(measured)
            ? Angles.wrap(angle + omegaBase * (omega + slipPu) * seconds)
            : measured;
    started = true;
    if (Double.isNaN(measured)) {
      double weight = Math.min(1, seconds / Math.min(FREQUENCY_FILTER_SECONDS, ageSeconds + 1e-9));
      slipPu += Double.isNaN(frequency) ? 0 : weight * (frequency - omega - slipPu);
      ripple.advance(angle - deltaRadians, seconds);
      return 0;
    }
    // What is left of the error without its ripple is the error of the sample's time.
    double error = Angles.wrap(measured - angle);
    angleRipple.advance(angle - deltaRadians, seconds);
    double jitter = angleRipple.channel(0).clean(error);
    errorPower += Math.min(0.1, seconds / 0.1) * (error * error - errorPower);
    jitter = enabled && errorPower < POOR_TIMING_RADIANS * POOR_TIMING_RADIANS ? jitter : error;
    ripple.advance(angle + jitter - deltaRadians, seconds);

    // A critically damped tracker, which starts fast: θ += 2 ω_n T e,   ω += ω_n² T e
    double wanted = Math.max(TRACKING_RADIANS_PER_SECOND, 2 / (ageSeconds + 0.07));
    double rate = Math.min(0.25 / (seconds + 1e-9), wanted);
    angle += 2 * rate * seconds * jitter;
    slipPu += rate * rate * seconds * jitter / omegaBase;
    return error - jitter;
  }

  /** Follows a shift of ω_u. Without a measured angle or frequency, the slip stays at zero. */
  public void shiftFrequency(double perUnit) {
    slipPu -= clean.showsFrequency() ? perUnit : 0;
  }

  /** While connected: how much faster than ω_u the converter is measured to run; else zero. */
  public double slipPu() {
    return slipPu;
  }

  /** The peak-to-peak ripple that it removes and that may really be the line's resonance. */
  public double resonantSwing() {
    return swing(resonantOrders);
  }

  private double swing(int orders) {
    return Math.max(ripple.channel(0).swing(orders), ripple.channel(1).swing(orders));
  }

  /** The peak-to-peak ripple that it removes from p or q. */
  public double swing() {
    return swing(-1);
  }

  public boolean isSettled() {
    return ripple.isSettled();
  }

  /** False for a device without the angle, which may give means that have no ripple. */
  public boolean isAliased() {
    return !Double.isNaN(clean.angleRadians) && ripple.isAliased();
  }
}
