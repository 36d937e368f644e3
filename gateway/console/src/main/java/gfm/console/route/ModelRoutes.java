package gfm.console.route;

import gfm.commissioning.report.LoopExport;
import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.control.Analysis;
import gfm.control.Grid;
import gfm.opcua.model.Identifier;
import gfm.station.ModelCommands;
import gfm.station.Station;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.Preview;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The API routes that measure the converter, and that show, apply or discard its model. */
public record ModelRoutes(Station station, Identifications identifications) {
  public List<Route> routes() {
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
                    models().inForce().map(identifications::view).orElse(null),
                    "latest",
                    models().latest().map(identifications::view).orElse(null))),
        Route.post(
            "/model/apply",
            "Designs for the latest measurement, and puts it in force",
            call -> Json.object("cautions", identifications.apply(call.actor()))),
        Route.post(
            "/model/discard",
            "Returns to the stand file's line and converter, and designs for them",
            call -> Json.object("cautions", identifications.discard(call.actor()))),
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

  private Object identify(ApiCall call) throws Refusal {
    var request =
        new Identifier.Request(call.flag("start"), call.flag("apply"), call.flag("lineOnly"));
    if (request.lineOnly() && (request.start() || request.apply())) {
      throw call.invalid("lineOnly takes neither start nor apply.");
    }
    return identifications.startJob(call.actor(), request);
  }

  private Object download(ApiCall call) throws Refusal {
    String format = call.query("format");
    if (!LoopExport.FORMATS.contains(format)) {
      throw call.invalid("format must be csv or mat.");
    }
    boolean latest = call.query("latest").equals("true");
    Optional<MeasuredModel> model = latest ? models().latest() : models().inForce();
    Preview preview =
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
