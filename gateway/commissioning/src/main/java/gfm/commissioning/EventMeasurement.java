package gfm.commissioning;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Range;
import gfm.station.monitor.Monitor;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Records one grid event, and judges it. Create it just before the event. */
public final class EventMeasurement implements AutoCloseable {
  static final double BEFORE_SECONDS = 0.3;

  /** A time is judged only if its bound spans at least this many samples. */
  private static final double LEAST_SAMPLES = 5;

  private static final Set<Plan.Measure> TIMES =
      EnumSet.of(
          Plan.Measure.TIME_TO_90, Plan.Measure.RECOVERY_TIME, Plan.Measure.VOLTAGE_EXCURSION);

  private final ProcedureSession session;
  private final EventRecorder recorder = new EventRecorder();
  private final Monitor.Subscription subscription;
  private long startNanos;
  private double endSeconds;
  private double direction;
  private double ratePuPerSecond = Double.NaN;
  private double rampSeconds;
  private String remark = "";

  EventMeasurement(ProcedureSession session) {
    this.session = session;
    startNanos = session.nanos();
    subscription = session.station.monitor().onRecord(recorder);
  }

  /** The direction is 1 or −1 if p is meant to move that way, and otherwise 0. */
  public void begin(long nanos, double powerDirection) {
    startNanos = nanos;
    direction = powerDirection;
  }

  public void expectRamp(double perUnitPerSecond, double seconds) {
    ratePuPerSecond = perUnitPerSecond;
    rampSeconds = seconds;
  }

  public void remark(String text) {
    remark = text;
  }

  void end() {
    endSeconds = rampSeconds > 0 ? rampSeconds : (session.nanos() - startNanos) * 1e-9;
  }

  /** What was recorded, for the report, even if the event ended early. */
  Optional<PlanOutcome.Event> plotted(Map<Plan.Measure, Range> expected) {
    return recorder
        .traces(startNanos)
        .map(traces -> new PlanOutcome.Event(traces, endSeconds, direction, expected, remark));
  }

  List<PlanOutcome.Check> judge(Map<Plan.Measure, Range> expected) {
    Optional<EventTraces> traces = recorder.traces(startNanos);
    double interval = traces.map(EventTraces::intervalSeconds).orElse(0.0);
    List<PlanOutcome.Check> checks = new ArrayList<>();
    expected.forEach(
        (measure, range) -> {
          double value =
              traces
                  .map(each -> figure(measure, new EventFigures(each, endSeconds, direction)))
                  .orElse(Double.NaN);
          PlanOutcome.Check check = PlanOutcome.Check.of(measure, range, value);
          // A value that misses by more than the samples' spacing explains has failed all the same.
          boolean tooFine =
              TIMES.contains(measure)
                  && range.max() < 0.999 * LEAST_SAMPLES * interval
                  && value <= range.max() + 2 * interval;
          checks.add(
              tooFine
                  ? check.notJudged(
                      "samples "
                          + Text.number(1e3 * interval, 2)
                          + " ms apart are too slow to judge this")
                  : check);
        });
    return checks;
  }

  private double figure(Plan.Measure measure, EventFigures figures) {
    return switch (measure) {
      case STEADY_ERROR -> Math.abs(figures.after(EventTraces.Quantity.ERROR));
      case PEAK_CURRENT -> recorder.peakCurrent();
      case POWER_CHANGE -> figures.powerChange();
      case TIME_TO_90 -> figures.timeTo90();
      case INERTIA ->
          figures.inertia(session.parameters().droop().frequencyTerm(1, 0), rampSeconds);
      case APPARENT_INERTIA -> figures.apparentInertia(ratePuPerSecond, rampSeconds);
      case DAMPING -> figures.damping();
      case RECOVERY_TIME -> figures.recoveryTime();
      case VOLTAGE_EXCURSION -> figures.voltageExcursion();
      case OVERSHOOT, SETTLING_TIME, DROOP_SLOPE -> Double.NaN;
    };
  }

  @Override
  public void close() {
    subscription.close();
  }
}
