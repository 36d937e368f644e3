package gfm.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/** One contender's cycles, over all of its rounds. */
final class Timings {
  final Histogram latencyNanos = new Histogram(3);
  final Histogram periodErrorNanos = new Histogram(3);
  final List<Long> roundP99Nanos = new ArrayList<>();
  double cpuSeconds;
  double seconds;
  double residentMegabytes;

  /** What spoils the figures, if anything does. */
  String remark = "";

  private final long periodNanos;
  private final Histogram round = new Histogram(3);
  private long missed;
  private long lastStartNanos = -1;
  private long dueNanos;

  Timings(long periodNanos) {
    this.periodNanos = periodNanos;
  }

  /** A cycle that was skipped counts as one that waited for this cycle's end. */
  void add(long latenessNanos, long cycleLatencyNanos, long missedCycles) {
    for (long skipped = 0; skipped <= missedCycles; skipped++) {
      round.recordValue(Math.max(0, cycleLatencyNanos - skipped * periodNanos));
    }
    long startNanos = dueNanos + latenessNanos;
    if (lastStartNanos >= 0) {
      periodErrorNanos.recordValue(Math.abs(startNanos - lastStartNanos - periodNanos));
    }
    lastStartNanos = startNanos;
    dueNanos += (missedCycles + 1) * periodNanos;
    missed += missedCycles;
  }

  void endRound() {
    roundP99Nanos.add(round.getValueAtPercentile(99));
    latencyNanos.add(round);
    round.reset();
    lastStartNanos = -1;
  }

  double missedPercent() {
    return 100.0 * (double) missed / (double) latencyNanos.getTotalCount();
  }

  double micros(double percentile) {
    return (double) latencyNanos.getValueAtPercentile(percentile) / 1e3;
  }
}
