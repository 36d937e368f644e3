package gfm.console;

import gfm.control.Analysis;
import gfm.control.Complex;
import gfm.control.Gains;
import gfm.control.OpenLoop;
import gfm.control.StepResponse;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.Violation;
import gfm.station.GridPort;
import gfm.station.Station;
import gfm.station.alarm.Alarm;
import gfm.station.alarm.Shelving;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.design.Bode;
import gfm.station.design.Preview;
import gfm.station.monitor.LastStep;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gateway's state as JSON objects, shared by the API and the command line. */
public final class JsonViews {
  private static final int MOST_POLES = 12;
  private static final int STEP_POINTS = 400;

  private JsonViews() {}

  public static Map<String, @Nullable Object> status(Station station) {
    CycleRecord record = station.monitor().latest();
    boolean current = station.monitor().isCurrent(record);
    Map<String, @Nullable Object> signals = new LinkedHashMap<>();
    Signal.ALL.forEach(
        signal ->
            signals.put(
                signal.path(), current || !signal.isMeasured() ? record.get(signal) : null));
    Map<String, String> warnings = new LinkedHashMap<>();
    station
        .warnings()
        .active()
        .forEach((warning, message) -> warnings.put(Text.key(warning), message));
    Map<String, Double> staged = new LinkedHashMap<>();
    station.tuner().staged().forEach((parameter, value) -> staged.put(parameter.path(), value));
    Violation trip = record.trip;
    ActiveParameters inForce = station.tuner().inForce();
    return Json.object(
        "time",
        station.clock().instantOf(record.inputs.nanos),
        "state",
        record.state.label(),
        "waitingFor",
        record.waitingFor.label(),
        "dataGood",
        current,
        "enabled",
        record.enabled,
        "connected",
        record.state.isConnected(),
        "limiting",
        record.isLimiting(),
        "islanded",
        record.isIslanded(),
        "trip",
        trip == null ? null : trip(station, trip),
        "grid",
        station.grid().map(JsonViews::grid).orElse(null),
        "warnings",
        warnings,
        "signals",
        signals,
        "parameters",
        inForce.parameters().byPath(),
        "ask",
        inForce.parameters().ask().describe(),
        "staged",
        staged,
        "alarms",
        station.alarms().retained().stream().map(JsonViews::alarm).toList(),
        "lock",
        station.lock().holder(),
        "onTrial",
        inForce.isOnTrial(),
        "trialSecondsLeft",
        record.trialSecondsLeft,
        "lastRejection",
        station.audit().lastRejection());
  }

  public static Map<String, @Nullable Object> alarm(Alarm alarm) {
    Shelving shelving = alarm.shelving();
    return Json.object(
        "id",
        alarm.id(),
        "name",
        alarm.name(),
        "severity",
        alarm.severity(),
        "active",
        alarm.active(),
        "acknowledged",
        alarm.acknowledged(),
        "message",
        alarm.message(),
        "raised",
        alarm.raised(),
        "time",
        alarm.time(),
        "user",
        alarm.user(),
        "comment",
        alarm.comment(),
        "confirmed",
        alarm.confirmed(),
        "enabled",
        alarm.enabled(),
        "shelving",
        Text.key(shelving.mode()),
        "shelvedUntil",
        shelving.mode() == Shelving.Mode.UNSHELVED ? null : shelving.until());
  }

  private static Map<String, @Nullable Object> trip(Station station, Violation trip) {
    return Json.object(
        "cause",
        Text.key(trip.cause()),
        "message",
        trip.describe(),
        "advice",
        trip.cause().advice(),
        "value",
        trip.value(),
        "limit",
        trip.limit(),
        "time",
        station.clock().instantOf(trip.nanos()));
  }

  private static Map<String, @Nullable Object> grid(GridPort grid) {
    Map<String, @Nullable Object> signals = new LinkedHashMap<>();
    grid.signals().forEach(signal -> signals.put(signal.path(), grid.value(signal)));
    return Json.object(
        "connected", grid.isCurrent(), "identity", grid.identity(), "signals", signals);
  }

