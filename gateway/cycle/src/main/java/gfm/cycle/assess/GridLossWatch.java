package gfm.cycle.assess;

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
  /** The amplitude of the power that a probe is meant to move. */
  private static final double PROBE_PU = 0.025;

  /** In pu per radian. A short-circuit ratio of 1 answers with about 1. */
  private static final double WEAKEST_ANSWER = 0.6;

  /** On a noisy stand a probe may move this much, to get its verdict in the time below. */
  private static final double NOISY_PROBE_PU = 0.15;

  /** Offsets and unequal gains of the sensors make the powers ripple by this share of the load. */
  private static final double SENSOR_ERROR = 0.015;

  private static final double VERDICT_SECONDS = 0.2;

  /** For this long after a probe, the converter may still ring from it. */
  private static final double ECHO_SECONDS = 0.15;

  private static final double REGULAR_SECONDS = 1.3;

  /** The times above are for samples up to this far apart. */
  private static final double QUICK_INTERVAL_SECONDS = 0.025;

  /** Allowed for on a slow device, since an own droop may not have been measured yet. */
  private static final double USUAL_OWN_DP = 0.07;

  private static final int OPEN_SAMPLES = 3;
  private static final int WAVES_PER_FIT = 8;
  private static final int MOST_WAVES = 16;
  private static final int MOST_CHAINED_PROBES = 2;
  private static final int MOST_SCATTERED_WAVES = 3;

  private final Settings.GridProbe mode;
  private final boolean breakerPosition;
  private final IslandSigns signs;
  private final AngleProbe probe;

  private double noisePu;

  /** By how much a slow device lengthens the times above. */
  private double stretch = 1;

  private long scatteredWaves;
  private double direction;
  private double radiansPerNoise;
  private long waves;
  private long chainedProbes;
  private boolean answered;
  private boolean regular;

  private double quietSeconds;
  private long openSamples;

  GridLossWatch(Settings settings, InverterCapabilities capabilities) {
    mode = settings.gridProbe();
    breakerPosition = capabilities.breakerPosition();
    signs = new IslandSigns(settings);
    probe = new AngleProbe(settings);
  }

  /**
   * Begins on a converter that has just connected. An island has no more noise than its sensors.
   */
  void begin(double sensorNoisePu) {
    noisePu = sensorNoisePu;
    signs.clear();
    probe.stop();
    quietSeconds = ECHO_SECONDS;
    openSamples = 0;
  }

  /**
   * A fast loop answers new setpoints with something like a jump, and an excitation makes jumps.
   */
  void allowFor(Measurement measured, Activity activity) {
    boolean excited = activity.excited && measured.onGrid && measured.estimated;
    signs.expect(excited ? Excitation.LARGEST_SWING_PU : 0, 1.5 * activity.setpointStepPu);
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
    Sample raw = measured.raw;
    // While it is learning, the filter adds a ripple of its own.
    Sample clean = measured.rippleLearned ? measured.clean : raw;
    double omegaU = activity.omegaU;
    double seconds = measured.intervalSeconds;
    double intervalSeconds = measured.usualIntervalSeconds;
    double impedance = parameters.line().impedancePu();
    stretch = Math.max(1, intervalSeconds / QUICK_INTERVAL_SECONDS);
    signs.stretchTimes(stretch);
    if (stretch > 1 && probe.isActive()) {
      // A slow device shows a probe as a few steps, each of which would look like a jump.
      signs.expect(2 * probe.amplitudeRadians() / impedance, 0);
    }
    IslandSigns.Sign sign =
        signs.observe(
            raw, clean, omegaU, Math.abs(parameters.droop().frequencyTerm(1, 1)), noisePu, seconds);
    if (sign == IslandSigns.Sign.OPEN_LINE) {
      return true;
    }
    if (activity.currentLimited) {
      probe.stop();
      return false;
    }
    if (sign == IslandSigns.Sign.SWING_ENDED) {
      // On a line that is stronger than its nameplate, each probe would otherwise cause the next.
      boolean followsProbe = !probe.isActive() && isEchoing();
      chainedProbes += followsProbe ? 1 : 0;
      sign =
          followsProbe && chainedProbes > MOST_CHAINED_PROBES
              ? IslandSigns.Sign.NONE
              : IslandSigns.Sign.SUSPECT;
    }
    if (sign == IslandSigns.Sign.SUSPECT && regular) {
      probe.stop(); // It is too small for a quick verdict.
    } else if (sign == IslandSigns.Sign.SUSPECT && probe.isActive()) {
      // What it has seen so far may be from before the loss.
      probe.restartFit();
      answered = false;
      waves = 0;
      scatteredWaves = 0;
    }
    if (probe.isActive()) {
      return follow(raw, clean, omegaU, parameters, seconds);
    }
    quietSeconds += seconds;
    chainedProbes = isEchoing() ? chainedProbes : 0;
    if (sign == IslandSigns.Sign.SUSPECT
        || (mode == Settings.GridProbe.REGULAR && quietSeconds > REGULAR_SECONDS)) {
      regular = sign != IslandSigns.Sign.SUSPECT;
      startProbe(clean.p, omegaU, impedance, intervalSeconds);
    }
    return false;
  }

  private void startProbe(double p, double omegaU, double impedance, double intervalSeconds) {
    // Towards less power, if there is any.
    direction = Math.abs(p) > 0.1 ? -Math.signum(p) : signs.heading();
    // Nine standard errors of the fitted amplitude, σ √(2/n), must fit under the weakest answer.
    radiansPerNoise =
        9 * Math.sqrt(2 * intervalSeconds / (stretch * VERDICT_SECONDS)) / WEAKEST_ANSWER;
    double neededRadians = radiansPerNoise * noisePu;
    double noisy = regular ? 0 : Math.min(neededRadians, NOISY_PROBE_PU * impedance / 3);
    probe.start(
        direction * Math.max(PROBE_PU * impedance, noisy), neededRadians, intervalSeconds, omegaU);
    waves = 0;
    scatteredWaves = 0;
    answered = false;
    quietSeconds = 0;
  }

  private boolean follow(
      Sample raw, Sample clean, double omegaU, Parameters parameters, double seconds) {
    double impedance = parameters.line().impedancePu();
    boolean wasUnknown = Double.isNaN(probe.answerAtMost());
    boolean waveEnded = probe.observe(raw, clean, omegaU, seconds);
    // A converter's own droop acts on the wave as an impedance of m_p ω_b / Ω.
    double ownDp = stretch > 1 ? Math.max(USUAL_OWN_DP, 2 * parameters.get(Parameter.OWN_DP)) : 0;
    double weakest =
        WEAKEST_ANSWER / Math.max(Math.max(1, impedance), ownDp * probe.gridCyclesPerWave());
    double most = probe.answerAtMost();
    if (most < weakest && !raw.stopped) {
      return true;
    }
    answered |= probe.answerAtLeast() > weakest;
    double sensorRipplePu = SENSOR_ERROR * Math.sqrt(raw.p * raw.p + raw.q * raw.q);
    // The less the power can have answered, the further the angle may safely turn.
    if ((waveEnded || wasUnknown) && !answered && most < 1 / impedance) {
      double neededRadians =
          radiansPerNoise * Math.max(noisePu, Math.min(probe.scatterPu(), sensorRipplePu));
      probe.resize(
          direction
              * Math.max(2 * PROBE_PU / most, Math.min(neededRadians, NOISY_PROBE_PU / most)));
    }
    if (!waveEnded) {
      return false;
    }
    // More scatter than the noise explains is a transient. If it lasts, a grid is making it.
    boolean scattered = probe.scatterPu() > 2 * noisePu + 0.003 + sensorRipplePu;
    scatteredWaves = scattered ? scatteredWaves + 1 : 0;
    if (answered || ++waves == MOST_WAVES || scatteredWaves == MOST_SCATTERED_WAVES) {
      probe.stop();
    } else if (probe.waves() == WAVES_PER_FIT || scattered) {
      probe.restartFit();
    }
    return false;
  }

  /** Whether the powers may be swinging because of a probe. */
  boolean isStirring() {
    return probe.isActive() || isEchoing();
  }

  /** Whether a sign of an island is being tested. */
  boolean isSuspicious() {
    return probe.isActive() && !regular;
  }

  private boolean isEchoing() {
    return quietSeconds < stretch * ECHO_SECONDS;
  }

  /** What to add to ω_u. */
  double omegaOffset(double intervalSeconds) {
    return probe.omegaOffset(intervalSeconds);
  }
}
