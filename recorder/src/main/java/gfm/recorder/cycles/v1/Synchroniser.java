package gfm.recorder.cycles.v1;

import gfm.control.ReferenceLimits;
import gfm.control.Sampling;
import gfm.cycle.Angles;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;

/** Steers an inverter behind an open breaker into step with the grid. */
final class Synchroniser {
  private static final double MAX_SLIP_PU = 0.01;
  private static final double FILTER_SECONDS = 0.1;
  private static final double SLIP_FILTER_SECONDS = 0.3;

  /** What sensor noise may add to a single sample that is really inside the window. */
  private static final double NOISE_ALLOWANCE = 0.03;

  private final StartStopTiming.Window window;
  private final ReferenceLimits limits;
  private final double omegaBase;
  private final double ratePerSecond;
  private final Rotation rotation = new Rotation();
  private double trim;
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
    ratePerSecond = Math.min(6, 0.25 / (sampling.periodSeconds() + sampling.delaySeconds()));
    clear();
  }

  void exchange(CheckpointCodec checkpoint) {
    rotation.exchange(checkpoint);
    trim = checkpoint.keep(trim);
    lastAngle = checkpoint.keep(lastAngle);
    angle = checkpoint.keep(angle);
    mismatch = checkpoint.keep(mismatch);
    slip = checkpoint.keep(slip);
    insideSeconds = checkpoint.keep(insideSeconds);
  }

  void clear() {
    rotation.clear();
    trim = 0;
    lastAngle = 0;
    angle = Math.PI;
    mismatch = 0;
    slip = 0;
    insideSeconds = 0;
  }

  /** Moves the references for one sample, and says whether the breaker may close. */
  boolean steer(Sample sample, GridTracker grid, double seconds, References references) {
    if (!(sample.voltage > grid.voltage() / 2) || sample.stopped) {
      clear(); // The inverter is still starting.
      return false;
    }
    rotation.observe(sample.angleRadians, omegaBase * seconds);
    double ahead = Angles.wrap(sample.angleRadians - sample.gridAngleRadians);
    double above = sample.voltage - sample.gridVoltage;
    double weight = Math.min(1, seconds / FILTER_SECONDS);
    angle += weight * (ahead - angle);
    mismatch += weight * (above - mismatch);
    slip +=
        (Angles.wrap(ahead - lastAngle) / omegaBase - slip * seconds)
            / Math.max(seconds, SLIP_FILTER_SECONDS);
    lastAngle = ahead;

    // ω_u = ω_g − (k φ + k²/4 ∫φ) / ω_b, critically damped. The integral waits for the last
    // stretch.
    if (Math.abs(ahead) < 0.05) {
      trim -= seconds * ratePerSecond * ratePerSecond / 4 * ahead / omegaBase;
    }
    double pull = Math.max(-MAX_SLIP_PU, Math.min(MAX_SLIP_PU, ratePerSecond * ahead / omegaBase));
    references.omegaU =
        limits.nextFrequency(references.omegaU, steadyFrequency(grid) - pull, seconds);
    references.eU =
        limits.nextVoltage(references.eU, references.eU - seconds * ratePerSecond * above, seconds);

    boolean inside =
        Math.abs(angle) <= window.angleRadians()
            && Math.abs(ahead) <= window.angleRadians() + NOISE_ALLOWANCE
            && Math.abs(mismatch) <= window.voltagePu()
            && Math.abs(above) <= window.voltagePu() + NOISE_ALLOWANCE
            && Math.abs(slip) <= window.frequencyPu();
    insideSeconds = inside ? insideSeconds + seconds : 0;
    return inside
        && insideSeconds >= window.dwellSeconds()
        && grid.isLocked()
        && grid.isForward()
        && rotation.isForward();
  }

  /** The frequency reference that holds the angle still. */
  double steadyFrequency(GridTracker grid) {
    return grid.frequency() + trim;
  }

  boolean isReversed() {
    return rotation.isReversed();
  }
}
