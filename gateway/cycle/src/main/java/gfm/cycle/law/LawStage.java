package gfm.cycle.law;

import gfm.control.Line;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.State;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;

/** Turns the decision into a {@link Demand}: it lets the control law or a sequence steer. */
public final class LawStage implements Stage {
  private final ReferenceLimits limits;
  private final boolean breaker;
  private final ProcessImage image;
  private final Measurement measured;
  private final Decision decision;
  private final Demand demand;
  private final Regulator regulator;
  private final OwnDroopCompensator ownDroop = new OwnDroopCompensator();
  private final StartSequence start;
  private final BlackStart blackStart;
  private final Island island;
  private double ownDp;

  public LawStage(Settings settings, InverterCapabilities capabilities, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    decision = image.decision;
    demand = image.demand;
    limits = settings.limits().references();
    breaker = capabilities.breaker();
    regulator = new Regulator(settings, image);
    start = new StartSequence(settings, capabilities, measured.grid, demand);
    blackStart = new BlackStart(settings, capabilities, demand);
    island = new Island(settings, demand);
    ownDp = decision.parameters().get(Parameter.OWN_DP);
  }

  @Override
  public void run(Inputs inputs) {
    demand.omegaU = image.output.references.omegaU;
    demand.eU = image.output.references.eU;
    demand.omegaShift = 0;
    demand.regulating = false;
    demand.resting = false;
    demand.tookOver = false;
    demand.connected = false;
    demand.addedOmega = image.assessment.probeOmega + inputs.excitedOmega;
    demand.addedVoltage = inputs.excitedVoltage;
    if (inputs.change != null) {
      retune(inputs.change.parameters());
    }
    double slipPu = trustedSlipPu(inputs);
    if (decision.rolledBack) {
      retune(decision.parameters());
      regulator.recover();
    }
    if (decision.blackStart) {
      blackStart.begin(decision.parameters().setpoints());
    }
    if (decision.reconnect) {
      island.askToReconnect();
    }
    if (decision.formsIsland) {
      island.form();
    }
    // Behind an open breaker, or on a dead bus, the converter's voltage may still be rising.
    boolean rising = !decision.state.isConnected() && (breaker || demand.blackStarting);
    if (!decision.state.isActive() || !demand.enable) {
      rest();
    } else if (measured.steerable || (measured.usable && rising)) {
      steer(measured.intervalSeconds, slipPu);
    }
  }

  /** If the own droop changes, ω_u moves so that the reference which is sent does not. */
  private void retune(Parameters parameters) {
    if (parameters.get(Parameter.OWN_DP) != ownDp) {
      ownDp = parameters.get(Parameter.OWN_DP);
      ownDroop.forgetTrim();
    }
    double shift = demand.ownDroopPu - ownDroop.offsetPu(parameters);
    demand.ownDroopPu = ownDroop.offsetPu(parameters);
    demand.omegaU += shift;
    demand.omegaShift += shift;
    regulator.retune(parameters, shift);
  }

  /** The measured slip against the present ω_u; zero while something else moves the angle. */
  private double trustedSlipPu(Inputs inputs) {
    boolean steady =
        measured.rippleLearned && !inputs.isExcited() && !image.assessment.loading.inEvent;
    return steady ? measured.slipPu - (measured.clean.showsFrequency() ? demand.omegaShift : 0) : 0;
  }

  private void rest() {
    switchOff();
    blackStart.end();
    island.clear();
    if (measured.usable) {
      start.whileOff(measured.raw, image.output.off, decision.state == State.SYNCHRONISING);
    }
  }

  /** The references follow the grid, ready for a start. */
  private void switchOff() {
    demand.resting = true;
    demand.regulating = false;
    demand.enable = false;
    demand.closeBreaker = false;
    demand.ownDroopPu = 0;
    demand.omegaU = limits.frequency().clamp(measured.grid.frequency + demand.omegaShift);
    demand.eU = limits.voltage().clamp(measured.grid.locked ? measured.grid.voltage : 1);
    ownDroop.clear();
    regulator.clear();
  }

  private void steer(double seconds, double slipPu) {
    Line line = decision.parameters().line();
    if (demand.blackStarting) {
      compensate(measured.raw, slipPu);
      raiseDeadBus(seconds);
    } else if (decision.state == State.SYNCHRONISING) {
      demand.connected = start.whileOn(measured.raw, line, seconds, measured.usualIntervalSeconds);
      if (demand.connected) {
        regulator.connect();
      }
    } else if (decision.state == State.STOPPING) {
      compensate(measured.clean, slipPu);
      // An island has no grid to take its load over.
      if (demand.islanded || regulator.unload(seconds)) {
        switchOff();
      }
    } else {
      Island.Steering steering = island.follow(measured.raw, measured.clean, line, seconds);
      if (steering == Island.Steering.ENDED) {
        regulator.takeOver(measured.clean);
        return;
      }
      compensate(measured.clean, slipPu);
      if (steering == Island.Steering.NONE) {
        regulator.run(seconds);
      }
    }
  }

  private void raiseDeadBus(double seconds) {
    if (blackStart.ramp(measured.raw, decision.parameters().setpoints(), seconds)) {
      blackStart.end();
      demand.connected = true;
      demand.connectedOmega = demand.omegaU;
      demand.connectedVoltage = measured.raw.voltage;
      regulator.takeOver(measured.raw);
      island.form();
    }
  }

  private void compensate(Sample sample, double slipPu) {
    ownDroop.observe(sample.p, slipPu, measured.intervalSeconds, decision.parameters());
    demand.ownDroopPu = ownDroop.offsetPu(decision.parameters());
  }

  @Override
  public void update() {
    regulator.update(image.output);
  }
}