  /** The gate's verdict on some parameters, with their analysis if they have an operating point. */
  public static Map<String, @Nullable Object> preview(Preview preview) {
    Parameters candidate = preview.candidate();
    Gains k = candidate.tuning().gains();
    Map<String, @Nullable Object> view =
        Json.object(
            "accepted",
            preview.refusal().isEmpty(),
            "refusal",
            preview.refusal().orElse(null),
            "cautions",
            preview.cautions(),
            "steepestRampHertzPerSecond",
            preview.steepestRampHertzPerSecond().isPresent()
                ? preview.steepestRampHertzPerSecond().getAsDouble()
                : null,
            "ask",
            candidate.ask().describe(),
            "inertiaSeconds",
            candidate.inertiaSeconds(),
            "kp",
            candidate.get(Parameter.KP),
            "kq",
            candidate.get(Parameter.KQ),
            "gains",
            List.of(List.of(k.k11(), k.k12(), k.k13()), List.of(k.k21(), k.k22(), k.k23())));
    preview.analysis().ifPresent(analysis -> view.putAll(analysis(analysis)));
    preview.reactiveStep().ifPresent(step -> view.put("reactiveStep", reactiveStep(step)));
    view.put("parameters", candidate.byPath());
    return view;
  }

  public static List<Map<String, @Nullable Object>> poles(List<Complex> poles) {
    return poles.stream()
        .limit(MOST_POLES)
        .map(pole -> Json.object("re", pole.re(), "im", pole.im(), "damping", pole.damping()))
        .toList();
  }

  private static Map<String, @Nullable Object> analysis(Analysis analysis) {
    StepResponse step = analysis.step();
    OpenLoop loop = analysis.stability().openLoop();
    return Json.object(
        "stable",
        analysis.stability().isStable(),
        "loopPoles",
        poles(analysis.stability().poles()),
        "overshootPercent",
        step.overshootPercent(),
        "settlingSeconds",
        step.settlingSeconds(),
        "delayMarginSeconds",
        analysis.delayMarginSeconds(),
        "gainMarginDb",
        20 * Math.log10(loop.gainMargin()),
        "phaseMarginDegrees",
        Math.toDegrees(loop.phaseMarginRadians()),
        "openLoop",
        Bode.of(loop),
        "stableImpedancePu",
        analysis.stableImpedancePu().orElse(null),
        "step",
        curve(step, "p"));
  }

  private static Map<String, @Nullable Object> reactiveStep(StepResponse step) {
    Map<String, @Nullable Object> view = curve(step, "q");
    view.put("overshootPercent", step.overshootPercent());
    view.put("settlingSeconds", step.settlingSeconds());
    return view;
  }

  /** It ends at five settling times, so that a quick step beside a slow pole keeps its shape. */
  private static Map<String, @Nullable Object> curve(StepResponse step, String power) {
    double[] values = step.values();
    int shown =
        (int)
            Math.min(
                values.length,
                Math.max(STEP_POINTS, 5 * step.settlingSeconds() / step.intervalSeconds()));
    int stride = Math.max(1, shown / STEP_POINTS);
    return Json.object(
        "from",
        step.from(),
        "to",
        step.to(),
        "intervalSeconds",
        stride * step.intervalSeconds(),
        power,
        IntStream.range(0, shown / stride).mapToObj(i -> values[i * stride]).toList());
  }

  static Map<String, @Nullable Object> step(LastStep.Step step) {
    StepResponse response = step.response();
    return Json.object(
        "time",
        step.time(),
        "fromPu",
        response.from(),
        "toPu",
        response.to(),
        "overshootPercent",
        response.overshootPercent(),
        "settlingSeconds",
        response.settlingSeconds());
  }

  static Map<String, @Nullable Object> actor(Actor actor) {
    return Json.object("user", actor.user(), "role", Text.key(actor.role()));
  }

  public static Map<String, @Nullable Object> numbered(Journal.Numbered numbered) {
    Map<String, @Nullable Object> view = Json.object("number", numbered.number());
    view.putAll(entry(numbered.entry()));
    return view;
  }

  static Map<String, @Nullable Object> entry(JournalEntry entry) {
    return Json.object(
        "time",
        entry.time(),
        "kind",
        Text.key(entry.kind()),
        "user",
        entry.user(),
        "origin",
        entry.origin(),
        "subject",
        entry.subject(),
        "old",
        entry.oldValue(),
        "new",
        entry.newValue(),
        "detail",
        entry.detail());
  }
}
