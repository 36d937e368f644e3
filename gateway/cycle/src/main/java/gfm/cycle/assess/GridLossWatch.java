package gfm.cycle.assess;

import gfm.cycle.assess.PassiveIslandDetector.Sign;
import gfm.cycle.estimator.AngleProbe;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Measurement;

/** Finds a lost grid. Signs raise the suspicion, and a probe of the angle settles it. */
final class GridLossWatch {
  private static final double PROBE_PU = 0.025; // The power that a probe moves: small but visible.
  private static final double WEAKEST_PU_PER_RADIAN = 0.6; // A short-circuit ratio of 1 gives 1.
  private static final double NOISY_PROBE_PU = 0.15; // The most power that noise may call for.
  private static final double SENSOR_ERROR_SHARE = 0.015; // Unequal sensors make the load ripple.
  private static final double VERDICT_SECONDS = 0.2; // It sizes the probe on a noisy stand.
  private static final double RING_DOWN_SECONDS = 0.15; // The converter rings after a probe.
  private static final double REGULAR_SECONDS = 1.3; // A matched island is then found within 2 s.

  private static final double USUAL_OWN_DP_PU = 0.07; // An own droop may not be measured yet.
  private static final double SETPOINT_STEP_RATIO = 1.5; // A fast loop overshoots its setpoint.
  private static final double LOADED_PU = 0.1; // Above it the probe must lower the power.
  private static final double SCATTER_FLOOR_PU = 0.003; // Even clean samples scatter by this.
  private static final int OPEN_SAMPLES = 3; // A breaker's contact may bounce.
  private static final int WAVES_PER_FIT = 8; // An old transient must leave the fit.
  private static final int MOST_WAVES = 16; // A probe without a verdict must end.
  private static final int MOST_CHAINED_PROBES = 2; // A probe's end can look like a sign.
  private static final int MOST_SCATTERED_WAVES = 3; // Only a grid keeps the powers moving.

  private final Settings.GridProbe mode;
  private final boolean breakerPosition;
  private final PassiveIslandDetector passive;
  private final AngleProbe probe;

  private double noisePu;
  private double timeScale = 1;
  private long scatteredWaves;
  private double direction;
  private double radiansPerNoise;
  private long waves;
  private long chainedProbes;
  private boolean gridAnswered;
  private boolean regular;

  private double sinceProbeSeconds;
  private long openSamples;

  GridLossWatch(Settings settings, InverterCapabilities capabilities) {
    mode = settings.gridProbe();
    breakerPosition = capabilities.breakerPosition();
    passive = new PassiveIslandDetector(settings);
    probe = new AngleProbe(settings);
  }

  /** Begins after a connection. An island has no more noise than its sensors. */
  void begin(double sensorNoisePu) {
    noisePu = sensorNoisePu;
    passive.clear();
    probe.stop();
    sinceProbeSeconds = RING_DOWN_SECONDS;
    openSamples = 0;
  }

  /** New setpoints and an excitation make jumps that are no sign of an island. */
  void allowFor(Measurement measured, Activity activity) {
    boolean excited = activity.excited && measured.onGrid && measured.estimated;
    passive.expect(
        excited ? Excitation.LARGEST_SWING_PU : 0, SETPOINT_STEP_RATIO * activity.setpointStepPu);
  }

  /** Takes a sample of a connected converter. */
  boolean hasBreakerOpened(Sample sample) {
    // An inverter that stops opens its breaker too, and has a cause of its own.
    openSamples = breakerPosition && !sample.breakerClosed && !sample.stopped ? openSamples + 1 : 0;
    return openSamples >= OPEN_SAMPLES;
  }

  /** Takes a sample of a converter that was on the grid until now. */
  boolean isLost(Measurement measured, Activity activity, Parameters parameters) {
    if (mode == Settings.GridProbe.OFF) {
      return false;
    }
    double impedance = parameters.line().impedancePu();
    timeScale = measured.timeScale();
    if (timeScale > 1 && probe.isActive()) {
      // A slow device shows a probe as a few steps, each of which would look like a jump.
      passive.expect(2 * probe.amplitudeRadians() / impedance, 0);
    }
    double droop = Math.abs(parameters.droop().frequencyTerm(1, 1));
    Sign sign = passive.observe(measured, activity.omegaU, droop, noisePu);
    if (sign == Sign.OPEN_LINE) {
      return true;
    }
    if (activity.currentLimited) {
      probe.stop();
      return false;
    }
    if (sign == Sign.SWING_ENDED) {
      // On a line that is stronger than its nameplate, each probe would otherwise cause the next.
      boolean followsProbe = !probe.isActive() && isRingingDown();
      chainedProbes += followsProbe ? 1 : 0;
      sign = followsProbe && chainedProbes > MOST_CHAINED_PROBES ? Sign.NONE : Sign.SUSPECT;
    }
    if (sign == Sign.SUSPECT && regular) {
      probe.stop(); // It is too small for a quick verdict.
    } else if (sign == Sign.SUSPECT && probe.isActive()) {
      // What it has seen so far may be from before the loss.
      probe.restartFit();
      gridAnswered = false;
      waves = 0;
      scatteredWaves = 0;
    }
    if (probe.isActive()) {
      return follow(measured, activity.omegaU, parameters);
    }
    sinceProbeSeconds += measured.intervalSeconds;
    chainedProbes = isRingingDown() ? chainedProbes : 0;
    if (sign == Sign.SUSPECT
        || (mode == Settings.GridProbe.REGULAR && sinceProbeSeconds > REGULAR_SECONDS)) {
      regular = sign != Sign.SUSPECT;
      startProbe(measured.trusted().p, activity.omegaU, impedance, measured.usualIntervalSeconds);
    }
    return false;
  }

