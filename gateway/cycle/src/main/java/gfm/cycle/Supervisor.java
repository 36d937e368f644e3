package gfm.cycle;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns each cycle's inputs into references. It has no clock and does no I/O, so the same inputs
 * always give the same outputs, and it allocates only when something happens.
 */
public final class Supervisor {
  /** Goes up with any change to what it decides or remembers. Replay then reports differences. */
  public static final int VERSION = 3;

  private static final List<State> STATES = List.of(State.values());
  private static final double FAULT_RESET_SECONDS = 0.1;

  private final Settings settings;
  private final InverterCapabilities capabilities;
  private final Consumer<Event> events;
  private final References references = new References();
  private final DataWatch data;
  private final Measurements measured;
  private final GridTracker grid;
  private final Protections protections;
  private final ReferenceGenerator drive;
  private final StartSequence start;
  private final GridLossWatch gridLoss;
  private final BlackStart blackStart;
  private final Island island;
  private final GridConnection connection;
  private final GainTrial trial;
  private final StopCheck stop;
  private State state = State.IDLE;
  private @Nullable Violation trip;
  private @Nullable Violation refusal;
  private boolean ranBefore;

  private long lastNanos;
  private double stateSeconds;
  private double faultResetSecondsLeft;

  /** A supervisor in Idle. The consumer of events is called on the deciding thread. */
  public Supervisor(
      Settings settings,
      InverterCapabilities capabilities,
      ActiveParameters initial,
      Consumer<Event> events) {
    this.settings = settings;
    this.capabilities = capabilities;
    this.events = events;
    measured = new Measurements(settings, capabilities);
    data = measured.data;
    grid = measured.grid;
    protections = new Protections(settings, capabilities);
    drive = new ReferenceGenerator(settings, initial.parameters(), grid, references);
    start = new StartSequence(settings, capabilities, grid, references);
    gridLoss = new GridLossWatch(settings, capabilities, measured.filter);
    blackStart = new BlackStart(settings, capabilities, references);
    island = new Island(settings, references);
    connection = new GridConnection(settings.islanding(), data, gridLoss, island, drive, start);
    trial = new GainTrial(settings.trialSeconds(), initial, events);
    stop = new StopCheck(settings, capabilities);
  }

  /** One cycle. The result is the same object each time. */
  public References decide(Inputs inputs) {
    double seconds = ranBefore ? (inputs.nanos - lastNanos) * 1e-9 : 0;
    ranBefore = true;
    lastNanos = inputs.nanos;
    stateSeconds += seconds;
    references.resetFault = faultResetSecondsLeft > 0;
    faultResetSecondsLeft =
        inputs.written ? Math.max(0, faultResetSecondsLeft - seconds) : faultResetSecondsLeft;

    observe(inputs);
    Parameters before = parameters();
    if (inputs.change != null) {
      gridLoss.expect(before.setpoints(), inputs.change.parameters().setpoints());
      protections.swings().forgetRecords();
      trial.change(inputs.change);
    }
    boolean lost =
        state.isConnected()
            && references.enable
            && data.isSteerable()
            && connection.isLost(references.omegaU, parameters());
    boolean saturated = drive.law().isSaturated();
    obey(inputs);
    Violation violation =
        state.isActive() && !isAwaitingOff() ? protect(inputs, lost, seconds) : null;
    if (inputs.change != null) {
      retune(before);
    }
    if (violation != null) {
      trip(violation);
    }
    if (!state.isActive() || !references.enable) {
      rest();
    } else if (data.isSteerable()
        || (data.isUsable()
            && !state.isConnected()
            && (capabilities.breaker() || blackStart.isActive()))) {
      steer(inputs, saturated, data.intervalSeconds());
    }
    checkStop(inputs, seconds);
    references.expiryNanos = data.expiryNanos();
    return references;
  }

  private void rest() {
    drive.rest();
    blackStart.end();
    island.clear();
    if (data.isUsable()) {
      start.whileOff(data.last(), stop.isOff(), state == State.SYNCHRONISING);
    }
  }

  /** A stop has sent its disable, and stays in Stopping until a measurement shows it. */
  private boolean isAwaitingOff() {
    return state == State.STOPPING && !references.enable;
  }

  private void checkStop(Inputs inputs, double seconds) {
    if (references.enable) {
      stop.enabled();
      return;
    }
    // Until the profile is proven to fit the device, its readings cannot show that the output is
    // on.
    Sample sample =
        data.isUsable() && capabilities.writes() && references.profileProven ? inputs.sample : null;
    Violation failure = stop.disabled(sample, seconds, inputs.nanos);
    if (failure != null) {
      trip(failure);
    }
    if (references.silent != stop.hasFailed()) {
      references.silent = stop.hasFailed();
      events.accept(new Event.StopFailed(references.silent));
    }
    drive.turnAway(stop.testRate() * parameters().line().impedancePu());
    if (stop.isOff()) {
      measured.setOnGrid(false);
      move(State.Trigger.UNLOADED);
    }
  }

