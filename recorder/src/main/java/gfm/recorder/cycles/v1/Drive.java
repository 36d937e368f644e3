package gfm.recorder.cycles.v1;

import gfm.control.ControlLaw;
import gfm.control.Droop;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;

/** Computes the references in each state. It decides no transition, but says when one is due. */
final class Drive {
  /** Below this current a stop may open the circuit. */
  private static final double UNLOADED_PU = 0.03;

  private final StartStopTiming sequence;
  private final ReferenceLimits limits;
  private final boolean breaker;
  private final ControlLaw law;
  private final Synchroniser synchroniser;
  private final GridTracker grid;
  private final References references;

  /** From 0, at zero power, to 1, at the setpoints. */
  private double progress;

  private double waitedSeconds;

  Drive(
      Settings settings,
      boolean breaker,
      Parameters parameters,
      GridTracker grid,
      References references) {
    sequence = settings.sequence();
    limits = settings.limits().references();
    this.breaker = breaker;
    this.grid = grid;
    this.references = references;
    law =
        new ControlLaw(
            parameters.tuning(), parameters.droop(), limits, settings.sampling().filterSeconds());
    synchroniser = new Synchroniser(settings);
  }

  /** Output off. The references follow the grid, ready for a start. */
  void rest() {
    references.enable = false;
    references.closeBreaker = false;
    references.omegaU = limits.frequency().clamp(grid.frequency());
    references.eU = limits.voltage().clamp(grid.isLocked() ? grid.voltage() : 1);
    progress = 0;
    synchroniser.clear();
  }

  /** Enables the inverter once the grid is known; true when it is on the grid. */
  boolean synchronise(Sample sample, double seconds) {
    if (!references.enable) {
      rest();
      references.enable = grid.isLocked();
      return false;
    }
    if (breaker) {
      references.closeBreaker = synchroniser.steer(sample, grid, seconds, references);
      if (!references.closeBreaker) {
        return false;
      }
      references.omegaU =
          limits.nextFrequency(references.omegaU, synchroniser.steadyFrequency(grid), seconds / 2);
    } else if (sample.stopped) {
      references.omegaU = limits.nextFrequency(references.omegaU, grid.frequency(), seconds);
      references.eU = limits.nextVoltage(references.eU, grid.voltage(), seconds);
      return false;
    }
    law.start(references.omegaU, references.eU, sample.p, sample.q, sample.voltage);
    grid.connectAt(references.omegaU, grid.voltage());
    waitedSeconds = 0;
    return true;
  }

  /** Holds zero power for a moment, ramps up, and then follows the setpoints. */
  void run(Sample sample, double seconds, Parameters parameters) {
    waitedSeconds += seconds;
    if (waitedSeconds > sequence.holdSeconds()) {
      progress = Math.min(1, progress + seconds / (sequence.startRampSeconds() + 1e-9));
    }
    step(sample, seconds, parameters);
  }

  /** Ramps down; true when the current has gone, or will not. */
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
    law.step(
        seconds,
        sample.p,
        sample.q,
        sample.voltage,
        share * droop.frequencyTarget(parameters.setpoints()) + (1 - share) * grid.frequency(),
        share * droop.voltageTarget(parameters.setpoints()) + (1 - share) * grid.voltage());
    references.omegaU = law.omegaU();
    references.eU = law.eU();
  }

  /** The progress with rounded ends, so that the ramp does not ring the loop. */
  double share() {
    return progress * progress * (3 - 2 * progress);
  }

  void exchange(CheckpointCodec checkpoint) {
    law.exchangeState(checkpoint);
    synchroniser.exchange(checkpoint);
    progress = checkpoint.keep(progress);
    waitedSeconds = checkpoint.keep(waitedSeconds);
    references.omegaU = checkpoint.keep(references.omegaU);
    references.eU = checkpoint.keep(references.eU);
    references.enable = checkpoint.keep(references.enable);
    references.closeBreaker = checkpoint.keep(references.closeBreaker);
    references.profileProven = checkpoint.keep(references.profileProven);
  }

  ControlLaw law() {
    return law;
  }

  boolean isInverterReversed() {
    return synchroniser.isReversed();
  }
}
