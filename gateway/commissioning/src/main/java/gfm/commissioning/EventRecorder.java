package gfm.commissioning;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps the samples of one event. Of a long one it keeps ever fewer, and still the peak of the
 * current.
 */
final class EventRecorder implements Consumer<CycleRecord> {
  private static final int MOST_ROWS = 30_000;

  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record Row(long nanos, double[] values) {}

  private final List<Row> rows = new ArrayList<>();
  private long samples;
  private long stride = 1;
  private double peakCurrent = Double.NaN;

  @Override
  public synchronized void accept(CycleRecord record) {
    if (!record.hasNewSample()) {
      return;
    }
    double current = record.get(Signal.I);
    peakCurrent = Double.isNaN(peakCurrent) ? current : Math.max(peakCurrent, current);
    if (samples++ % stride == 0) {
      rows.add(
          new Row(
              record.inputs.sample.nanos,
              Stream.of(EventTraces.Quantity.values())
                  .mapToDouble(each -> each.of(record))
                  .toArray()));
    }
    if (rows.size() == MOST_ROWS) {
      List<Row> thinned = IntStream.range(0, MOST_ROWS / 2).mapToObj(i -> rows.get(2 * i)).toList();
      rows.clear();
      rows.addAll(thinned);
      stride *= 2;
    }
  }

  synchronized double peakCurrent() {
    return peakCurrent;
  }

  /**
   * The samples on an even grid of times, with zero at this instant. Empty if there are too few.
   */
  synchronized Optional<EventTraces> traces(long zeroNanos) {
    if (rows.size() < 2) {
      return Optional.empty();
    }
    long first = rows.get(0).nanos();
    double intervalNanos = (double) (rows.get(rows.size() - 1).nanos() - first) / (rows.size() - 1);
    double[][] values = new double[EventTraces.Quantity.values().length][rows.size()];
    int at = 0;
    for (int i = 0; i < rows.size(); i++) {
      long nanos = first + Math.round(i * intervalNanos);
      while (at + 2 < rows.size() && rows.get(at + 1).nanos() - nanos <= 0) {
        at++;
      }
      Row before = rows.get(at);
      Row after = rows.get(at + 1);
      double share =
          Math.min(
              1, (double) (nanos - before.nanos()) / (double) (after.nanos() - before.nanos()));
      for (int k = 0; k < values.length; k++) {
        values[k][i] = before.values()[k] + share * (after.values()[k] - before.values()[k]);
      }
    }
    return Optional.of(new EventTraces((first - zeroNanos) * 1e-9, intervalNanos * 1e-9, values));
  }
}
