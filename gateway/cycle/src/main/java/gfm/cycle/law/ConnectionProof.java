package gfm.cycle.law;

import gfm.control.Line;
import gfm.cycle.estimator.AngleProbe;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;

/** Decides when a converter that was told to connect has really done so. */
final class ConnectionProof {
  private static final double PROBE_PU = 0.012; // The power that the probe moves, each way.
  private static final double MOST_GROWTH_RATIO = 3; // Noise may hide the first waves.
  private static final double LEAST_PU_PER_RADIAN = 0.3; // Any grid gives more.
  private static final int WAVES_PER_FIT = 12; // Waves from before the closing must fade.
  private static final double FLOWING_PU = 0.03; // More current proves a closed circuit.
  private static final int FLOWING_SAMPLES = 2; // One sample could be a spike.
  private static final double MEAN_NOISE_RATIO = 4; // Two sigmas, squared, for the mean.
  private static final double SAMPLE_NOISE_RATIO = 9; // Three sigmas, squared, for a sample.
  // A device that averages its powers hides the probe, so the angle is then turned slowly too.
  private static final double CREEP_AFTER_SECONDS = 1;
  private static final double CREEP_PU_PER_SECOND = 0.1; // A late closing draws little current.
  // An own droop cancels that turn, so E_u is then raised, which drives a bounded current.
  private static final double RAISE_AFTER_SECONDS = 2;
  // A quick device nearly always shows the probe, so its contactor is more likely late.
  private static final double QUICK_RAISE_AFTER_SECONDS = 5;

  private static final double RAISE_SECONDS = 1.5; // The current then rises gently.
  private static final double MOST_RAISE_PU = 0.05; // The voltage stays within its limits.

  private final InverterCapabilities capabilities;
  private final double omegaBase;
  private final AngleProbe probe;
  private final Demand demand;
  private double restingSquare;
  private double square;
  private long flowingSamples;

  ConnectionProof(Settings settings, InverterCapabilities capabilities, Demand demand) {
    this.demand = demand;
    this.capabilities = capabilities;
    omegaBase = settings.bases().radiansPerSecond();
    probe = new AngleProbe(settings);
  }

  /** Learns the sensors' offset and noise, from a sample taken while no current can flow. */
  void rest(Sample sample) {
    // A current that is still dying away after a run must not count as noise.
    if (sample.current <= Sample.OFF_CURRENT_PU) {
      restingSquare += 0.05 * (sample.current * sample.current - restingSquare);
    }
    demand.sensorNoisePu = Math.sqrt(restingSquare / 2);
    demand.flowingSquarePu = FLOWING_PU * FLOWING_PU + SAMPLE_NOISE_RATIO * restingSquare;
    withdraw();
  }

  void withdraw() {
    probe.stop();
    square = restingSquare;
    flowingSamples = 0;
    demand.connectingSeconds = 0;
  }

  /** Takes a sample since the command, and says what is still missing. */
  StartWait observe(
      Sample sample, double omegaU, Line line, double seconds, double intervalSeconds) {
    demand.connectingSeconds += seconds;
    if (sample.stopped) {
      return StartWait.INVERTER_RUNNING;
    }
    if (capabilities.breakerPosition()) {
      return sample.breakerClosed ? StartWait.NOTHING : StartWait.BREAKER_CLOSED;
    }
    square += 0.25 * (sample.current * sample.current - square);
    boolean flowing =
        square > FLOWING_PU * FLOWING_PU + MEAN_NOISE_RATIO * restingSquare
            && sample.current > FLOWING_PU;
    flowingSamples = flowing ? flowingSamples + 1 : 0;
    if (!probe.isActive()) {
      probe.start(PROBE_PU * line.impedancePu(), 0, intervalSeconds, omegaU);
    } else if (probe.observe(sample, sample, omegaU, seconds)) {
      // Noise, or an impedance inside the converter, may be hiding the power's response.
      double growth = Math.min(MOST_GROWTH_RATIO, 1 + 2 * demand.connectingSeconds);
      probe.resize(PROBE_PU * line.impedancePu() * growth);
      if (probe.waves() == WAVES_PER_FIT) {
        probe.restartFit();
      }
    }
    return flowingSamples >= FLOWING_SAMPLES || probe.sensitivityAtLeast() > LEAST_PU_PER_RADIAN
        ? StartWait.NOTHING
        : StartWait.POWER_ANSWER;
  }

  /** What to add to ω_u. */
  double omegaOffset(Line line, double intervalSeconds) {
    boolean late = demand.connectingSeconds > CREEP_AFTER_SECONDS;
    boolean creeps = late && probe.isActive() && !capabilities.breaker();
    return probe.omegaOffset(intervalSeconds)
        + (creeps ? CREEP_PU_PER_SECOND * line.impedancePu() / omegaBase : 0);
  }

  /** What to add to E_u. It allows for 0.3 pu of impedance inside the converter. */
  double voltageOffset(Line line, double intervalSeconds) {
    boolean slow = intervalSeconds > Measurement.QUICK_INTERVAL_SECONDS;
    double late =
        demand.connectingSeconds - (slow ? RAISE_AFTER_SECONDS : QUICK_RAISE_AFTER_SECONDS);
    double share = probe.isActive() ? Math.max(0, Math.min(1, late / RAISE_SECONDS)) : 0;
    double impedance = line.impedancePu() + Math.min(0.3, 3 * line.impedancePu());
    return share * Math.min(MOST_RAISE_PU, 2.5 * FLOWING_PU * impedance);
  }
}
