package gfm.console.route;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.identification.LineIdentification;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.commissioning.report.ModelText;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.console.http.Request;
import gfm.control.Bases;
import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.opcua.model.Identifier;
import gfm.standfile.Stand;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Identification and the measured model, the same for HTTP and for OPC UA. */
public final class Identifications implements Identifier {
  private static final String KIND = "Identification";

  private record Success(String outcome, Optional<Line> line) {}

  private final Stand stand;
  private final Station station;
  private final ProcedureRunner jobs;
  private final Runnable store;

  /** Of the latest run that ended with a result. A job's own result is in the form of the API. */
  private volatile Success success = new Success("", Optional.empty());

  /** It stays when a test plan becomes the latest job. */
  private Run latest = Run.NONE;

  /** The store brings the model's file up to date, so that a command which follows can read it. */
  public Identifications(Stand stand, Station station, ProcedureRunner jobs, Runnable store) {
    this.stand = stand;
    this.station = station;
    this.jobs = jobs;
    this.store = store;
  }

  /** Starts the job, whose result is in the form of the API. */
  ProcedureRunner.Status startJob(Actor actor, Request request) throws Refusal {
    return jobs.start(
        actor,
        KIND,
        session -> request.lineOnly() ? measureLine(session) : measureConverter(session, request));
  }

  /** Returns the gate's cautions. */
  List<String> apply(Actor actor) throws Refusal {
    List<String> cautions = station.models().applyLatest(actor);
    store.run();
    return cautions;
  }

  /** Returns the gate's cautions. */
  List<String> discard(Actor actor) throws Refusal {
    List<String> cautions = station.models().discard(actor);
    store.run();
    return cautions;
  }

  @Override
  public long start(Actor actor, Request request) throws Refusal {
    // The job checks this too, but a client without a place for its answer should see its write
    // fail.
    State state = station.monitor().latest().state;
    if (state != State.RUNNING && !(request.start() && state == State.IDLE)) {
      throw refusal(
          actor,
          "Identification needs the converter running"
              + (request.start() ? " or in Idle" : "")
              + ", and it is "
              + state.label()
              + ".");
    }
    return startJob(actor, request).id();
  }

  @Override
  public void keepAlive() {
    jobs.watch();
  }

  @Override
  public void cancel(Actor actor) throws Refusal {
    if (!latest().running()) {
      throw refusal(actor, "No identification is under way.");
    }
    jobs.cancel(actor);
  }

  @Override
  public synchronized Run latest() {
    ProcedureRunner.Status job = jobs.peek();
    if (job.kind().equals(KIND)) {
      String progress =
          job.progress().isEmpty() ? "" : job.progress().get(job.progress().size() - 1);
      latest =
          !job.running() && job.error().isEmpty()
              ? new Run(job.id(), false, progress, true, success.outcome(), success.line())
              : new Run(job.id(), job.running(), progress, false, job.error(), Optional.empty());
    } else if (latest.running()) {
      latest =
          new Run(
              latest.id(),
              false,
              latest.progress(),
              false,
              "Another procedure has followed. The journal has the outcome.",
              Optional.empty());
    }
    return latest;
  }

  @Override
  public void applyModel(Actor actor) throws Refusal {
    apply(actor);
  }

  @Override
  public void discardModel(Actor actor) throws Refusal {
    discard(actor);
  }

  @Override
  public String findings(MeasuredModel model) {
    return ModelText.findings(model).entrySet().stream()
        .map(row -> row.getKey() + ": " + row.getValue())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String standFile(MeasuredModel model) {
    return ModelText.standFile(model, station.settings().bases(), stand.transportDelaySeconds());
  }

  private Object measureLine(ProcedureSession session) throws Refusal {
    LineIdentification.Result fit = LineIdentification.run(session);
    success =
        new Success(
            "The line was measured. Nothing was changed.",
            Optional.of(
                new Line(
                    new MeasuredModel.Estimate(fit.resistancePu(), fit.resistanceUncertaintyPu()),
                    new MeasuredModel.Estimate(fit.reactancePu(), fit.reactanceUncertaintyPu()),
                    new MeasuredModel.Estimate(fit.gridVoltagePu(), fit.gridVoltageUncertaintyPu()),
                    new MeasuredModel.Estimate(
                        fit.delaySeconds(), fit.delayUncertaintySeconds()))));
    return fit;
  }

  private Object measureConverter(ProcedureSession session, Request request) throws Refusal {
    ConverterIdentification.Result result =
        new ConverterIdentification(request.start(), request.apply()).run(session);
    store.run();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        result.applied()
            ? "The model and its gains are in force."
            : "The converter was measured. Nothing was changed.");
    sentences.add(result.designFailure());
    result
        .design()
        .ifPresent(
            design -> {
              design.refusal().ifPresent(sentences::add);
              sentences.addAll(design.cautions());
            });
    success =
        new Success(
            sentences.stream().filter(each -> !each.isEmpty()).collect(Collectors.joining(" ")),
            Optional.empty());
    Map<String, @Nullable Object> view = view(result.model());
    view.putAll(
        Json.object(
            "applied",
            result.applied(),
            "design",
            result.design().map(JsonViews::preview).orElse(null),
            "designFailure",
            result.designFailure()));
    return view;
  }

  private Refusal refusal(Actor actor, String reason) {
    station.audit().noteRefusal(actor, KIND, "", reason);
    return new Refusal(Refusal.Kind.WRONG_STATE, reason);
  }

  /**
   * A model in the form of the API. The first keys are those of {@link LineIdentification.Result}.
   */
  Map<String, @Nullable Object> view(MeasuredModel model) {
    Bases bases = station.settings().bases();
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    put(view, "resistance", "Pu", model.estimate(Parameter.RESISTANCE));
    put(view, "reactance", "Pu", model.estimate(Parameter.REACTANCE));
    put(view, "gridVoltage", "Pu", model.gridVoltagePu());
    view.put("shortCircuitRatio", ModelText.shortCircuitRatio(model));
    view.put("resistanceOhms", model.get(Parameter.RESISTANCE) * bases.impedanceOhms());
    view.put("inductanceHenries", model.get(Parameter.REACTANCE) * bases.inductanceHenries());
    put(view, "delay", "Seconds", model.estimate(Parameter.DELAY));
    view.put("assumedDelaySeconds", station.settings().sampling().delaySeconds());
    put(view, "outputResistance", "Pu", model.estimate(Parameter.OUTPUT_RESISTANCE));
    put(view, "outputReactance", "Pu", model.estimate(Parameter.OUTPUT_REACTANCE));
    put(view, "ownDp", "", model.estimate(Parameter.OWN_DP));
    put(view, "ownDq", "", model.estimate(Parameter.OWN_DQ));
    put(view, "bandwidth", "Hertz", model.bandwidthHertz());
    view.putAll(
        Json.object(
            "freshDataError",
            model.freshDataError(),
            "measuredAt",
            model.measuredAt(),
            "findings",
            ModelText.findings(model),
            "standFile",
            standFile(model),
            "responses",
            model.mainResponses().stream()
                .map(
                    each ->
                        Json.object(
                            "name",
                            each.name(),
                            "measured",
                            each.measured(),
                            "modelled",
                            each.modelled(),
                            "coherence",
                            each.points().stream().map(MeasuredModel.Point::coherence).toList()))
                .toList()));
    return view;
  }

  private static void put(
      Map<String, @Nullable Object> view,
      String name,
      String unit,
      MeasuredModel.Estimate estimate) {
    view.put(name + unit, estimate.value());
    view.put(name + "Uncertainty" + unit, estimate.uncertainty());
  }
}
