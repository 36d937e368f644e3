package gfm.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/** One contender's cycles, round by round. */
final class Timings {
  /** From a cycle's due time to its write's acknowledgement, by the contender's own clock. */
  final Histogram latencyNanos = new Histogram(3);

  /** At the device: from the arrival of a read to that of its write. */
  final List<Histogram> reactionNanos = new ArrayList<>();

  /** At the device: how far the time between two reads is from the period. */
  final List<Histogram> periodErrorNanos = new ArrayList<>();

  double cpuSeconds;
  double seconds;
  double residentMegabytes;

  /** What spoils the figures, if anything does. */
  String remark = "";

  private final long periodNanos;
  private Histogram reaction = new Histogram(3);
  private Histogram periodError = new Histogram(3);
  private long missed;

  Timings(long periodNanos) {
    this.periodNanos = periodNanos;
  }

  /** A cycle that was skipped counts as one that waited for this cycle's end. */
  void add(long cycleLatencyNanos, long missedCycles) {
    for (long skipped = 0; skipped <= missedCycles; skipped++) {
      latencyNanos.recordValue(Math.max(0, cycleLatencyNanos - skipped * periodNanos));
    }
    missed += missedCycles;
  }

  void addAtDevice(long reactedNanos, long sinceLastReadNanos) {
    reaction.recordValue(Math.max(0, reactedNanos));
    periodError.recordValue(Math.abs(sinceLastReadNanos - periodNanos));
  }

  void endRound() {
    reactionNanos.add(reaction);
    periodErrorNanos.add(periodError);
    reaction = new Histogram(3);
    periodError = new Histogram(3);
  }

  double missedPercent() {
    return 100.0 * (double) missed / (double) latencyNanos.getTotalCount();
  }

  /** The share of all rounds' requests that had no answer within a period. */
  double unansweredPercent() {
    Histogram all = new Histogram(3);
    reactionNanos.forEach(all::add);
    return all.getTotalCount() == 0 ? 100 : 100 - all.getPercentileAtOrBelowValue(periodNanos);
  }

  /** How many requests the device saw in a second. */
  double hertzAtDevice() {
    return (double) reactionNanos.stream().mapToLong(Histogram::getTotalCount).sum() / seconds;
  }

  double latencyMicros(double percentile) {
    return (double) latencyNanos.getValueAtPercentile(percentile) / 1e3;
  }

  /** The median, over the rounds, of a percentile. One noisy round does not move it. */
  static double medianMicros(List<Histogram> rounds, double percentile) {
    long[] sorted =
        rounds.stream()
            .mapToLong(round -> round.getValueAtPercentile(percentile))
            .sorted()
            .toArray();
    return (double) (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2e3;
  }
}
