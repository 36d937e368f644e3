package gfm.benchmarks;

import gfm.commissioning.report.Chart;
import gfm.control.Range;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
            "| Client | Latency, µs: p50, p99, p99.9, max | p99 by round | Period error, µs: the same | Missed | CPU | Resident |\n|---|---|---|---|---|---|---|\n");
    results.forEach(
        (name, timings) ->
            table.append(
                String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %.2f %% | %.0f %% | %.0f MB |%n",
                    name + timings.remark,
                    percentiles(timings.latencyNanos),
                    micros(timings.roundP99Nanos.stream().mapToLong(Long::longValue)),
                    percentiles(timings.periodErrorNanos),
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
                  i -> Math.log10(each.getValue().micros(100 - 100 * Math.pow(10, -i * PLOT_STEP))))
              .toArray());
    }
    return chart.svg(0);
  }

  private static String percentiles(Histogram nanos) {
    return micros(Arrays.stream(PERCENTILES).mapToLong(nanos::getValueAtPercentile));
  }

  private static String micros(LongStream nanos) {
    return nanos
        .mapToObj(each -> String.valueOf((each + 500) / 1000))
        .collect(Collectors.joining(", "));
  }
}