  private void startProbe(double p, double omegaU, double impedance, double intervalSeconds) {
    // Towards less power, if there is any.
    direction = Math.abs(p) > LOADED_PU ? -Math.signum(p) : passive.angleDirection();
    // Nine standard errors of the fitted amplitude, σ √(2/n), must fit under the weakest answer.
    radiansPerNoise =
        9 * Math.sqrt(2 * intervalSeconds / (timeScale * VERDICT_SECONDS)) / WEAKEST_PU_PER_RADIAN;
    double neededRadians = radiansPerNoise * noisePu;
    double noisy = regular ? 0 : Math.min(neededRadians, NOISY_PROBE_PU * impedance / 3);
    probe.start(
        direction * Math.max(PROBE_PU * impedance, noisy), neededRadians, intervalSeconds, omegaU);
    waves = 0;
    scatteredWaves = 0;
    gridAnswered = false;
    sinceProbeSeconds = 0;
  }

  private boolean follow(Measurement measured, double omegaU, Parameters parameters) {
    Sample raw = measured.raw;
    double impedance = parameters.line().impedancePu();
    boolean wasUnknown = Double.isNaN(probe.sensitivityAtMost());
    boolean waveEnded = probe.observe(raw, measured.trusted(), omegaU, measured.intervalSeconds);
    // A converter's own droop acts on the wave as an impedance of m_p ω_b / Ω.
    double ownDp =
        timeScale > 1 ? Math.max(USUAL_OWN_DP_PU, 2 * parameters.get(Parameter.OWN_DP)) : 0;
    double weakest =
        WEAKEST_PU_PER_RADIAN / Math.max(Math.max(1, impedance), ownDp * probe.gridCyclesPerWave());
    double most = probe.sensitivityAtMost();
    if (most < weakest && !raw.stopped) {
      return true;
    }
    gridAnswered |= probe.sensitivityAtLeast() > weakest;
    double sensorRipplePu = SENSOR_ERROR_SHARE * Math.sqrt(raw.p * raw.p + raw.q * raw.q);
    // The less the power can have answered, the further the angle may safely turn.
    if ((waveEnded || wasUnknown) && !gridAnswered && most < 1 / impedance) {
      double neededRadians =
          radiansPerNoise * Math.max(noisePu, Math.min(probe.scatterPu(), sensorRipplePu));
      double noisy = Math.min(neededRadians, NOISY_PROBE_PU / most);
      probe.resize(direction * Math.max(2 * PROBE_PU / most, noisy));
    }
    if (!waveEnded) {
      return false;
    }
    // More scatter than the noise explains is a transient. If it lasts, a grid is making it.
    boolean scattered = probe.scatterPu() > 2 * noisePu + SCATTER_FLOOR_PU + sensorRipplePu;
    scatteredWaves = scattered ? scatteredWaves + 1 : 0;
    if (gridAnswered || ++waves == MOST_WAVES || scatteredWaves == MOST_SCATTERED_WAVES) {
      probe.stop();
    } else if (probe.waves() == WAVES_PER_FIT || scattered) {
      probe.restartFit();
    }
    return false;
  }

  /** Whether the powers may be swinging because of a probe. */
  boolean isProbing() {
    return probe.isActive() || isRingingDown();
  }

  /** Whether a sign of an island is being tested. */
  boolean isSuspicious() {
    return probe.isActive() && !regular;
  }

  private boolean isRingingDown() {
    return sinceProbeSeconds < timeScale * RING_DOWN_SECONDS;
  }

  /** What to add to ω_u. */
  double omegaOffset(double intervalSeconds) {
    return probe.omegaOffset(intervalSeconds);
  }
}
