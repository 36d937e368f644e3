package gfm.cycle;

import gfm.control.ControlLaw;
import gfm.control.Droop;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;

/**
 * Computes the references at rest and on the grid. It decides no transition, but says when one is
 * due.
 */
final class ReferenceGenerator {
  /** Below this current a stop may open the circuit. */
  private static final double UNLOADED_PU = 0.03;

  /** At the default slew limit this covers the ripple of the worst ordinary grid. */
  private static final double RIPPLE_SECONDS = 0.012;

  private static final double FULL_RIPPLE_PU = 0.03;

  private static final double MEAN_SECONDS = 0.25;

  private final StartStopTiming sequence;
  private final ReferenceLimits limits;
  private final double omegaBase;
  private final ControlLaw law;
  private final GridTracker grid;
  private final References references;
  final CurrentLimiter limiter;
  private final OwnDroopCompensator ownDroop = new OwnDroopCompensator();

  /** From 0, at zero power, to 1, at the setpoints. */
  private double progress;

  private double waitedSeconds;

  private double slipPu;
  private double omegaOffset;
  private double voltageOffset;

  private double meanOmegaU;
  private double meanEU;
  private double meanP;
  private double meanQ;
  private double meanVoltage;

  ReferenceGenerator(
      Settings settings, Parameters parameters, GridTracker grid, References references) {
    sequence = settings.sequence();
    limits = settings.limits().references();
    omegaBase = settings.bases().radiansPerSecond();
    limiter = new CurrentLimiter(settings);
    this.grid = grid;
    this.references = references;
    law =
        new ControlLaw(
            parameters.tuning(), parameters.droop(), limits, settings.sampling().filterSeconds());
  }

  /** Output off. The references follow the grid, ready for a start. */
  void rest() {
    references.enable = false;
    references.closeBreaker = false;
    references.ownDroopPu = 0;
    ownDroop.clear();
    limiter.clear();
    references.omegaU = limits.frequency().clamp(grid.frequency());
    references.eU = limits.voltage().clamp(grid.isLocked() ? grid.voltage() : 1);
    progress = 0;
  }

  /** Output off, with the angle turning ahead of the grid's by this much a second. */
  void turnAway(double radiansPerSecond) {
    references.omegaU = limits.frequency().clamp(references.omegaU + radiansPerSecond / omegaBase);
  }

  /**
   * Hands a converter that has just connected to the law. It starts from zero power, since one
   * sample would be mostly ripple.
   */
  void connect() {
    updateMeans(1, grid.frequency(), 0, 0, grid.voltage());
    recover();
    waitedSeconds = 0;
  }

  /**
   * Hands a converter that carries a load to the law, at its present references and with no ramp.
   */
  void takeOver(Sample sample) {
    updateMeans(1, references.omegaU, sample.p, sample.q, sample.voltage);
    recover();
    limiter.clear();
    progress = 1;
    waitedSeconds = sequence.holdSeconds();
  }

  /** Cancels the converter's own droop, whether or not the law steers. */
  void compensate(Sample sample, double seconds, Parameters parameters) {
    ownDroop.observe(sample.p, slipPu, seconds, parameters);
    references.ownDroopPu = ownDroop.offsetPu(parameters);
  }

  /**
   * A slew limit that tolerates ripple adds lag to a real oscillation, so the tolerance follows the
   * measured scatter.
   */
  void expectScatter(double scatterPu) {
    law.tolerateRipple(RIPPLE_SECONDS * Math.min(1, scatterPu / FULL_RIPPLE_PU));
  }

  /**
   * Restarts the law from the recent means. In an oscillation the present references are far from
   * those that hold the power, and other gains would take that offset over.
   */
  void recover() {
    law.start(meanOmegaU, meanEU, meanP, meanQ, meanVoltage);
  }

  /**
   * Changes the gains. If the own droop to compensate changes too, ω_u moves so that the reference
   * which is sent does not.
   *
   * @return how far ω_u has moved
   */
  double retune(Parameters before, Parameters parameters, Sample sample) {
    law.retune(parameters.tuning(), parameters.droop());
    if (parameters.get(Parameter.OWN_DP) != before.get(Parameter.OWN_DP)) {
      ownDroop.forgetTrim();
    }
    double shift = references.ownDroopPu - ownDroop.offsetPu(parameters);
    if (shift != 0) {
      references.ownDroopPu = ownDroop.offsetPu(parameters);
      references.omegaU += shift;
      meanOmegaU += shift;
      limiter.shiftFrequency(shift);
      law.start(law.omegaU() + shift, law.eU(), sample.p, sample.q, sample.voltage);
    }
    return shift;
  }

