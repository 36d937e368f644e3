package gfm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a stretch of the JVM's log says of its pauses and its heap. */
final class JvmLog {
  /** The target for a pause. */
  static final long LONG_NANOS = 1_000_000;

  private static final long MILLI_NANOS = 1_000_000;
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

  /**
   * The pauses in three ways, since the collector's figure leaves out the time to stop the threads,
   * and the JVM's runs on after they have been released.
   *
   * @param slowCycles the latency of each cycle over {@link #LONG_NANOS}, by its due time
   */
  String pauses(NavigableMap<Long, Long> slowCycles) {
    long[] met = find(STOP).mapToLong(stop -> slowestAround(stop, slowCycles)).toArray();
    return describe(
            "The collector's work in a pause",
            find(WORK).mapToLong(line -> Math.round(Double.parseDouble(line.group(2)) * 1e6)))
        + describe(
            "Every stop of all threads",
            find(STOP).mapToLong(line -> Long.parseLong(line.group(2))))
        + String.format(
            Locale.ROOT,
            "- Stops that met a cycle of over 1 ms: %d; the slowest took %.2f ms%n",
            LongStream.of(met).filter(nanos -> nanos > 0).count(),
            (double) LongStream.of(met).max().orElse(0) / 1e6);
  }

  /** A stop is logged as it ends, to the millisecond. */
  private static long slowestAround(MatchResult stop, NavigableMap<Long, Long> slowCycles) {
    long endNanos = (Long.parseLong(stop.group(1)) + 1) * MILLI_NANOS;
    long beginNanos = endNanos - MILLI_NANOS - Long.parseLong(stop.group(2));
    return slowCycles.headMap(endNanos).entrySet().stream()
        .filter(cycle -> cycle.getKey() + cycle.getValue() > beginNanos)
        .mapToLong(cycle -> cycle.getValue())
        .max()
        .orElse(0);
  }

  private static String describe(String what, LongStream nanos) {
    long[] sorted = nanos.sorted().toArray();
    return sorted.length == 0
        ? "- " + what + ": none in the log\n"
        : String.format(
            Locale.ROOT,
            "- %s: %d, median %.2f ms, longest %.2f ms, %d over 1 ms%n",
            what,
            sorted.length,
            (double) sorted[sorted.length / 2] / 1e6,
            (double) sorted[sorted.length - 1] / 1e6,
            LongStream.of(sorted).filter(each -> each > LONG_NANOS).count());
  }

  private Stream<MatchResult> find(Pattern pattern) {
    return lines.stream()
        .flatMap(line -> pattern.matcher(line).results())
        .filter(line -> Long.parseLong(line.group(1)) >= fromEpochMillis)
        .filter(line -> Long.parseLong(line.group(1)) < toEpochMillis);
  }
}
