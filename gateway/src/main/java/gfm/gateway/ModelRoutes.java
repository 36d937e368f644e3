package gfm.gateway;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.LineIdentification;
import gfm.commissioning.ProcedureRunner;
import gfm.commissioning.report.LoopExport;
import gfm.commissioning.report.ModelText;
import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.control.Analysis;
import gfm.control.Bases;
import gfm.control.Grid;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.Stand;
import gfm.station.MeasuredModel;
import gfm.station.ModelCommands;
import gfm.station.Refusal;
import gfm.station.Station;
import gfm.station.TuningCommands;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The API routes that measure the converter, and that show, apply or discard its model.
 *
 * @param store brings the model's file up to date, so that a command which follows can read it
 */
record ModelRoutes(Stand stand, Station station, ProcedureRunner jobs, Runnable store) {
  List<Route> routes() {
    return List.of(
        Route.post("/identify", "Starts measuring the converter and its line", this::identify)
            .takes("start", "boolean", "Starts a converter that is in Idle")
            .takes("apply", "boolean", "Designs for the model, and puts both in force")
            .takes(
                "lineOnly",
                "boolean",
                "Only fits the line to steady states. It takes neither of the others"),
        Route.get(
            "/model",
            "The model in force and the latest measurement; each is null if there is none",
            call ->
                Json.object(
                    "inForce",
                    models().inForce().map(this::view).orElse(null),
                    "latest",
                    models().latest().map(this::view).orElse(null))),
        Route.post(
            "/model/apply",
            "Designs for the latest measurement, and puts it in force",
            call -> stored(models().applyLatest(call.actor()))),
        Route.post(
            "/model/discard",
            "Returns to the stand file's line and converter, and designs for them",
            call -> stored(models().discard(call.actor()))),
        Route.get(
                "/model/file",
                "The model, the gains and their responses, as a file",
                this::download)
            .takes("format", "string", "`csv`, or `mat` for MATLAB, Octave and SciPy")
            .takes(
                "latest",
                "boolean",
                "The latest measurement with gains designed for it, instead of what is in force")
            .oneAtATime());
  }

  private ModelCommands models() {
    return station.models();
  }

  private Object stored(List<String> cautions) {
    store.run();
    return Json.object("cautions", cautions);
  }

  private Object identify(ApiCall call) throws Refusal {
    var identification = new ConverterIdentification(call.flag("start"), call.flag("apply"));
    if (call.flag("lineOnly")) {
      if (identification.start() || identification.apply()) {
        throw call.invalid("lineOnly takes neither start nor apply.");
      }
      return jobs.start(call.actor(), "Identification", LineIdentification::run);
    }
    return jobs.start(
        call.actor(),
        "Identification",
        session -> {
          ConverterIdentification.Result result = identification.run(session);
          store.run();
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
        });
  }

  /** The first keys are those of {@link LineIdentification.Result}. */
  private Map<String, @Nullable Object> view(MeasuredModel model) {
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
            ModelText.standFile(model, bases, stand.transportDelaySeconds()),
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

  private Object download(ApiCall call) throws Refusal {
    String format = call.query("format");
    if (!LoopExport.FORMATS.contains(format)) {
      throw call.invalid("format must be csv or mat.");
    }
    boolean latest = call.query("latest").equals("true");
    Optional<MeasuredModel> model = latest ? models().latest() : models().inForce();
    TuningCommands.Preview preview =
        latest && !model.equals(models().inForce())
            ? models()
                .preview(model.orElseThrow(), station.tuner().inForce().parameters().setpoints())
            : station.tuner().preview(Map.of(), false);
    Analysis analysis =
        preview
            .analysis()
            .orElseThrow(() -> new Refusal(Refusal.Kind.UNSAFE, preview.refusal().orElse("")));
    var export =
        new LoopExport(
            station.settings().loop(preview.candidate(), Grid.NOMINAL),
            preview.candidate(),
            analysis,
            model);
    return Response.of(
            200,
            format.equals("csv") ? "text/csv; charset=utf-8" : "application/x-matlab-data",
            call.read(() -> export.as(format)))
        .with("Content-Disposition", "attachment; filename=\"model." + format + "\"");
  }
}
