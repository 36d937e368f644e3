package gfm.recorder.cycles.v1;

import gfm.cycle.ReplayableSupervisor;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns each cycle's inputs into references, as version 1 did. */
public final class Supervisor implements ReplayableSupervisor {

  private static final List<State> STATES = List.of(State.values());
  private static final double FAULT_RESET_SECONDS = 0.1;

  private final Settings settings;
  private final InverterCapabilities capabilities;

  private final References references = new References();
  private final DataWatch data;
  private final GridTracker grid;
  private final Protections protections;
  private final Drive drive;
  private final Trial trial;
  private State state = State.IDLE;

  private boolean ranBefore;
  private long lastNanos;
  private double stateSeconds;
  private double faultResetSecondsLeft;

  public Supervisor(
      Settings settings, InverterCapabilities capabilities, ActiveParameters initial) {
    this.settings = settings;
    this.capabilities = capabilities;

    data = new DataWatch(settings.limits());
    grid = new GridTracker(settings.bases(), capabilities.breaker());
    protections = new Protections(settings);
    drive = new Drive(settings, capabilities.breaker(), initial.parameters(), grid, references);
    trial = new Trial(settings.trialSeconds(), initial);
  }

  @Override
  public References decide(Inputs inputs) {
    double seconds = ranBefore ? (inputs.nanos - lastNanos) * 1e-9 : 0;
    ranBefore = true;
    lastNanos = inputs.nanos;
    stateSeconds += seconds;
    references.resetFault = faultResetSecondsLeft > 0;
    faultResetSecondsLeft =
        inputs.written ? Math.max(0, faultResetSecondsLeft - seconds) : faultResetSecondsLeft;

    observe(inputs);
    obey(inputs);
    Violation violation = state.isActive() ? protect(inputs, seconds) : null;
    if (violation != null) {
      trip();
    }
    if (data.isUsable()) {
      steer(data.last(), data.intervalSeconds());
    }
    if (!state.isActive()) {
      drive.rest();
    }
    return references;
  }

  private void observe(Inputs inputs) {
    data.observe(inputs.sample, inputs.nanos, state.isConnected());
    if (!data.isUsable()) {
      return;
    }
    if (state.isConnected()) {
      grid.observeConnected(
          data.last(), data.intervalSeconds(), parameters().line(), references.omegaU);
    } else {
      grid.observeOpen(data.last(), data.intervalSeconds());
      references.profileProven |=
          grid.isLocked()
              && settings.limits().trip(TripCause.VOLTAGE).allowed().contains(grid.voltage());
    }
  }

  /** A stop or a trip comes last, so that it wins over a start in the same cycle. */
  private void obey(Inputs inputs) {
    if (inputs.change != null) {
      trial.change(inputs.change);
      retune();
    }
    if (inputs.reset) {
      reset(inputs);
    } else if (inputs.start && state == State.IDLE) {
      if (obstacle(inputs.nanos) == null) {
        protections.clear();
        move(State.Trigger.START);
      }
    }
    if (inputs.stop) {
      move(State.Trigger.STOP);
    }
    if (inputs.trip != null) {
      trip();
    }
  }

  private void reset(Inputs inputs) {
    if (state.isActive()) {
      return;
    }
    // Idle promises that the output is off, which only a live link can confirm.
    if (data.fault(inputs.nanos) == null && inputs.written) {
      faultResetSecondsLeft = FAULT_RESET_SECONDS;
      move(State.Trigger.RESET);
    }
  }

  private @Nullable Violation obstacle(long nanos) {
    if (!capabilities.writes()) {
      return Violation.of(TripCause.MONITOR_ONLY, nanos);
    }
    Violation bad = data.fault(nanos);
    return bad != null ? bad : protections.beforeStart(data.last(), grid, nanos);
  }

  private @Nullable Violation protect(Inputs inputs, double seconds) {
    Violation violation = data.fault(inputs.nanos);
    violation = violation != null ? violation : protections.onCycle(inputs, seconds);
    if (violation != null || !data.isUsable()) {
      return violation;
    }
    if (state.isConnected()) {
      return protections.whileConnected(
          data.last(), grid, drive.law().isSaturated(), data.intervalSeconds(), inputs.nanos);
    }
    if (!references.enable) {
      violation = protections.beforeStart(data.last(), grid, inputs.nanos);
    } else if (grid.isReversed() || drive.isInverterReversed()) {
      violation = Violation.of(TripCause.PHASE_ROTATION, inputs.nanos);
    } else {
      violation =
          protections.whileSynchronising(data.last(), grid, data.intervalSeconds(), inputs.nanos);
    }
    double timeout = settings.sequence().startTimeoutSeconds();
    return violation == null && stateSeconds > timeout
        ? new Violation(TripCause.SYNC_TIMEOUT, stateSeconds, timeout, inputs.nanos)
        : violation;
  }

  private void steer(Sample sample, double seconds) {
    if (state.isConnected() && trial.inForce().isOnTrial()) {
      Violation warning = protections.approach(sample, grid, drive.law().isSaturated(), lastNanos);
      if (warning == null) {
        trial.credit(seconds);
      } else {
        trial.rollBack();
        retune();
      }
    } else if (state.isConnected()) {
      protections.learnUsualSwing();
    }
    switch (state) {
      case IDLE, TRIPPED -> {}
      case SYNCHRONISING -> {
        if (drive.synchronise(sample, seconds)) {
          move(State.Trigger.CONNECTED);
        }
      }
      case RUNNING -> drive.run(sample, seconds, parameters());
      case STOPPING -> {
        if (drive.unload(sample, seconds, parameters())) {
          move(State.Trigger.UNLOADED);
        }
      }
    }
  }

  private void retune() {
    drive.law().retune(parameters().tuning(), parameters().droop());
    protections.forgetRecords();
  }

  private void trip() {
    if (state != State.TRIPPED) {

      trial.restart();
      move(State.Trigger.TRIP);
    }
  }

  private void move(State.Trigger trigger) {
    State next = state.after(trigger);
    if (next != state) {

      state = next;
      stateSeconds = 0;
    }
  }

  private Parameters parameters() {
    return trial.inForce().parameters();
  }

  @Override
  public void exchange(CheckpointCodec checkpoint) {
    state = STATES.get((int) checkpoint.keep((long) state.code()));
    ranBefore = checkpoint.keep(ranBefore);
    lastNanos = checkpoint.keep(lastNanos);
    stateSeconds = checkpoint.keep(stateSeconds);
    faultResetSecondsLeft = checkpoint.keep(faultResetSecondsLeft);
    data.exchange(checkpoint);
    grid.exchange(checkpoint);
    protections.exchange(checkpoint);
    drive.exchange(checkpoint);
    trial.exchange(checkpoint);
  }

  @Override
  public void describe(CycleRecord record) {
    record.state = state;
    record.enabled = references.enable;
    record.set(Signal.OMEGA_U, references.omegaU);
    record.set(Signal.E_U, references.eU);
  }
}
