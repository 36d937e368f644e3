package gfm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a stretch of the JVM's log says of its pauses and its heap. */
final class JvmLog {

  private static final String STAMP = "^\\[(\\d+)ms] ";
  private static final Pattern STOP = Pattern.compile(STAMP + "Safepoint .*Total: (\\d+) ns");
  private static final Pattern WORK = Pattern.compile(STAMP + "GC.* Pause .* ([\\d.]+)ms$");
  private static final Pattern COLLECTED = Pattern.compile(STAMP + "GC.* \\d+M->(\\d+)M\\(");

  private final List<String> lines;
  private final long fromEpochMillis;
  private final long toEpochMillis;

  JvmLog(Path file, long fromEpochMillis, long toEpochMillis) throws IOException {
    lines = Files.readAllLines(file);
    this.fromEpochMillis = fromEpochMillis;
    this.toEpochMillis = toEpochMillis;
  }

  /** The least that a collection has left of the heap; NaN if there was none. */
  double leastHeapMegabytes() {
    return find(COLLECTED)
        .mapToDouble(line -> Double.parseDouble(line.group(2)) * 1.048576)
        .min()
        .orElse(Double.NaN);
  }

  /** The collector's figure leaves out the time to stop the threads, so the JVM's is given too. */
  String pauses() {
    return describe(
            "Collections",
            find(WORK).mapToLong(line -> Math.round(Double.parseDouble(line.group(2)) * 1e6)))
        + describe(
            "Stops of all threads", find(STOP).mapToLong(line -> Long.parseLong(line.group(2))));
  }

  private static String describe(String what, LongStream nanos) {
    long[] sorted = nanos.sorted().toArray();
    return sorted.length == 0
        ? "- " + what + ": none\n"
        : String.format(
            Locale.ROOT,
            "- %s: %d, median %.2f ms, longest %.2f ms%n",
            what,
            sorted.length,
            (double) sorted[sorted.length / 2] / 1e6,
            (double) sorted[sorted.length - 1] / 1e6);
  }

  private Stream<MatchResult> find(Pattern pattern) {
    return lines.stream()
        .flatMap(line -> pattern.matcher(line).results())
        .filter(line -> Long.parseLong(line.group(1)) >= fromEpochMillis)
        .filter(line -> Long.parseLong(line.group(1)) < toEpochMillis);
  }
}
