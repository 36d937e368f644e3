package gfm.cycle.law;

import gfm.control.ReferenceLimits;
import gfm.control.Sampling;
import gfm.cycle.estimator.Angles;
import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.estimator.PhaseRotation;
import gfm.cycle.estimator.RippleCanceller;
import gfm.cycle.estimator.RippleFilter;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.cycle.stage.Demand;

/** Steers an inverter behind an open breaker into step with the grid. */
final class Synchroniser {
  private static final double MAX_SLIP_PU = 0.01; // The frequency stays within its limits.
  private static final double FASTEST_PER_SECOND = 6; // The inner loops must keep up.
  private static final double TRIM_RADIANS = 0.05; // Further out the integral would wind up.
  private static final double FILTER_SECONDS = 0.1; // Noise must not leave the window.
  private static final double LONGEST_FILTER_SECONDS = 0.6; // More noise gets up to this.
  private static final double SLIP_FILTER_SECONDS = 0.3; // The angle's derivative is noisy.

  private static final double NEAR_RADIANS = 0.5; // Further out, ripple cannot be learned.
  private static final double NOISE_ALLOWANCE_PU = 0.03; // One sample may be this far out.
  private static final double HOLDING_WINDOWS = 3; // A closing breaker leaves room to probe.

  private final StartStopTiming.Window window;
  private final ReferenceLimits limits;
  private final double omegaBase;
  private final double ratePerSecond;
  private final PhaseRotation rotation = new PhaseRotation();
  private final RippleCanceller ripple;
  private double trim;
  private double correctionPu;
  private double lastAbove;
  private double scatter;
  private double lastAngle;
  private double angle;
  private double mismatch;
  private double slip;
  private double insideSeconds;

  Synchroniser(Settings settings) {
    window = settings.sequence().window();
    limits = settings.limits().references();
    omegaBase = settings.bases().radiansPerSecond();
    Sampling sampling = settings.sampling();
    ratePerSecond =
        Math.min(FASTEST_PER_SECOND, 0.25 / (sampling.periodSeconds() + sampling.delaySeconds()));
    double negligible = RippleFilter.NEGLIGIBLE_VOLTAGE_PU;
    ripple = new RippleCanceller(sampling.periodSeconds(), negligible, negligible);
    clear();
  }

  void clear() {
    ripple.restart();
    rotation.clear();
    trim = 0;
    correctionPu = 0;
    lastAngle = 0;
    angle = Math.PI;
    mismatch = 0;
    slip = 0;
    insideSeconds = 0;
  }

  /** Moves E_u for one sample, and says what keeps the breaker from closing. */
  StartWait steer(Sample sample, GridEstimate grid, double seconds, Demand demand) {
    if (!(sample.voltage > grid.voltage / 2) || sample.stopped) {
      clear(); // The inverter is still starting.
      return StartWait.INVERTER_RUNNING;
    }
    rotation.observe(sample.angleRadians, omegaBase * seconds);
    double ahead = Angles.wrap(sample.angleRadians - sample.gridAngleRadians);
    double above = sample.voltage - sample.gridVoltage;
    if (Math.abs(ahead) > NEAR_RADIANS) {
      ripple.restart();
    } else {
      // The inverter's angle is clean, and says where in its cycle the grid is.
      ripple.advance(sample.angleRadians - angle, seconds);
      ahead = ripple.channel(0).clean(ahead);
      above = ripple.channel(1).clean(above);
    }
    scatter += 0.02 * (Math.min(NOISE_ALLOWANCE_PU, Math.abs(above - lastAbove)) - scatter);
    lastAbove = above;
    // A low-pass leaves σ √(T / 2τ) of the noise, and that must be well inside the window.
    double ratio = 3 * scatter / Math.min(window.angleRadians(), window.voltagePu());
    double filterSeconds =
        Math.max(FILTER_SECONDS, Math.min(LONGEST_FILTER_SECONDS, seconds * ratio * ratio / 2));
    double weight =
        Math.min(
            1, seconds / (Math.abs(angle) > NOISE_ALLOWANCE_PU ? FILTER_SECONDS : filterSeconds));
    angle += weight * (ahead - angle);
    mismatch += weight * (above - mismatch);
    slip +=
        (Angles.wrap(ahead - lastAngle) / omegaBase - slip * seconds)
            / Math.max(seconds, SLIP_FILTER_SECONDS);
    lastAngle = ahead;

    // ω_u = ω_g − (k φ + k²/4 ∫φ) / ω_b, critically damped. The integral waits for the last
    // stretch.
    if (Math.abs(ahead) < TRIM_RADIANS) {
      trim -= seconds * ratePerSecond * ratePerSecond / 4 * ahead / omegaBase;
    }
    correctionPu = Math.max(-MAX_SLIP_PU, Math.min(MAX_SLIP_PU, ratePerSecond * ahead / omegaBase));

    demand.eU = limits.nextVoltage(demand.eU, demand.eU - seconds * ratePerSecond * above, seconds);

    StartWait outside = outside(ahead, above, demand.closeBreaker ? HOLDING_WINDOWS : 1);
    insideSeconds = outside == StartWait.NOTHING ? insideSeconds + seconds : 0;
    if (grid.sampledAtHalfCycles && !demand.closeBreaker) {
      return StartWait.ROTATION; // No match would be enough, so this is the reason to give.
    }
    if (outside != StartWait.NOTHING || demand.closeBreaker) {
      return outside;
    }
    if (!grid.forward || !rotation.isForward()) {
      return StartWait.ROTATION;
    }
    return insideSeconds < window.dwellSeconds() ? StartWait.DWELL : grid.waitingFor();
  }

  private StartWait outside(double ahead, double above, double width) {
    double allowance = Math.max(NOISE_ALLOWANCE_PU, 4 * scatter);
    if (!(Math.abs(angle) <= width * window.angleRadians()
        && Math.abs(ahead) <= width * (window.angleRadians() + allowance))) {
      return StartWait.ANGLE;
    }
    if (!(Math.abs(mismatch) <= width * window.voltagePu()
        && Math.abs(above) <= width * (window.voltagePu() + allowance))) {
      return StartWait.VOLTAGE;
    }
    return Math.abs(slip) <= width * window.frequencyPu() ? StartWait.NOTHING : StartWait.SLIP;
  }

  boolean isReversed() {
    return rotation.isReversed();
  }

  /** The frequency reference that brings the angle in. */
  double wantedFrequency(GridEstimate grid) {
    return steadyFrequency(grid) - correctionPu;
  }

  /** The frequency reference that holds the angle still. */
  double steadyFrequency(GridEstimate grid) {
    return grid.frequency + trim;
  }
}
