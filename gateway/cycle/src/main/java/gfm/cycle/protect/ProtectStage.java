package gfm.cycle.protect;

import gfm.cycle.record.Event;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Islanding;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the commands, the measurement and the assessment into a {@link Decision}. */
public final class ProtectStage implements Stage {
  private static final double FAULT_RESET_SECONDS = 0.1; // A device may poll its reset point.

  private final Settings settings;
  private final transient Consumer<Event> events;
  private final ProcessImage image;
  private final Measurement measured;
  private final Decision decision;
  private final Protections guards;
  private final StartChecks start;
  private final GainTrial trial;
  private long nanos;
  private double stateSeconds;
  private double faultResetSecondsLeft;
  private boolean stopFailed;

  public ProtectStage(
      Settings settings,
      InverterCapabilities capabilities,
      ProcessImage image,
      Consumer<Event> events) {
    this.settings = settings;
    this.events = events;
    this.image = image;
    measured = image.measurement;
    decision = image.decision;
    guards = new Protections(settings, capabilities, image);
    start = new StartChecks(settings, capabilities, image, guards);
    trial = new GainTrial(settings.trialSeconds(), decision, events);
  }

  @Override
  public void run(Inputs inputs) {
    nanos = inputs.nanos;
    stateSeconds += measured.cycleSeconds;
    decision.refusal = null;
    decision.started = false;
    decision.blackStart = false;
    decision.formsIsland = false;
    decision.reconnect = false;
    decision.rolledBack = false;
    decision.resetFault = faultResetSecondsLeft > 0;
    if (inputs.written) {
      faultResetSecondsLeft = Math.max(0, faultResetSecondsLeft - measured.cycleSeconds);
    }
    obey(inputs);
    // A stop that has sent its disable only waits for a measurement to show it.
    if (decision.state == State.SYNCHRONISING || isUnderTheLaw()) {
      trip(firstViolation(inputs));
    }
    if (isUnderTheLaw() && measured.steerable && decision.inForce.isOnTrial()) {
      trip(trial.judge(image.assessment, guards, measured.intervalSeconds, nanos));
    }
  }

  private boolean isUnderTheLaw() {
    return decision.state.isConnected() && image.demand.enable;
  }

  /** A stop or a trip comes last, so that it wins over a start in the same cycle. */
  private void obey(Inputs inputs) {
    if (inputs.change != null) {
      trial.change(inputs.change);
    }
    if (inputs.reset) {
      reset(inputs);
    } else if ((inputs.start || inputs.blackStart) && decision.state == State.IDLE) {
      start(inputs.blackStart);
    } else if (inputs.reconnect) {
      decision.reconnect = image.demand.islanded && settings.islanding().breakerAtGrid();
      decision.refusal =
          decision.reconnect ? null : Violation.of(TripCause.CANNOT_RECONNECT, nanos);
    }
    if (inputs.stop) {
      move(State.Trigger.STOP);
    }
    if (inputs.trip != null) {
      trip(Violation.of(inputs.trip, nanos));
    }
  }

  private void start(boolean blackStart) {
    decision.refusal = start.obstacle(blackStart, nanos);
    if (decision.refusal == null) {
      decision.started = true;
      decision.blackStart = blackStart;
      guards.clear();
      move(State.Trigger.START);
    }
  }

  private void reset(Inputs inputs) {
    if (decision.state.isActive()) {
      return;
    }
    // Idle promises that the output is off, which only a live link can confirm.
    if (measured.faultCause != null) {
      decision.refusal = measured.fault(nanos);
    } else if (stopFailed) {
      decision.refusal = Violation.of(TripCause.OUTPUT_ON, nanos);
    } else if (!inputs.written) {
      decision.refusal = new Violation(TripCause.FAILED_WRITES, stateSeconds, 0, nanos);
    } else {
      faultResetSecondsLeft = FAULT_RESET_SECONDS;
      decision.trip = null;
      move(State.Trigger.RESET);
    }
  }

  private @Nullable Violation firstViolation(Inputs inputs) {
    Violation violation =
        measured.usable
            ? null
            : guards.onRejected(inputs.sample, decision.parameters().line(), nanos);
    violation = violation != null ? violation : measured.fault(nanos);
    violation = violation != null ? violation : guards.onCycle(inputs);
    if (violation != null || !measured.usable) {
      return violation;
    }
    if (decision.state == State.SYNCHRONISING) {
      return start.fault(stateSeconds, nanos);
    }
    violation = guards.whileConnected(nanos);
    boolean alone = measured.steerable && image.assessment.condition == GridCondition.ISLANDED;
    return violation == null && alone ? withoutGrid() : violation;
  }

  /** A lost grid trips, or forms an island. */
  private @Nullable Violation withoutGrid() {
    if (image.demand.breakerStuckSeconds > settings.sequence().confirmSeconds()) {
      return Violation.of(TripCause.BREAKER_NOT_OPEN, nanos);
    }
    // Behind an open breaker at the converter there is no load to carry.
    Islanding rules = settings.islanding();
    if (!rules.allowed() || (image.assessment.breakerOpened && !rules.breakerAtGrid())) {
      return Violation.of(TripCause.GRID_LOST, nanos);
    }
    decision.formsIsland = !image.demand.islanded;
    return null;
  }

  /** A start ends when the law has proven the connection, and a stop when the output is off. */
  @Override
  public void update() {
    if (image.demand.connected) {
      move(State.Trigger.CONNECTED);
    }
    trip(image.output.stopFailure);
    if (stopFailed != image.output.references.silent) {
      stopFailed = !stopFailed;
      events.accept(new Event.StopFailed(stopFailed));
    }
    if (image.output.off) {
      move(State.Trigger.UNLOADED);
    }
    decision.trialSecondsLeft = trial.secondsLeft();
  }

  private void trip(@Nullable Violation violation) {
    if (violation != null && decision.state != State.TRIPPED) {
      decision.trip = violation;
      trial.restart();
      move(State.Trigger.TRIP);
    }
  }

  private void move(State.Trigger trigger) {
    State next = decision.state.after(trigger);
    if (next != decision.state) {
      events.accept(new Event.StateChanged(decision.state, next, decision.trip, nanos));
      decision.state = next;
      stateSeconds = 0;
    }
  }
}
