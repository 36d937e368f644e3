package gfm.gateway;

import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.MinMaxDecimator;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.recorder.cycles.ComtradeExport;
import gfm.recorder.cycles.CsvExport;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.station.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The API routes for captures. */
record RecordingRoutes(RecordingFolder archive, Optional<Recorder> recorder) {
  private static final int PLOT_ROWS = 6000;
  private static final String NAME = "A capture's name, or `last`";

  List<Route> routes() {
    return List.of(
        Route.post(
            "/capture",
            "Saves a capture of the seconds before and after now",
            call -> {
              recorder
                  .orElseThrow(() -> call.invalid("Recording is turned off."))
                  .capture(call.actor());
              return Map.of();
            }),
        Route.get(
            "/captures",
            "The captures' names, oldest first",
            call -> call.read(archive::captureNames)),
        Route.get(
                "/captures/rows",
                "A capture as plot rows, decimated without losing peaks",
                this::rows)
            .takes("name", "string", NAME)
            .oneAtATime(),
        Route.get("/captures/file", "Every cycle of a capture, as a file", this::download)
            .takes("name", "string", NAME)
            .takes("format", "string", "`csv`, or `comtrade` for a ZIP file")
            .oneAtATime());
  }

  private RecordingFiles capture(ApiCall call) throws Refusal {
    return call.read(() -> archive.capture(call.query("name")))
        .orElseThrow(() -> call.invalid("There is no such capture."));
  }

  private Object rows(ApiCall call) throws Refusal {
    RecordingFiles capture = capture(call);
    return call.read(
        () -> {
          long[] cycles = {0};
          capture.scan(0, Long.MAX_VALUE, (record, time, gap) -> ++cycles[0] > 0);
          List<double[]> rows = new ArrayList<>();
          // Treat the whole capture as one second long, so that the rows per second are the total
          // number of rows.
          MinMaxDecimator decimator =
              new MinMaxDecimator(
                  1.0 / Math.max(1, cycles[0]), PLOT_ROWS, row -> rows.add(row.clone()));
          capture.scanOnOneTimeline(
              (record, time, gap) -> {
                decimator.add(time * 1e-9, record);
                return true;
              });
          decimator.flush();
          return Response.spooled(
              "application/json",
              out ->
                  Json.write(Json.object("columns", MinMaxDecimator.COLUMNS, "rows", rows), out));
        });
  }

  private Object download(ApiCall call) throws Refusal {
    RecordingFiles capture = capture(call);
    String name = call.query("name");
    boolean csv = call.query("format").equals("csv");
    if (!csv && !call.query("format").equals("comtrade")) {
      throw call.invalid("format must be csv or comtrade.");
    }
    return call.read(
            () ->
                csv
                    ? Response.spooled(
                        "text/csv; charset=utf-8",
                        out -> CsvExport.write(capture, 0, Long.MAX_VALUE, out))
                    : Response.spooled("application/zip", out -> zip(capture, name, out)))
        .with(
            "Content-Disposition", "attachment; filename=\"" + name + (csv ? ".csv\"" : ".zip\""));
  }

  private static void zip(RecordingFiles capture, String name, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      var configuration = new ByteArrayOutputStream();
      zip.putNextEntry(new ZipEntry(name + ".dat"));
      ComtradeExport.write(capture, 0, Long.MAX_VALUE, configuration, zip);
      zip.putNextEntry(new ZipEntry(name + ".cfg"));
      configuration.writeTo(zip);
    }
  }
}
