package gfm.cli;

import gfm.cli.common.StandGroup;
import gfm.gateway.RunFolder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.Dimension;
import gfm.station.Recordings;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command that reads a time range, a capture, or recording files. */
abstract class RecordingCommand extends StandGroup implements Callable<Integer> {
  private static final String SIMULATED = "SIMULATED: this was recorded against the virtual stand.";

  @CommandLine.Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "Recording or capture files, in place of --stand.")
  private List<Path> files = List.of();

  @CommandLine.Option(
      names = "--capture",
      paramLabel = "NAME",
      description = "One of the stand's captures, or `last`.")
  private String capture = "";

  @CommandLine.Option(
      names = "--from",
      paramLabel = "TIME",
      description = "As 2026-03-01T12:00:00Z; without a zone it is local time.")
  private String from = "";

  @CommandLine.Option(names = "--to", paramLabel = "TIME", description = "The end of the range.")
  private String to = "";

  @CommandLine.Option(
      names = "--last",
      paramLabel = "DURATION",
      description = "The range up to now, as 30s or 10min.")
  private String last = "";

  @CommandLine.Option(
      names = "--virtual",
      description =
          "Reads what `gfm run --virtual` recorded. Without this option, that recording is used only if the real stand has none.")
  private boolean virtual;

  private final long nowNanos = Recordings.epochNanos(Instant.now());

  RecordingFiles selection() throws ConfigException, IOException {
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new ConfigException("There is no file " + file + ".");
      }
    }
    RecordingFiles selection = files.isEmpty() ? fromStand() : new RecordingFiles(files);
    if (selection.isSimulated()) {
      err().println(SIMULATED);
    }
    return selection;
  }

  List<String> captureNames() throws ConfigException, IOException {
    List<String> real = virtual ? List.of() : archive(false).captureNames();
    List<String> names = real.isEmpty() ? archive(true).captureNames() : real;
    if (real.isEmpty() && !names.isEmpty()) {
      err().println(SIMULATED);
    }
    return names;
  }

  /** Selects the real stand's recording or the virtual stand's. The two are never mixed. */
  private RecordingFiles fromStand() throws ConfigException, IOException {
    Optional<RecordingFiles> chosen = select(archive(virtual));
    if (!virtual) {
      Optional<RecordingFiles> simulatedRecording = select(archive(true));
      if (hasCycles(simulatedRecording)) {
        if (hasCycles(chosen)) {
          err()
              .println(
                  "This is the real stand's recording. For the virtual stand's, add --virtual.");
        } else {
          chosen = simulatedRecording;
        }
      }
    }
    return chosen.orElseThrow(
        () -> new ConfigException("There is no such capture. `gfm export --list` names them."));
  }

  private Optional<RecordingFiles> select(RecordingFolder archive)
      throws ConfigException, IOException {
    return capture.isEmpty()
        ? Optional.of(
            last.isEmpty()
                ? archive.between(fromNanos(), toNanos())
                : archive.latest(lastNanos(), nowNanos))
        : archive.capture(capture);
  }

  private boolean hasCycles(Optional<RecordingFiles> selection)
      throws ConfigException, IOException {
    return selection.isPresent() && selection.get().hasCycles(fromNanos(), toNanos());
  }

  private RecordingFolder archive(boolean simulated) throws ConfigException {
    return RunFolder.of(stand(), simulated).archive();
  }

  long fromNanos() throws ConfigException {
    if (last.isEmpty()) {
      return from.isEmpty() ? 0 : time(from);
    }
    long start = nowNanos - lastNanos();
    // For the stand's rolling recording, select() has already applied --last, in recording order.
    return files.isEmpty() && capture.isEmpty() ? 0 : start;
  }

  private long lastNanos() throws ConfigException {
    if (!from.isEmpty()) {
      throw new ConfigException("Give either --from or --last.");
    }
    try {
      return Math.round(Math.min(1e9, Math.abs(Dimension.TIME.parse(last))) * 1e9);
    } catch (IllegalArgumentException e) {
      throw new ConfigException("--last: " + e.getMessage());
    }
  }

  long toNanos() throws ConfigException {
    return to.isEmpty() ? Long.MAX_VALUE : time(to);
  }

  private static long time(String text) throws ConfigException {
    try {
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.strip().replace(' ', 'T'), Instant::from, LocalDateTime::from);
      return Recordings.epochNanos(
          parsed instanceof LocalDateTime local
              ? local.atZone(ZoneId.systemDefault()).toInstant()
              : Instant.from(parsed));
    } catch (DateTimeParseException e) {
      throw new ConfigException(
          "'" + Text.printable(text) + "' is not a time such as 2026-03-01T12:00:00Z.");
    }
  }
}
