package gfm.commissioning.report;

import gfm.commissioning.EventTraces;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.control.Range;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Plots of a grid event, with its criteria drawn in. */
final class EventCharts {
  private static final double CLOSE_UP_SECONDS = 0.1;

  private EventCharts() {}

  static List<Chart> of(PlanOutcome.Event event) {
    EventTraces traces = event.traces();
    Range whole = new Range(traces.firstSeconds(), traces.lastSeconds());
    Chart powers = chart("Powers", event, whole, EventTraces.Quantity.P, EventTraces.Quantity.Q);
    bound(event, Plan.Measure.RECOVERY_TIME)
        .ifPresent(seconds -> powers.instant("recovered by", event.endSeconds() + seconds));
    Chart current =
        chart(
            "Current and voltage",
            event,
            whole,
            EventTraces.Quantity.CURRENT,
            EventTraces.Quantity.VOLTAGE);
    bound(event, Plan.Measure.PEAK_CURRENT)
        .ifPresent(peak -> current.level("highest current", peak));
    if (event.expected().containsKey(Plan.Measure.VOLTAGE_EXCURSION)) {
      current
          .level("voltage band", EventTraces.VOLTAGE_BAND_PU.min())
          .level(EventTraces.VOLTAGE_BAND_PU.max());
    }
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                powers,
                current,
                chart("The converter's frequency", event, whole, EventTraces.Quantity.FREQUENCY)));
    if (event.expected().containsKey(Plan.Measure.POWER_CHANGE)
        || event.expected().containsKey(Plan.Measure.TIME_TO_90)) {
      Chart swing =
          chart(
              "The first swing",
              event,
              new Range(-CLOSE_UP_SECONDS / 5, CLOSE_UP_SECONDS),
              EventTraces.Quantity.P);
      swingLevel(event).ifPresent(level -> swing.level("must reach", level));
      bound(event, Plan.Measure.TIME_TO_90).ifPresent(seconds -> swing.instant("90 % by", seconds));
      charts.add(swing);
    }
    return charts;
  }

  private static Chart chart(
      String title, PlanOutcome.Event event, Range seconds, EventTraces.Quantity... shown) {
    EventTraces traces = event.traces();
    DoubleStream.Builder span = DoubleStream.builder();
    Stream.of(shown).forEach(quantity -> Arrays.stream(traces.all(quantity)).forEach(span));
    if (shown[0] == EventTraces.Quantity.CURRENT) {
      bound(event, Plan.Measure.PEAK_CURRENT).ifPresent(span::add);
    } else if (shown[0] == EventTraces.Quantity.P) {
      swingLevel(event).ifPresent(span::add);
    }
    Chart chart = new Chart(title, "time (s)", seconds, "pu", Chart.around(span.build()));
    int skipped =
        (int)
            Math.max(
                0, Math.ceil((seconds.min() - traces.firstSeconds()) / traces.intervalSeconds()));
    for (int i = 0; i < shown.length; i++) {
      double[] values = traces.all(shown[i]);
      chart.line(
          Text.key(shown[i]),
          i == 0 ? Chart.Style.SOLID : Chart.Style.DASHED,
          traces.firstSeconds() + skipped * traces.intervalSeconds(),
          traces.intervalSeconds(),
          Arrays.copyOfRange(values, Math.min(skipped, values.length), values.length));
    }
    return chart;
  }

  private static Optional<Double> swingLevel(PlanOutcome.Event event) {
    double before =
        event.traces().mean(EventTraces.Quantity.P, event.traces().firstSeconds() - 1, 0);
    return Optional.ofNullable(event.expected().get(Plan.Measure.POWER_CHANGE))
        .filter(range -> event.direction() != 0)
        .map(range -> before + event.direction() * range.min());
  }

  private static Optional<Double> bound(PlanOutcome.Event event, Plan.Measure measure) {
    return Optional.ofNullable(event.expected().get(measure))
        .map(Range::max)
        .filter(Double::isFinite);
  }
}
