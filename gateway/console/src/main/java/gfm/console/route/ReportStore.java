package gfm.console.route;

import gfm.recorder.DatedNames;
import gfm.support.PrivateFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;

/** The latest test reports, in a folder. */
public record ReportStore(Path folder, int maxReports) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

  /**
   * Stores a report, named by its start time and this suffix. Deletes the oldest reports beyond the
   * limit.
   */
  public void keep(Instant started, String suffix, String html) throws IOException {
    String name = DatedNames.next(names(), TIME.format(started), suffix + ".html");
    PrivateFiles.write(folder.resolve(name), html.getBytes(StandardCharsets.UTF_8));
    for (String old : names().stream().skip(maxReports).toList()) {
      Files.delete(folder.resolve(old));
    }
  }

  /** Returns the reports' file names, newest first. */
  public List<String> names() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.matches("\\d{8}T.*\\.html"))
          .sorted(DatedNames.ORDER.reversed())
          .toList();
    }
  }

  /** The name must be one of {@link #names}. */
  public byte[] read(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }
}
