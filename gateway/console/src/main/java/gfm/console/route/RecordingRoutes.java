package gfm.console.route;

import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.MinMaxDecimator;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.station.audit.Refusal;
import gfm.support.Clock;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The API routes for captures and for the rolling recording. */
public final class RecordingRoutes {
  private static final int PLOT_ROWS = 6000;
  private static final int USUAL_WAIT_SECONDS = 15;
  private static final int LONGEST_WAIT_SECONDS = 120;
  private static final String NAME = "A capture's name, or `last`";
  private static final String WAIT =
      "Optional. Whole seconds to wait for a capture that is still being written; 15 if it is absent";

  private final RecordingFolder archive;
  private final Optional<Recorder> recorder;
  private final Clock clock;

  /** Few calls may wait, because each holds a thread that a stop or a trip may need. */
  private final Semaphore waiting = new Semaphore(2);

  /** Reading a capture needs much memory, so only one call does it at a time. */
  private final Object reading = new Object();

  public RecordingRoutes(RecordingFolder archive, Optional<Recorder> recorder, Clock clock) {
    this.archive = archive;
    this.recorder = recorder;
    this.clock = clock;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/capture",
            "Saves a capture of the seconds before and after now, and gives its name",
            call ->
                Map.of(
                    "name",
                    recorder
                        .orElseThrow(() -> call.invalid("Recording is turned off."))
                        .capture(call.actor()))),
        Route.get(
            "/captures",
            "The captures' names, oldest first",
            call -> call.read(archive::captureNames)),
        Route.get(
                "/captures/rows",
                "A capture as plot rows, decimated without losing peaks",
                this::rows)
            .takes("name", "string", NAME)
            .takes("wait", "integer", WAIT),
        ExportRequest.declaredOn(
                Route.get("/captures/file", "Every cycle of a capture, as a file", this::download)
                    .takes("name", "string", NAME))
            .takes("wait", "integer", WAIT),
        new RangeExportRoute(archive, recorder, clock, RangeExportRoute.MOST_CYCLES).route());
  }

  /** The capture that the call names, once it is complete. */
  private RecordingFiles capture(ApiCall call) throws Refusal {
    long waitSeconds = call.number("wait", USUAL_WAIT_SECONDS);
    if (waitSeconds < 0 || waitSeconds > LONGEST_WAIT_SECONDS) {
      throw call.invalid("wait must be from 0 to " + LONGEST_WAIT_SECONDS + " seconds.");
    }
    RecordingFiles capture =
        call.read(() -> archive.capture(call.query("name")))
            .orElseThrow(() -> call.invalid("There is no such capture."));
    if (capture.isBeingCaptured() && !await(capture, Duration.ofSeconds(waitSeconds))) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE,
          "The capture "
              + capture.name()
              + " is not ready: it is still being written. Ask again in a moment.");
    }
    return capture;
  }

  private boolean await(RecordingFiles capture, Duration patience) {
    if (!waiting.tryAcquire()) {
      return false;
    }
    try {
      return capture.awaitCaptured(patience);
    } finally {
      waiting.release();
    }
  }

  private Object download(ApiCall call) throws Refusal {
    ExportRequest request = ExportRequest.of(call);
    RecordingFiles capture = capture(call);
    synchronized (reading) {
      return call.read(() -> request.respond(capture, 0, Long.MAX_VALUE, capture.name()));
    }
  }

  private Object rows(ApiCall call) throws Refusal {
    RecordingFiles capture = capture(call);
    synchronized (reading) {
      return call.read(() -> plotRows(capture));
    }
  }

  private static Response plotRows(RecordingFiles capture) throws IOException {
    long cycles = capture.countCycles(0, Long.MAX_VALUE, Long.MAX_VALUE);
    List<double[]> rows = new ArrayList<>();
    // Treat the whole capture as one second long, so that the rows per second are the total
    // number of rows.
    MinMaxDecimator decimator =
        new MinMaxDecimator(1.0 / Math.max(1, cycles), PLOT_ROWS, row -> rows.add(row.clone()));
    capture.scanOnOneTimeline(
        (record, time, gap) -> {
          decimator.add(time * 1e-9, record);
          return true;
        });
    decimator.flush();
    return Response.spooled(
        "application/json",
        out -> Json.write(Json.object("columns", MinMaxDecimator.COLUMNS, "rows", rows), out));
  }
}
