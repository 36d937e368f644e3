package gfm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the JVM's log says of its pauses and its heap. */
final class Pauses {
  private static final Pattern PAUSE = Pattern.compile("Safepoint \"(\\w+)\".*Total: (\\d+) ns");
  private static final Pattern COLLECTED = Pattern.compile("GC\\(\\d+\\).* \\d+M->(\\d+)M\\(");

  private final Path log;
  private int linesRead;

  /** It passes over all that is in the log already. */
  Pauses(Path log) throws IOException {
    this.log = log;
    news(PAUSE);
  }

  /**
   * The least that a collection has left of the heap since the last call; NaN if there was none.
   */
  double leastHeapMegabytes() throws IOException {
    return news(COLLECTED).stream()
        .mapToDouble(line -> Double.parseDouble(line.group(1)) * 1.048576)
        .min()
        .orElse(Double.NaN);
  }

  /** Every stop of all threads since the last call, by kind, with the time taken to reach it. */
  String summary() throws IOException {
    Map<String, List<Double>> millis = new TreeMap<>();
    for (MatchResult line : news(PAUSE)) {
      for (String kind : List.of("All", line.group(1))) {
        millis
            .computeIfAbsent(kind, key -> new ArrayList<>())
            .add(Double.parseDouble(line.group(2)) / 1e6);
      }
    }
    StringBuilder text = new StringBuilder();
    millis.forEach(
        (kind, all) -> {
          Collections.sort(all);
          text.append(
              String.format(
                  Locale.ROOT,
                  "- %s: %d, median %.2f ms, longest %.2f ms, %d over 1 ms%n",
                  kind,
                  all.size(),
                  all.get(all.size() / 2),
                  all.get(all.size() - 1),
                  all.stream().filter(each -> each > 1).count()));
        });
    return text.toString();
  }

  private List<MatchResult> news(Pattern pattern) throws IOException {
    List<String> lines = Files.readAllLines(log);
    List<String> unread = lines.subList(linesRead, lines.size());
    linesRead = lines.size();
    return unread.stream().flatMap(line -> pattern.matcher(line).results()).toList();
  }
}
