package gfm.cycle.law;

import gfm.control.ControlLaw;
import gfm.control.Droop;
import gfm.control.Setpoints;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.Output;
import gfm.cycle.stage.ProcessImage;

/** Runs the control law, with the ramps of a start and a stop, and hands the converter to it. */
final class Regulator {
  private static final double UNLOADED_PU = 0.03; // Below this a stop may open the circuit.
  private static final double RIPPLE_SECONDS = 0.012; // Slewing this long covers a bad grid.
  private static final double FULL_RIPPLE_PU = 0.03; // Less noise gets less of that tolerance.
  private static final double MEAN_SECONDS = 0.25; // This averages an oscillation out.

  private final StartStopTiming timing;
  private final ControlLaw law;
  private final ProcessImage image;
  private final Measurement measured;
  private final Demand demand;
  private double progress; // From 0, at zero power, to 1, at the setpoints.
  private double waitedSeconds;
  private double meanOmegaU;
  private double meanEU;
  private double meanP;
  private double meanQ;
  private double meanVoltage;

  Regulator(Settings settings, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    demand = image.demand;
    timing = settings.sequence();
    Parameters parameters = image.decision.parameters();
    law =
        new ControlLaw(
            parameters.tuning(),
            parameters.droop(),
            settings.limits().references(),
            settings.sampling().filterSeconds());
  }

  /** For a converter whose output is off. */
  void clear() {
    progress = 0;
  }

  /** Takes a newly connected converter at zero power, since one sample is mostly ripple. */
  void connect() {
    followMeasured(1, 0, 0, demand.connectedVoltage);
    followSent(1, demand.connectedOmega, demand.eU);
    recover();
    waitedSeconds = 0;
  }

  /** Takes a converter that carries a load, at its present references and with no ramp. */
  void takeOver(Sample sample) {
    followMeasured(1, sample.p, sample.q, sample.voltage);
    followSent(1, demand.omegaU, demand.eU);
    recover();
    progress = 1;
    waitedSeconds = timing.holdSeconds();
    demand.tookOver = true;
  }

  /**
   * Restarts the law from the recent means. In an oscillation the present references are far from
   * those that hold the power, and other gains would take that offset over.
   */
  void recover() {
    law.start(meanOmegaU, meanEU, meanP, meanQ, meanVoltage);
  }

  /** Changes the gains, and moves ω_u by this much. */
  void retune(Parameters parameters, double shiftPu) {
    law.retune(parameters.tuning(), parameters.droop());
    if (shiftPu != 0) {
      Sample sample = measured.clean;
      meanOmegaU += shiftPu;
      law.start(law.omegaU() + shiftPu, law.eU(), sample.p, sample.q, sample.voltage);
    }
  }

  /** Holds zero power for a moment, ramps up, and then follows the setpoints. */
  void run(double seconds) {
    waitedSeconds += seconds;
    if (waitedSeconds > timing.holdSeconds()) {
      progress = Math.min(1, progress + seconds / (timing.startRampSeconds() + 1e-9));
    }
    step(measured.clean, seconds);
  }

  /** Ramps down; true when the current has gone, or the wait for that has timed out. */
  boolean unload(double seconds) {
    waitedSeconds = progress > 0 ? 0 : waitedSeconds + seconds;
    progress = Math.max(0, progress - seconds / (timing.stopRampSeconds() + 1e-9));
    step(measured.clean, seconds);
    return progress == 0
        && (measured.clean.current <= UNLOADED_PU || waitedSeconds >= timing.stopTimeoutSeconds());
  }

  private void step(Sample sample, double seconds) {
    // A slew limit that tolerates ripple adds lag to a real oscillation, so the tolerance follows
    // the measured noise.
    law.tolerateRipple(RIPPLE_SECONDS * Math.min(1, image.assessment.noisePu / FULL_RIPPLE_PU));
    // With the grid's own frequency and voltage as targets, the droops ask for zero power.
    double share = share();
    double gridOmega = measured.grid.frequency + demand.omegaShift;
    Droop droop = image.decision.parameters().droop();
    Setpoints setpoints = image.decision.parameters().setpoints();
    demand.lastEU = law.eU();
    law.step(
        seconds,
        sample.p,
        sample.q,
        sample.voltage,
        share * droop.frequencyTarget(setpoints) + (1 - share) * gridOmega,
        share * droop.voltageTarget(setpoints) + (1 - share) * measured.grid.voltage);
    demand.regulating = true;
    demand.omegaU = law.omegaU();
    demand.eU = law.eU();
    followMeasured(Math.min(1, seconds / MEAN_SECONDS), sample.p, sample.q, sample.voltage);
  }

  /** Follows what was really sent, so that the law does not wind up behind the limiter. */
  void update(Output output) {
    double seconds = measured.intervalSeconds;
    if (!Double.isNaN(output.heldOmega)) {
      law.holdFrequency(output.heldOmega, seconds);
    }
    if (!Double.isNaN(output.heldVoltage)) {
      law.holdVoltage(output.heldVoltage, seconds);
    }
    if (demand.regulating) {
      References sent = output.references;
      followSent(Math.min(1, seconds / MEAN_SECONDS), sent.omegaU, sent.eU);
    }
    demand.saturated = law.isSaturated();
    demand.e1 = law.e1();
    demand.e2 = law.e2();
    demand.share = share();
  }

  private void followMeasured(double weight, double p, double q, double voltage) {
    meanP += weight * (p - meanP);
    meanQ += weight * (q - meanQ);
    meanVoltage += weight * (voltage - meanVoltage);
  }

  private void followSent(double weight, double omegaU, double eU) {
    meanOmegaU += weight * (omegaU - meanOmegaU);
    meanEU += weight * (eU - meanEU);
  }

  /** The progress with rounded ends, so that the ramp does not ring the loop. */
  private double share() {
    return progress * progress * (3 - 2 * progress);
  }
}
