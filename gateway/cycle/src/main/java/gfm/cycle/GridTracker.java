package gfm.cycle;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;

/** Estimates the grid's frequency and voltage from the inverter's measurements alone. */
final class GridTracker {
  private static final double CONNECTED_FILTER_SECONDS = 0.2;
  private static final double OPEN_FILTER_SECONDS = 0.1;
  private static final double SETTLE_SECONDS = 0.4;

  /** Below this voltage the grid counts as dead, and its angle is not followed. */
  private static final double LIVE_PU = 0.2;

  /** A reading this far from the average is a step, not noise. */
  private static final double STEP_PU = 0.02;

  /** Noisy readings are averaged for longer, until their mean's error is this small. */
  private static final double WANTED_ERROR_PU = 0.002;

  private static final double LONGEST_FILTER_SECONDS = 1;

  private final double omegaBase;
  private final boolean behindBreaker;
  private final PhaseFit fit;
  private final PhaseRotation rotation = new PhaseRotation();
  private double frequency = 1;
  private double voltage;
  private double deltaRadians;
  private double steadySeconds;
  private double lastMagnitude;
  private double scatter;
  private double lastAngle;
  private double fittedAngle;
  private boolean voltageSteady;
  private boolean locked;

  GridTracker(Bases bases, boolean behindBreaker) {
    omegaBase = bases.radiansPerSecond();
    this.behindBreaker = behindBreaker;
    fit = new PhaseFit(omegaBase);
  }

  /** With no current in the line, the sensors see the grid itself. */
  void observeOpen(Sample sample, double seconds) {
    double magnitude = behindBreaker ? sample.gridVoltage : sample.voltage;
    double angle = behindBreaker ? sample.gridAngleRadians : sample.angleRadians;
    double tolerance = STEP_PU + 0.02 * voltage + 4 * scatter;
    boolean stepped = Math.abs(magnitude - voltage) > tolerance;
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
    voltage += weight * (magnitude - voltage);
    deltaRadians = 0;
    voltageSteady = steadySeconds >= Math.max(SETTLE_SECONDS, filterSeconds) && voltage > LIVE_PU;
    locked = voltageSteady;
    if (!(magnitude > LIVE_PU)) {
      fit.clear();
      rotation.clear();
    } else if (!Double.isNaN(angle)) {
      rotation.observe(angle, omegaBase * seconds);
      fitFrequency(angle, seconds, sample.roundTripNanos * 1e-9);
    }
    if (!behindBreaker && !Double.isNaN(sample.frequency)) {
      frequency += weight * (sample.frequency - frequency);
      locked &= Math.abs(sample.frequency - frequency) < 0.0005;
    } else if (!Double.isNaN(angle)) {
      locked &= fit.isLocked();
      frequency = fit.isLocked() ? fit.frequencyPu() : frequency;
    }
  }

  /**
   * A read can come up to a refresh later than its sample, which is too rough for the fit. If the
   * samples are whole half cycles apart, the rest of the angle's step is the slip. The fit then
   * gets the angle that a sample at the time of the read would have had.
   */
  private void fitFrequency(double angle, double seconds, double roundTripSeconds) {
    fittedAngle =
        isSampledAtHalfCycles()
            ? Angles.wrap(
                fittedAngle
                    + omegaBase * seconds
                    + PhaseRotation.beyondHalfTurns(angle - lastAngle))
            : angle;
    lastAngle = angle;
    fit.observe(fittedAngle, seconds, roundTripSeconds);
  }

  /** At the moment of connection the references are the best estimate there is. */
  void connectAt(double omegaU, double terminalVoltage) {
    frequency = omegaU;
    voltage = terminalVoltage;
    deltaRadians = 0;
    steadySeconds = 0;
    fit.clear();
    rotation.clear();
  }

  /** With current flowing, the grid is seen through the line. */
  void observeConnected(Sample sample, double seconds, Line line, double omegaU) {
    double delta = line.angleRadians(sample.p, sample.q, sample.voltage);
    double weight = Math.min(1, seconds / CONNECTED_FILTER_SECONDS);
    // ω_g = ω_u − (dδ/dt) / ω_b, through a low-pass.
    frequency +=
        weight * (omegaU - frequency)
            - Angles.wrap(delta - deltaRadians)
                / (omegaBase * Math.max(seconds, CONNECTED_FILTER_SECONDS));
    if (sample.voltage > LIVE_PU) {
      voltage += weight * (line.gridVoltage(sample.p, sample.q, sample.voltage) - voltage);
    }
    deltaRadians = delta;
    locked = true;
  }

  void shiftFrequency(double perUnit) {
    frequency += perUnit;
  }

  void exchange(CheckpointCodec checkpoint) {
    fit.exchange(checkpoint);
    rotation.exchange(checkpoint);
    frequency = checkpoint.keep(frequency);
    voltage = checkpoint.keep(voltage);
    deltaRadians = checkpoint.keep(deltaRadians);
    steadySeconds = checkpoint.keep(steadySeconds);
    locked = checkpoint.keep(locked);
    lastMagnitude = checkpoint.keep(lastMagnitude);
    scatter = checkpoint.keep(scatter);
    lastAngle = checkpoint.keep(lastAngle);
    fittedAngle = checkpoint.keep(fittedAngle);
  }

  double frequency() {
    return frequency;
  }

  double voltage() {
    return voltage;
  }

  /** The power angle, from the exact inverse of the power flow. */
  double deltaRadians() {
    return deltaRadians;
  }

  boolean isLocked() {
    return locked;
  }

  /** Why the estimates have not settled yet. */
  StartWait waitingFor() {
    return locked
        ? StartWait.NOTHING
        : voltageSteady ? StartWait.GRID_FREQUENCY : StartWait.GRID_VOLTAGE;
  }

  /** Such samples hide the phase rotation, and the ripple filter would take the slip for ripple. */
  boolean isSampledAtHalfCycles() {
    return rotation.isSampledAtHalfCycles();
  }

  boolean isForward() {
    return rotation.isForward();
  }

  boolean isReversed() {
    return steadySeconds >= SETTLE_SECONDS / 2 && rotation.isReversed();
  }
}