  private void observe(Inputs inputs) {
    data.observe(inputs.sample, inputs.nanos, references.enable, state);
    if (!data.isUsable()
        || !measured.follow(
            parameters().line(),
            references.omegaU,
            blackStart.isActive() || start.mayBeConnected(data.last()))) {
      return;
    }
    if (measured.isOnGrid()) {
      gridLoss.expectExcitation(inputs.isExcited());
      if (drive.limiter.isDue(
          measured.isLearningRipple(), data.last(), parameters(), data.intervalSeconds())) {
        drive.limiter.observe(
            measured.filter.clean(),
            references,
            parameters(),
            data.intervalSeconds(),
            data.usualIntervalSeconds());
      }
      gridLoss.setBlind(drive.limiter.mayHideTheGrid());
      protections.swings().expectEvent(drive.limiter.isInEvent());
      protections.swings().expectExcitation(inputs.isExcited());
      protections
          .swings()
          .observe(
              measured.filter,
              trial.inForce().isOnTrial(),
              gridLoss.isStirring(),
              data.intervalSeconds());
    } else {
      references.profileProven |=
          grid.isLocked()
              && settings.limits().trip(TripCause.VOLTAGE).allowed().contains(grid.voltage());
    }
  }

  /** A stop or a trip comes last, so that it wins over a start in the same cycle. */
  private void obey(Inputs inputs) {
    refusal = null;
    if (inputs.reset) {
      reset(inputs);
    } else if ((inputs.start || inputs.blackStart) && state == State.IDLE) {
      start(inputs);
    } else if (inputs.reconnect && !island.askToReconnect()) {
      refusal = Violation.of(TripCause.CANNOT_RECONNECT, inputs.nanos);
    }
    if (inputs.stop) {
      move(State.Trigger.STOP);
    }
    if (inputs.trip != null) {
      trip(Violation.of(inputs.trip, inputs.nanos));
    }
  }

  private void start(Inputs inputs) {
    refusal = obstacle(inputs.blackStart, inputs.nanos);
    if (refusal == null) {
      protections.clear();
      move(State.Trigger.START);
      if (inputs.blackStart) {
        blackStart.begin(parameters().setpoints());
      }
    }
  }

  private void reset(Inputs inputs) {
    if (state.isActive()) {
      return;
    }
    // Idle promises that the output is off, which only a live link can confirm.
    refusal = data.fault(inputs.nanos);
    if (refusal == null && stop.hasFailed()) {
      refusal = Violation.of(TripCause.OUTPUT_ON, inputs.nanos);
    }
    if (refusal == null && !inputs.written) {
      refusal = new Violation(TripCause.FAILED_WRITES, stateSeconds, 0, inputs.nanos);
    }
    if (refusal == null) {
      faultResetSecondsLeft = FAULT_RESET_SECONDS;
      trip = null;
      move(State.Trigger.RESET);
    }
  }

  private @Nullable Violation obstacle(boolean intoDeadBus, long nanos) {
    if (!capabilities.writes()) {
      return Violation.of(TripCause.MONITOR_ONLY, nanos);
    }
    Violation bad = data.fault(nanos);
    if (bad != null || !intoDeadBus) {
      return bad != null ? bad : protections.beforeStart(data.last(), grid, nanos);
    }
    if (data.last().faulted || !stop.isOff()) {
      return Violation.of(
          data.last().faulted ? TripCause.DEVICE_FAULT : TripCause.CURRENT_FLOWING, nanos);
    }
    return blackStart.obstacle(data.last(), nanos);
  }

  private @Nullable Violation protect(Inputs inputs, boolean lost, double seconds) {
    Violation violation =
        data.isUsable()
            ? null
            : protections.onRejected(inputs.sample, parameters().line(), seconds, inputs.nanos);
    violation = violation != null ? violation : data.fault(inputs.nanos);
    violation = violation != null ? violation : protections.onCycle(inputs, seconds);
    if (violation != null || !data.isUsable()) {
      return violation;
    }
    if (state.isConnected()) {
      violation =
          protections.whileConnected(
              measured.filter.clean(),
              data.last().current,
              grid,
              drive.law().isSaturated(),
              data.intervalSeconds(),
              inputs.nanos);
      return violation != null || !data.isSteerable()
          ? violation
          : connection.watch(lost, inputs.nanos);
    }
    if (blackStart.isActive()) {
      violation = protections.whileRamping(data.last(), data.intervalSeconds(), inputs.nanos);
      return violation != null ? violation : blackStart.fault(data.last(), inputs.nanos);
    }
    if (!references.enable) {
      violation = protections.beforeStart(data.last(), grid, inputs.nanos);
    } else if (grid.isReversed() || start.isInverterReversed()) {
      violation = Violation.of(TripCause.PHASE_ROTATION, inputs.nanos);
    } else {
      violation =
          protections.whileSynchronising(data.last(), grid, data.intervalSeconds(), inputs.nanos);
    }
    return violation != null ? violation : start.timeOut(stateSeconds, inputs.nanos);
  }