  /** Takes by how much the converter is measured to run faster than ω_u. */
  void observeSlip(double perUnit) {
    slipPu = perUnit;
  }

  /** Sets what a probe or an excitation adds to the law's references. */
  void offset(double omegaPu, double voltagePu) {
    omegaOffset = omegaPu;
    voltageOffset = voltagePu;
  }

  /** Holds zero power for a moment, ramps up, and then follows the setpoints. */
  void run(Sample sample, double seconds, Parameters parameters) {
    waitedSeconds += seconds;
    if (waitedSeconds > sequence.holdSeconds()) {
      progress = Math.min(1, progress + seconds / (sequence.startRampSeconds() + 1e-9));
    }
    step(sample, seconds, parameters);
  }

  /** Ramps down; true when the current has gone, or the wait for that has timed out. */
  boolean unload(Sample sample, double seconds, Parameters parameters) {
    waitedSeconds = progress > 0 ? 0 : waitedSeconds + seconds;
    progress = Math.max(0, progress - seconds / (sequence.stopRampSeconds() + 1e-9));
    step(sample, seconds, parameters);
    return progress == 0
        && (sample.current <= UNLOADED_PU || waitedSeconds >= sequence.stopTimeoutSeconds());
  }

  private void step(Sample sample, double seconds, Parameters parameters) {
    // With the grid's own frequency and voltage as targets, the droops ask for zero power.
    double share = share();
    Droop droop = parameters.droop();
    double eUBefore = law.eU();
    law.step(
        seconds,
        sample.p,
        sample.q,
        sample.voltage,
        share * droop.frequencyTarget(parameters.setpoints()) + (1 - share) * grid.frequency(),
        share * droop.voltageTarget(parameters.setpoints()) + (1 - share) * grid.voltage());
    double omega = limiter.frequency(law, seconds);
    double voltage = limiter.voltage(law, eUBefore, references.eU - voltageOffset, seconds);
    references.omegaU = limits.nextFrequency(references.omegaU, omega + omegaOffset, seconds);
    references.eU = limits.nextVoltage(references.eU, voltage + voltageOffset, seconds);
    compensate(sample, seconds, parameters);
    updateMeans(
        Math.min(1, seconds / MEAN_SECONDS), references.omegaU, sample.p, sample.q, sample.voltage);
  }

  private void updateMeans(double weight, double omegaU, double p, double q, double voltage) {
    meanOmegaU += weight * (omegaU - meanOmegaU);
    meanEU += weight * (references.eU - meanEU);
    meanP += weight * (p - meanP);
    meanQ += weight * (q - meanQ);
    meanVoltage += weight * (voltage - meanVoltage);
  }

  /** The progress with rounded ends, so that the ramp does not ring the loop. */
  double share() {
    return progress * progress * (3 - 2 * progress);
  }

  void exchange(CheckpointCodec checkpoint) {
    law.exchangeState(checkpoint);
    limiter.exchange(checkpoint);
    meanOmegaU = checkpoint.keep(meanOmegaU);
    meanEU = checkpoint.keep(meanEU);
    meanP = checkpoint.keep(meanP);
    meanQ = checkpoint.keep(meanQ);
    meanVoltage = checkpoint.keep(meanVoltage);
    progress = checkpoint.keep(progress);
    waitedSeconds = checkpoint.keep(waitedSeconds);
    references.omegaU = checkpoint.keep(references.omegaU);
    ownDroop.exchange(checkpoint);
    references.ownDroopPu = checkpoint.keep(references.ownDroopPu);
    references.eU = checkpoint.keep(references.eU);
    references.enable = checkpoint.keep(references.enable);
    references.closeBreaker = checkpoint.keep(references.closeBreaker);
    references.profileProven = checkpoint.keep(references.profileProven);
    references.silent = checkpoint.keep(references.silent);
  }

  ControlLaw law() {
    return law;
  }
}
