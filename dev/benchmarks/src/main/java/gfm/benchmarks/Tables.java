package gfm.benchmarks;

import gfm.commissioning.report.Chart;
import gfm.control.Range;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Timings as Markdown and as a plot. */
final class Tables {
  private static final double[] PERCENTILES = {50, 99, 99.9, 100};
  private static final int PLOT_POINTS = 70;
  private static final double PLOT_STEP = 0.05;

  private Tables() {}

  static String of(Map<String, Timings> results) {
    StringBuilder table =
        new StringBuilder(
            "| Client | Reaction, µs: p50, p99 | Period error, µs: p50, p90, p99 | Latency, µs: p50, p99, p99.9, max | Missed | CPU | Resident |\n|---|---|---|---|---|---|---|\n");
    results.forEach(
        (name, timings) ->
            table.append(
                String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %.2f %% | %.0f %% | %.0f MB |%n",
                    name + timings.remark,
                    medians(timings.reactionNanos, 50, 99),
                    medians(timings.periodErrorNanos, 50, 90, 99),
                    micros(Arrays.stream(PERCENTILES).map(timings::latencyMicros)),
                    timings.missedPercent(),
                    100 * timings.cpuSeconds / timings.seconds,
                    timings.residentMegabytes)));
    return table + "\n";
  }

  /** The tail of the first three contenders' latency. */
  static String plot(Map<String, Timings> results) {
    Chart chart =
        new Chart(
            "Latency at 1 kHz",
            "Nines: 1 is p90, 2 is p99, 3 is p99.9",
            new Range(0, PLOT_POINTS * PLOT_STEP),
            "log10 of µs",
            new Range(1, 4));
    Iterator<Map.Entry<String, Timings>> contenders = results.entrySet().iterator();
    for (Chart.Style style : List.of(Chart.Style.SOLID, Chart.Style.DASHED, Chart.Style.GUIDE)) {
      Map.Entry<String, Timings> each = contenders.next();
      chart.line(
          each.getKey(),
          style,
          0,
          PLOT_STEP,
          IntStream.rangeClosed(0, PLOT_POINTS)
              .mapToDouble(
                  i ->
                      Math.log10(
                          each.getValue().latencyMicros(100 - 100 * Math.pow(10, -i * PLOT_STEP))))
              .toArray());
    }
    return chart.svg(0, 0);
  }

  /** How the first contender compares with the second. */
  static String ratios(Timings ours, Timings theirs) {
    return String.format(
        Locale.ROOT,
        "Ratios: reaction p50 %.2f, p99 %.2f; period error p90 %.2f; latency p50 %.2f, p99 %.2f%n",
        Timings.medianMicros(ours.reactionNanos, 50)
            / Timings.medianMicros(theirs.reactionNanos, 50),
        Timings.medianMicros(ours.reactionNanos, 99)
            / Timings.medianMicros(theirs.reactionNanos, 99),
        Timings.medianMicros(ours.periodErrorNanos, 90)
            / Timings.medianMicros(theirs.periodErrorNanos, 90),
        ours.latencyMicros(50) / theirs.latencyMicros(50),
        ours.latencyMicros(99) / theirs.latencyMicros(99));
  }

  private static String medians(List<Histogram> rounds, double... percentiles) {
    return micros(Arrays.stream(percentiles).map(each -> Timings.medianMicros(rounds, each)));
  }

  private static String micros(DoubleStream values) {
    return values
        .mapToObj(each -> String.format(Locale.ROOT, each < 100 ? "%.1f" : "%.0f", each))
        .collect(Collectors.joining(", "));
  }
}