  private void steer(Inputs inputs, boolean saturated, double seconds) {
    Sample sample = measured.filter.clean();
    drive.expectScatter(protections.swings().noisePu());
    drive.observeSlip(
        measured.filter.isSettled() && !inputs.isExcited() && !drive.limiter.isInEvent()
            ? measured.filter.slipPu()
            : 0);
    drive.offset(
        gridLoss.omegaOffset(data.usualIntervalSeconds()) + inputs.excitedOmega,
        inputs.excitedVoltage);
    if (state.isConnected() && trial.inForce().isOnTrial()) {
      judgeTrial(sample, saturated, seconds);
    }
    switch (state) {
      case IDLE, TRIPPED -> {}
      case SYNCHRONISING -> synchronise(seconds);
      case RUNNING -> connection.run(sample, seconds, parameters());
      case STOPPING -> {
        // An island has no grid to take its load over.
        if (island.isFormed() || drive.unload(sample, seconds, parameters())) {
          drive.rest();
        }
      }
    }
  }

  private void synchronise(double seconds) {
    Sample sample = data.last();
    if (blackStart.isActive()) {
      drive.compensate(sample, seconds, parameters());
      if (!blackStart.ramp(sample, parameters().setpoints(), seconds)) {
        return;
      }
      blackStart.end();
      grid.connectAt(references.omegaU, sample.voltage);
      drive.takeOver(sample);
      island.form();
    } else if (start.whileOn(sample, parameters().line(), seconds, data.usualIntervalSeconds())) {
      drive.connect();
    } else {
      return;
    }
    measured.setOnGrid(true);
    gridLoss.begin(start.sensorNoisePu());
    move(State.Trigger.CONNECTED);
  }

  private void judgeTrial(Sample sample, boolean saturated, double seconds) {
    Violation warning = protections.instability(saturated, lastNanos);
    if (warning == null && protections.swings().isGridToBlame()) {
      return; // The grid, or the setpoints, ask for too much. That says nothing of the gains.
    }
    warning = warning != null ? warning : protections.approach(sample, grid, lastNanos);
    if (warning == null) {
      trial.credit(seconds, lastNanos);
      return;
    }
    boolean mayRunOn = trial.inForce().canRollBack();
    Parameters failed = parameters();
    trial.rollBack(warning);
    retune(failed);
    drive.recover();
    if (!mayRunOn) {
      trip(warning);
      rest();
    }
  }

  private void retune(Parameters before) {
    measured.shiftFrequency(drive.retune(before, parameters(), measured.filter.clean()));
    protections.swings().forgetRecords();
  }

  private void trip(Violation violation) {
    if (state != State.TRIPPED) {
      trip = violation;
      trial.restart();
      move(State.Trigger.TRIP);
    }
  }

  private void move(State.Trigger trigger) {
    State next = state.after(trigger);
    if (next != state) {
      events.accept(new Event.StateChanged(state, next, trip, lastNanos));
      state = next;
      stateSeconds = 0;
    }
  }

  private Parameters parameters() {
    return trial.inForce().parameters();
  }

  /** Saves all that later decisions depend on, or restores it into one with the same parameters. */
  public void exchange(CheckpointCodec checkpoint) {
    state = STATES.get((int) checkpoint.keep((long) state.code()));
    ranBefore = checkpoint.keep(ranBefore);
    lastNanos = checkpoint.keep(lastNanos);
    stateSeconds = checkpoint.keep(stateSeconds);
    faultResetSecondsLeft = checkpoint.keep(faultResetSecondsLeft);
    measured.exchange(checkpoint);
    protections.exchange(checkpoint);
    drive.exchange(checkpoint);
    start.exchange(checkpoint);
    gridLoss.exchange(checkpoint);
    blackStart.exchange(checkpoint);
    island.exchange(checkpoint);
    trial.exchange(checkpoint);
    stop.exchange(checkpoint);
  }

  boolean isDeviceSlow() {
    return measured.isDeviceSlow();
  }

  StopCheck stopCheck() {
    return stop;
  }

  /** Why this cycle's start or reset was refused, if it was. */
  @Nullable Violation refusal() {
    return refusal;
  }

  /** Writes everything but the timing into the record. */
  public void describe(CycleRecord record) {
    measured.describe(record, parameters().tuning().estimate());
    record.state = state;
    record.inForce = trial.inForce();
    record.trip = trip;
    record.enabled = references.enable;
    record.waitingFor =
        blackStart.isActive()
            ? StartWait.VOLTAGE_RAMP
            : state == State.SYNCHRONISING ? start.waitingFor() : island.waitingFor();
    record.trialSecondsLeft = trial.secondsLeft();
    record.set(Signal.OMEGA_U, references.sentOmega());
    record.set(Signal.E_U, references.eU);
    record.set(Signal.E1, state.isConnected() ? drive.law().e1() : 0);
    record.set(Signal.E2, state.isConnected() ? drive.law().e2() : 0);
    record.set(Signal.RAMP, drive.share());
    record.set(Signal.LIMITING, drive.limiter.isActing() ? 1 : 0);
    record.set(Signal.ISLANDED, island.isFormed() ? 1 : 0);
  }
}
