package gfm.console.route;

import gfm.console.ApiCall;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.station.Recordings;
import gfm.station.audit.Refusal;
import gfm.support.Clock;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The API route that exports a time range of the rolling recording. */
final class RangeExportRoute {
  /** The file is made in the temporary folder before it is sent, at about 300 bytes a cycle. */
  static final long MOST_CYCLES = 1_000_000;

  private static final String SECONDS = "\\d{1,10}(\\.\\d{1,20})?";

  private final RecordingFolder archive;
  private final Optional<Recorder> recorder;
  private final Clock clock;
  private final long mostCycles;
  private final Semaphore exporting = new Semaphore(1);

  RangeExportRoute(
      RecordingFolder archive, Optional<Recorder> recorder, Clock clock, long mostCycles) {
    this.archive = archive;
    this.recorder = recorder;
    this.clock = clock;
    this.mostCycles = mostCycles;
  }

  Route route() {
    return ExportRequest.declaredOn(
        Route.get("/recording/file", "Every cycle of a time range, as a file", this::handle)
            .takes("from", "string", "The start, as 2026-03-01T12:00:00Z or in seconds since 1970")
            .takes("to", "string", "Optional. The end, in the same form; now if it is absent")
            .takes("last", "number", "The seconds up to now, instead of `from` and `to`"));
  }

  private Object handle(ApiCall call) throws Refusal {
    // A queue of long exports would take the threads that a stop or a trip needs.
    if (!exporting.tryAcquire()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, "Another range is being exported. Try again when it is done.");
    }
    try {
      return export(call);
    } finally {
      exporting.release();
    }
  }

  private Response export(ApiCall call) throws Refusal {
    ExportRequest request = ExportRequest.of(call);
    String last = call.query("last");
    if (last.isEmpty()
        ? call.query("from").isEmpty()
        : !(call.query("from") + call.query("to")).isEmpty()) {
      throw call.invalid("Give either from, with or without to, or last.");
    }
    if (!last.isEmpty() && !last.matches(SECONDS)) {
      throw call.invalid("last must be a number of seconds.");
    }
    long from = time(call, "from", 0);
    long to = time(call, "to", Long.MAX_VALUE);
    if (to < from) {
      throw call.invalid("to is before from.");
    }
    if (recorder.isPresent()) {
      recorder.get().writePending();
    }
    RecordingFiles files =
        call.read(
            () ->
                last.isEmpty()
                    ? archive.between(from, to)
                    : archive.latest(nanos(last), Recordings.epochNanos(clock.now())));
    long cycles = call.read(() -> files.countCycles(from, to, mostCycles + 1));
    if (cycles == 0) {
      throw call.invalid("Nothing was recorded in that range.");
    }
    if (cycles > mostCycles) {
      throw call.invalid(
          "The range has more than "
              + mostCycles
              + " cycles. Ask for it in parts, or use `gfm export`.");
    }
    return call.read(() -> request.respond(files, from, to, "recording"));
  }

  private static long time(ApiCall call, String name, long otherwise) throws Refusal {
    String text = call.query(name);
    if (text.isEmpty()) {
      return otherwise;
    }
    try {
      return text.matches(SECONDS)
          ? nanos(text)
          : Recordings.epochNanos(OffsetDateTime.parse(text).toInstant());
    } catch (DateTimeParseException e) {
      throw call.invalid(
          name
              + " must be a time with its zone, such as 2026-03-01T12:00:00Z, or seconds since 1970.");
    }
  }

  private static long nanos(String seconds) {
    return new BigDecimal(seconds)
        .min(BigDecimal.valueOf(9_000_000_000L))
        .movePointRight(9)
        .longValue();
  }
}
