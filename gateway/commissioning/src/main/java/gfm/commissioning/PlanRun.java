package gfm.commissioning;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.station.Station;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Monitor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a plan, and afterwards restores the gains, the grid and the converter's state. */
public final class PlanRun {
  public final ProcedureSession session;
  public final Station station;
  public final PlanGrid grid;

  /** Whether the stand was made for this plan alone. */
  public final boolean disposable;

  public final ResponseMeter meter;
  private final List<PlanOutcome.Part> parts = new ArrayList<>();

  private Optional<MeasuredModel> identified = Optional.empty();

  /** The gains to restore. */
  private Parameters before;

  /** The event of the step that is running, if it has one. */
  private Optional<EventMeasurement> event = Optional.empty();

  private PlanRun(ProcedureSession session, Optional<VirtualStandControl> virtualStand) {
    this.session = session;
    grid = new PlanGrid(session, virtualStand);
    disposable = virtualStand.filter(stand -> !stand.outlastsThePlan()).isPresent();
    station = session.station;
    meter = new ResponseMeter(session);
    before = session.parameters();
  }

  /** Runs the plan. If any step would be refused, the whole plan is refused before it starts. */
  public static PlanOutcome run(
      Plan plan, ProcedureSession session, String stand, Optional<VirtualStandControl> virtualStand)
      throws Refusal {
    PlanCheck.check(plan, session.station, virtualStand);
    PlanRun run = new PlanRun(session, virtualStand);
    Monitor.Subscription subscription = session.station.monitor().onRecord(run.meter);
    try (subscription) {
      return run.runSteps(plan, stand);
    }
  }

  private PlanOutcome runSteps(Plan plan, String stand) {
    Instant started = station.clock().now();
    long since = session.nanos();

    boolean wasRunning = session.latest().state == State.RUNNING;
    session.needsRunning = wasRunning;
    String ending = "";
    for (Plan.Step step : plan.steps()) {
      try {
        session.progress(step.title());
        session.requireUninterrupted();
        runStep(step);
        session.requireUninterrupted();
      } catch (Refusal refusal) {
        ending = step.title() + ": " + refusal.reason();
        break;
      }
    }
    Map<String, String> facts = ReportMetadata.of(stand, session, meter.timing());
    double seconds = (session.nanos() - since) * 1e-9;
    Parameters last = session.parameters();
    Optional<MeasuredModel> model = identified.or(station.models()::inForce);
    try {
      restoreStand(wasRunning);
    } catch (Refusal refusal) {
      ending = (ending + " The stand could not be restored: " + refusal.reason()).strip();
    }
    if (ending.isEmpty() && session.isHalted()) {
      // Without a reason for ending early, `gfm test` would go on to its next plan.
      ending = "A stop or a trip was commanded while the stand was being restored.";
    }
    if (!ending.isEmpty()) {
      session.endEarly();
    }
    Optional<PlanOutcome.Loop> loop =
        station
            .tuner()
            .designer()
            .preview(last, OperatingConditions.AT_REST)
            .analysis()
            .map(analysis -> new PlanOutcome.Loop(analysis, model));
    return new PlanOutcome(
        plan.name(), plan.note(), started, seconds, parts, ending, facts, loop, false);
  }

  private void runStep(Plan.Step step) throws Refusal {
    Plan.Action action = step.action();
    List<PlanOutcome.Check> checks = new ArrayList<>();
    Optional<PlanOutcome.Response> response = Optional.empty();
    event = Optional.empty();
    try {
      Optional<Stimulus> stimulus = action.stimulus();
      if (stimulus.isPresent()) {
        var measurement = new StepMeasurement(session, meter, stimulus.get());
        action.run(this);
        response = Optional.of(measurement.finish());
        step.expected().forEach((measure, range) -> checks.add(measurement.check(measure, range)));
      } else {
        action.run(this);
        event.ifPresent(measured -> checks.addAll(measured.judge(step.expected())));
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
                      + (check.passed() ? "pass" : check.failed() ? "FAIL" : "not judged")
                      + "  "
                      + check.what()
                      + " "
                      + check.measured()
                      + " (expected "
                      + check.expected()
                      + ")"));
      Optional<PlanOutcome.Event> plotted =
          event.flatMap(measured -> measured.plotted(step.expected()));
      if (!checks.isEmpty() || response.isPresent() || plotted.isPresent()) {
        parts.add(
            new PlanOutcome.Part(
                step.title(), step.source(), checks, response, plotted, session.parameters()));
      }
    }
  }

  /** An applied model outlasts the plan, since the gains from before it may be unstable. */
  void identified(ConverterIdentification.Result result) {
    identified = Optional.of(result.model());
    before = result.applied() ? session.parameters() : before;
  }

  /** Records the moments before an event, the event and its hold. */
  void measure(GridEvent disturbance) throws Refusal {
    try (var measurement = new EventMeasurement(session)) {
      event = Optional.of(measurement);
      session.pause(EventMeasurement.BEFORE_SECONDS);
      disturbance.disturb(this, measurement);
      measurement.end();
      session.pause(disturbance.holdSeconds());
    }
  }

  private void restoreStand(boolean wasRunning) throws Refusal {
    // Someone's stop may have reached the cycle just before the plan's start command, and been
    // counted only afterwards. The converter must not stay on then.
    if ((!wasRunning || session.isHalted()) && session.latest().state.isActive()) {
      session.stopConverter();
    }
    grid.restore();
    if (!disposable && !session.parameters().withSetpoints(before.setpoints()).equals(before)) {
      station.tuner().restore(session.actor, before);
    }
  }
}
