package gfm.cycle.estimator;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.cycle.record.Sample;

/** Estimates the grid's frequency and voltage from the inverter's measurements alone. */
public final class GridTracker {
  private static final double CONNECTED_FILTER_SECONDS = 0.2; // The angle's derivative is noisy.
  private static final double OPEN_FILTER_SECONDS = 0.1; // This averages the sensors' noise.
  private static final double SETTLE_SECONDS = 0.4; // A grid that has just come may still move.
  private static final double LIVE_PU = 0.2; // Below this voltage the angle is mostly noise.
  private static final double STEP_PU = 0.02; // A reading this far from the mean is a step.
  private static final double STEP_SHARE = 0.02; // Ripple adds this share of the voltage.
  private static final double STEP_SCATTERS = 4; // Noise adds this many mean changes.
  private static final double WANTED_ERROR_PU = 0.002; // Noisy readings are averaged down to this.
  private static final double LONGEST_FILTER_SECONDS = 1; // A start must not wait for longer.
  private static final double LOCK_ERROR_PU = 0.0005; // A frequency further off is still moving.

  private final double omegaBase;
  private final boolean behindBreaker;
  private final GridEstimate grid;
  private final PhaseFit fit;
  private final PhaseRotation rotation = new PhaseRotation();
  private double steadySeconds;
  private double lastMagnitude;
  private double scatter;
  private double lastAngle;
  private double fittedAngle;

  public GridTracker(Bases bases, boolean behindBreaker, GridEstimate grid) {
    this.grid = grid;
    omegaBase = bases.radiansPerSecond();
    this.behindBreaker = behindBreaker;
    fit = new PhaseFit(omegaBase);
  }

  /** With no current in the line, the sensors see the grid itself. */
  public void observeOpen(Sample sample, double seconds) {
    double magnitude = behindBreaker ? sample.gridVoltage : sample.voltage;
    double angle = behindBreaker ? sample.gridAngleRadians : sample.angleRadians;
    double tolerance = STEP_PU + STEP_SHARE * grid.voltage + STEP_SCATTERS * scatter;
    boolean stepped = Math.abs(magnitude - grid.voltage) > tolerance;
    scatter += 0.05 * (Math.min(tolerance, Math.abs(magnitude - lastMagnitude)) - scatter);
    lastMagnitude = magnitude;
    // A low-pass leaves σ √(T / 2τ) of the noise.
    double ratio = scatter / WANTED_ERROR_PU;
    double filterSeconds =
        Math.max(
            OPEN_FILTER_SECONDS, Math.min(LONGEST_FILTER_SECONDS, seconds * ratio * ratio / 2));
    steadySeconds = stepped ? 0 : steadySeconds + seconds;
    double weight =
        stepped ? 1 : Math.min(1, seconds / Math.min(filterSeconds, steadySeconds + 1e-9));
    grid.voltage += weight * (magnitude - grid.voltage);
    grid.deltaRadians = 0;
    grid.voltageSteady =
        steadySeconds >= Math.max(SETTLE_SECONDS, filterSeconds) && grid.voltage > LIVE_PU;
    grid.locked = grid.voltageSteady;
    if (!(magnitude > LIVE_PU)) {
      fit.clear();
      rotation.clear();
    } else if (!Double.isNaN(angle)) {
      rotation.observe(angle, omegaBase * seconds);
      fitFrequency(angle, seconds, sample.roundTripNanos * 1e-9);
    }
    if (!behindBreaker && !Double.isNaN(sample.frequency)) {
      grid.frequency += weight * (sample.frequency - grid.frequency);
      grid.locked &= Math.abs(sample.frequency - grid.frequency) < LOCK_ERROR_PU;
    } else if (!Double.isNaN(angle)) {
      grid.locked &= fit.isLocked();
      grid.frequency = fit.isLocked() ? fit.frequencyPu() : grid.frequency;
    }
    describeRotation();
  }

  private void describeRotation() {
    grid.forward = rotation.isForward();
    grid.reversed = steadySeconds >= SETTLE_SECONDS / 2 && rotation.isReversed();
    grid.sampledAtHalfCycles = rotation.isSampledAtHalfCycles();
  }

  /**
   * A read can come up to a refresh later than its sample, which is too rough for the fit. If the
   * samples are whole half cycles apart, the rest of the angle's step is the slip. The fit then
   * gets the angle that a sample at the time of the read would have had.
   */
  private void fitFrequency(double angle, double seconds, double roundTripSeconds) {
    double slip = PhaseRotation.beyondHalfTurns(angle - lastAngle);
    double atRead = Angles.wrap(fittedAngle + omegaBase * seconds + slip);
    fittedAngle = rotation.isSampledAtHalfCycles() ? atRead : angle;
    lastAngle = angle;
    fit.observe(fittedAngle, seconds, roundTripSeconds);
  }

  /** At the moment of connection the references are the best estimate there is. */
  public void connectAt(double omegaU, double terminalVoltage) {
    grid.frequency = omegaU;
    grid.voltage = terminalVoltage;
    grid.deltaRadians = 0;
    steadySeconds = 0;
    fit.clear();
    rotation.clear();
    describeRotation();
  }

  /** With current flowing, the grid is seen through the line. */
  public void observeConnected(Sample sample, double seconds, Line line, double omegaU) {
    double delta = line.angleRadians(sample.p, sample.q, sample.voltage);
    double weight = Math.min(1, seconds / CONNECTED_FILTER_SECONDS);
    // ω_g = ω_u − (dδ/dt) / ω_b, through a low-pass.
    grid.frequency +=
        weight * (omegaU - grid.frequency)
            - Angles.wrap(delta - grid.deltaRadians)
                / (omegaBase * Math.max(seconds, CONNECTED_FILTER_SECONDS));
    if (sample.voltage > LIVE_PU) {
      grid.voltage +=
          weight * (line.gridVoltage(sample.p, sample.q, sample.voltage) - grid.voltage);
    }
    grid.deltaRadians = delta;
    grid.locked = true;
  }
}
