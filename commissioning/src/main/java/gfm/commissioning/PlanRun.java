package gfm.commissioning;

import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.station.Refusal;
import gfm.station.Station;
import gfm.station.TuningCommands;
import gfm.station.monitor.Monitor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a plan, and afterwards puts the gains, the grid and the converter back as they were. */
public final class PlanRun {
  private static final double RAMP_STEP_SECONDS = 0.1;
  private static final int MOST_RAMP_STEPS = 200;

  /** What only the virtual stand can do. */
  public interface VirtualHands {
    void rewire(Line line);

    /** For a stand file that has no grid simulator. */
    void moveGrid(Plan.GridQuantity quantity, double value);
  }

  private final ProcedureSession session;
  private final Station station;
  private final Optional<VirtualHands> hands;
  private final ResponseMeter meter;
  private final List<PlanOutcome.Part> parts = new ArrayList<>();

  private final Map<Plan.GridQuantity, Double> gridBefore = new EnumMap<>(Plan.GridQuantity.class);

  private PlanRun(ProcedureSession session, Optional<VirtualHands> hands) {
    this.session = session;
    this.hands = hands;
    station = session.station;
    meter = new ResponseMeter(session);
  }

  /** Runs the plan. It is refused, before anything moves, if any step would be. */
  public static PlanOutcome run(
      Plan plan, ProcedureSession session, String stand, Optional<VirtualHands> hands)
      throws Refusal {
    PlanCheck.check(plan, session.station, hands.isPresent());
    PlanRun run = new PlanRun(session, hands);
    Monitor.Subscription listening = session.station.monitor().onRecord(run.meter);
    try (listening) {
      return run.follow(plan, stand);
    }
  }

  private PlanOutcome follow(Plan plan, String stand) {
    Instant started = station.clock().now();
    long since = session.nanos();
    Parameters before = session.parameters();
    boolean wasRunning = session.latest().state == State.RUNNING;
    session.needsRunning = wasRunning;
    String ending = "";
    for (Plan.Step step : plan.steps()) {
      try {
        session.progress(step.title());
        session.requireUninterrupted();
        perform(step);
        session.requireUninterrupted();
      } catch (Refusal refusal) {
        ending = step.title() + ": " + refusal.reason();
        break;
      }
    }
    Map<String, String> facts = ReportMetadata.of(stand, session, meter.timing());
    double seconds = (session.nanos() - since) * 1e-9;
    try {
      putBack(before, wasRunning);
    } catch (Refusal refusal) {
      ending = (ending + " The stand could not be put back as it was: " + refusal.reason()).strip();
    }
    if (ending.isEmpty() && session.isHalted()) {
      // `gfm test` goes on to its next plan unless this one has an ending.
      ending = "A stop or a trip came in while the stand was put back.";
    }
    return new PlanOutcome(plan.name(), started, seconds, parts, ending, facts);
  }

  private void perform(Plan.Step step) throws Refusal {
    Plan.Action action = step.action();
    List<PlanOutcome.Check> checks = new ArrayList<>();
    Optional<PlanOutcome.Response> response = Optional.empty();
    try {
      if (action instanceof Plan.StepTo || action instanceof Plan.MoveGrid) {
        var measurement = new StepMeasurement(session, meter, action);
        act(action);
        response = Optional.of(measurement.finish());
        step.expected().forEach((measure, range) -> checks.add(measurement.check(measure, range)));
      } else {
        act(action);
      }
    } finally {
      Violation trip = session.latest().trip;
      if (step.expectsNoTrip()) {
        checks.add(
            new PlanOutcome.Check(
                "no trip", "none", trip == null ? "none" : trip.describe(), trip == null));
      }
      checks.forEach(
          check ->
              session.progress(
                  "  "
                      + (check.passed() ? "pass" : "FAIL")
                      + "  "
                      + check.what()
                      + " "
                      + check.measured()
                      + " (expected "
                      + check.expected()
                      + ")"));
      if (!checks.isEmpty() || response.isPresent()) {
        parts.add(new PlanOutcome.Part(step.title(), checks, response, session.parameters()));
      }
    }
  }

  private void act(Plan.Action action) throws Refusal {
    TuningCommands tuner = station.tuner();
    if (action instanceof Plan.Start) {
      start();
    } else if (action instanceof Plan.Stop) {
      stop();
    } else if (action instanceof Plan.UseLine use && hands.isPresent()) {
      hands.get().rewire(use.line());
      tuner.redesign(session.actor, valuesOf(use.line()));
    } else if (action instanceof Plan.Set set && set.redesign()) {
      tuner.redesign(session.actor, set.values());
    } else if (action instanceof Plan.Set set) {
      tuner.set(session.actor, set.values());
    } else if (action instanceof Plan.Load load) {
      station.sets().load(session.actor, load.name());
    } else if (action instanceof Plan.StepTo step) {
      tuner.set(session.actor, Map.of(step.setpoint(), step.value()));
    } else if (action instanceof Plan.Ramp ramp) {
      ramp(ramp);
    } else if (action instanceof Plan.MoveGrid move) {
      gridBefore.putIfAbsent(
          move.quantity(),
          station.grid().map(grid -> grid.value(move.quantity().setting())).orElse(1.0));
      moveGrid(move.quantity(), move.value());
    } else if (action instanceof Plan.Wait wait && wait.seconds() > 0) {
      session.pause(wait.seconds());
    } else if (action instanceof Plan.Wait) {
      meter.awaitSteady();
    }
  }

  private void start() throws Refusal {
    for (int i = 0; i < 50 && !session.latest().gridKnown; i++) {
      session.pause(0.1);
    }
    if (session.latest().state != State.RUNNING) {
      session.startConverter();
    }
    session.needsRunning = true;
    meter.awaitSteady();
  }

  private void stop() throws Refusal {
    session.stopConverter();
    while (session.latest().state.isActive()) {
      session.pause(0.05);
    }
  }

  private void ramp(Plan.Ramp ramp) throws Refusal {
    double from = session.parameters().get(ramp.setpoint());
    int steps = (int) Math.min(MOST_RAMP_STEPS, Math.ceil(ramp.seconds() / RAMP_STEP_SECONDS));
    for (int i = 1; i <= steps; i++) {
      station
          .tuner()
          .set(
              session.actor,
              Map.of(
                  ramp.setpoint(),
                  i == steps ? ramp.value() : from + (ramp.value() - from) * i / steps));
      session.pause(ramp.seconds() / steps);
    }
  }

  private void moveGrid(Plan.GridQuantity quantity, double value) throws Refusal {
    if (station.grid().isEmpty()) {
      hands.orElseThrow().moveGrid(quantity, value);
    } else if (quantity == Plan.GridQuantity.FREQUENCY) {
      station.grid().get().setFrequency(session.actor, value);
    } else {
      station.grid().get().setVoltage(session.actor, value);
    }
  }

  private void putBack(Parameters before, boolean wasRunning) throws Refusal {
    // A stop that is counted late may have reached the cycle just before the plan's start.
    if ((!wasRunning || session.isHalted()) && session.latest().state.isActive()) {
      session.stopConverter();
    }
    for (Map.Entry<Plan.GridQuantity, Double> setting : gridBefore.entrySet()) {
      moveGrid(setting.getKey(), setting.getValue());
    }
    if (hands.isEmpty() && !session.parameters().withSetpoints(before.setpoints()).equals(before)) {
      station.tuner().restore(session.actor, before);
    }
  }

  static Map<Parameter, Double> valuesOf(Line line) {
    return Map.of(
        Parameter.RESISTANCE, line.resistancePu(), Parameter.REACTANCE, line.reactancePu());
  }
}
