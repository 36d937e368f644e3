package gfm.recorder.cycles;

import gfm.recorder.DatedNames;
import gfm.station.IntervalSummaries;
import gfm.station.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The recordings and captures in a data directory. Each file is named for the time it starts at.
 */
public final class RecordingFolder implements Recordings {
  static final String SUFFIX = ".gfmrec";
  static final Comparator<Path> OLDEST_FIRST =
      Comparator.comparing(RecordingFolder::nameOf, DatedNames.ORDER);

  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path dataDirectory;
  private final TimeSpans spans = new TimeSpans();

  public RecordingFolder(Path dataDirectory) {
    this.dataDirectory = dataDirectory;
  }

  /** The captures' names, oldest first. */
  public List<String> captureNames() throws IOException {
    return list(captures()).stream().map(RecordingFolder::nameOf).toList();
  }

  /** The capture with this name, or the newest for {@code last}. */
  public Optional<RecordingFiles> capture(String name) throws IOException {
    return list(captures()).stream()
        .filter(file -> name.equals("last") || nameOf(file).equals(name))
        .reduce((older, newer) -> newer)
        .map(file -> new RecordingFiles(List.of(file)));
  }

  /** The files of the rolling recording that may have cycles between these times. */
  public RecordingFiles between(long fromEpochNanos, long toEpochNanos) throws IOException {
    List<Path> files = rollingFiles();
    // A file ends where the next one starts, unless the clock was set back.
    IntPredicate byName =
        i ->
            nameOf(files.get(i)).compareTo(stamp(toEpochNanos)) <= 0
                && (i + 1 == files.size()
                    || nameOf(files.get(i + 1)).compareTo(stamp(fromEpochNanos)) >= 0);
    IntPredicate byContent =
        i ->
            spans
                .of(files.get(i))
                .filter(span -> span.mayOverlap(fromEpochNanos, toEpochNanos))
                .isPresent();
    return new RecordingFiles(
        IntStream.range(0, files.size())
            .filter(byName.or(byContent))
            .mapToObj(files::get)
            .toList());
  }

  /** What was recorded within this time before now. A step back of the clock counts as no time. */
  public RecordingFiles latest(long durationNanos, long nowEpochNanos) throws IOException {
    List<Path> files = rollingFiles();
    long leftNanos = durationNanos;
    long reached = nowEpochNanos;
    for (int i = files.size() - 1; i >= 0; i--) {
      TimeSpan span = spans.of(files.get(i)).orElse(null);
      if (span != null) {
        long from = Math.max(reached, span.lastEpochNanos()) - leftNanos;
        if (from >= span.firstEpochNanos()) {
          return new RecordingFiles(files.subList(i, files.size()), from);
        }
        leftNanos = span.firstEpochNanos() - from;
        reached = span.firstEpochNanos();
      }
    }
    return new RecordingFiles(files);
  }

  /** In the order of their times, also where the clock went over the same times twice. */
  @Override
  public void scan(long fromEpochNanos, long toEpochNanos, Visitor visitor) throws IOException {
    List<List<Path>> passes = new ArrayList<>();
    long reached = Long.MIN_VALUE;
    for (Path file : between(fromEpochNanos, toEpochNanos).files()) {
      TimeSpan span = spans.of(file).orElse(null);
      if (passes.isEmpty() || (span != null && span.firstEpochNanos() <= reached)) {
        passes.add(new ArrayList<>());
      }
      passes.get(passes.size() - 1).add(file);
      reached = span == null ? reached : span.lastEpochNanos();
    }
    CycleMerge.scan(
        passes.stream().map(RecordingFiles::new).toList(), fromEpochNanos, toEpochNanos, visitor);
  }

  @Override
  public void summarise(IntervalSummaries into) throws IOException {
    SummaryScan scan = new SummaryScan(into);
    for (Path file : between(into.edge(0), into.edge(into.size())).files()) {
      scan.add(file);
    }
  }

  @Override
  public long silentSince(long epochNanos) throws IOException {
    return rollingFiles().stream()
        .flatMap(file -> spans.of(file).stream())
        .filter(span -> span.mayOverlap(Long.MIN_VALUE, epochNanos))
        .mapToLong(
            span ->
                span.clockStepped() ? epochNanos : Math.min(epochNanos, span.lastEpochNanos() + 1))
        .max()
        .orElse(0);
  }

  private List<Path> rollingFiles() throws IOException {
    List<Path> files = list(recordings());
    spans.forgetAllBut(files);
    return files;
  }

  Path recordings() {
    return dataDirectory.resolve("recordings");
  }

  Path captures() {
    return dataDirectory.resolve("captures");
  }

  /** For a new file, which comes after all that are in the folder. */
  static Path nextFile(Path folder, long epochNanos, String ending) throws IOException {
    List<String> names = list(folder).stream().map(RecordingFolder::nameOf).toList();
    return folder.resolve(DatedNames.next(names, stamp(epochNanos), ending) + SUFFIX);
  }

  private static String stamp(long epochNanos) {
    return NAME.format(Instant.EPOCH.plusNanos(epochNanos));
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replace(SUFFIX, "");
  }

  /** Deletes files, in this order and except those in use, until the folder fits. */
  static void prune(Path folder, long maxBytes, Comparator<Path> firstToGo, Collection<Path> inUse)
      throws IOException {
    List<Path> files = list(folder).stream().sorted(firstToGo).toList();
    long total = files.stream().mapToLong(RecordingFolder::bytesOf).sum();
    for (Path file : files) {
      if (total > maxBytes && !inUse.contains(file)) {
        total -= bytesOf(file);
        Files.deleteIfExists(SummaryFile.beside(file));
        Files.deleteIfExists(file);
      }
    }
  }

  /** With its summaries. */
  static long bytesOf(Path file) {
    return file.toFile().length() + SummaryFile.beside(file).toFile().length();
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file ->
                  String.valueOf(file.getFileName())
                      .matches("\\d{8}T\\d{6}\\.\\d{3}Z(_\\d{1,9})?(-[a-z]+)?\\" + SUFFIX))
          .sorted(OLDEST_FIRST)
          .toList();
    }
  }
}
