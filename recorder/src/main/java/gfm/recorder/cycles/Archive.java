package gfm.recorder.cycles;

import gfm.core.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The recordings and captures in a data directory. Each file is named for the time it starts at.
 */
public record Archive(Path dataDirectory) implements Recordings {
  static final String SUFFIX = ".gfmrec";

  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The captures' names, oldest first. */
  public List<String> captureNames() throws IOException {
    return list(captures()).stream().map(Archive::nameOf).toList();
  }

  /** The capture with this name, or the newest for {@code last}. */
  public Optional<Selection> capture(String name) throws IOException {
    return list(captures()).stream()
        .filter(file -> name.equals("last") || nameOf(file).equals(name))
        .reduce((older, newer) -> newer)
        .map(file -> new Selection(List.of(file)));
  }

  /** The files of the rolling recording that may have cycles between these times. */
  public Selection between(long fromEpochNanos, long toEpochNanos) throws IOException {
    List<Path> files = list(recordings());
    // A file ends where the next one starts.
    return new Selection(
        IntStream.range(0, files.size())
            .filter(
                i ->
                    nameOf(files.get(i)).compareTo(stamp(toEpochNanos)) <= 0
                        && (i + 1 == files.size()
                            || nameOf(files.get(i + 1)).compareTo(stamp(fromEpochNanos)) >= 0))
            .mapToObj(files::get)
            .toList());
  }

  @Override
  public void scan(long fromEpochNanos, long toEpochNanos, Visitor visitor) throws IOException {
    between(fromEpochNanos, toEpochNanos).scan(fromEpochNanos, toEpochNanos, visitor);
  }

  Path recordings() {
    return dataDirectory.resolve("recordings");
  }

  Path captures() {
    return dataDirectory.resolve("captures");
  }

  static String stamp(long epochNanos) {
    return NAME.format(Instant.EPOCH.plusNanos(epochNanos));
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replace(SUFFIX, "");
  }

  /** Deletes files, in this order and except those in use, until the folder fits. */
  static void prune(Path folder, long maxBytes, Comparator<Path> firstToGo, Collection<Path> inUse)
      throws IOException {
    List<Path> files = list(folder).stream().sorted(firstToGo).toList();
    long total = files.stream().mapToLong(file -> file.toFile().length()).sum();
    for (Path file : files) {
      if (total > maxBytes && !inUse.contains(file)) {
        total -= file.toFile().length();
        Files.deleteIfExists(file);
      }
    }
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
                      .matches("\\d{8}T\\d{6}\\.\\d{3}Z(-[a-z]+)?\\" + SUFFIX))
          .sorted()
          .toList();
    }
  }
}
