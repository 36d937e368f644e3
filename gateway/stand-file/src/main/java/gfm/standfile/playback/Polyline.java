package gfm.standfile.playback;

import gfm.commissioning.step.Playback;
import gfm.control.Range;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Values over time, joined by straight lines. The times rise. */
final class Polyline {
  private final double[] seconds;
  private final double[] values;

  /** Leaves out the values that are NaN. */
  Polyline(double[] allSeconds, double[] allValues) {
    int[] known =
        IntStream.range(0, allValues.length).filter(i -> !Double.isNaN(allValues[i])).toArray();
    seconds = IntStream.of(known).mapToDouble(i -> allSeconds[i]).toArray();
    values = IntStream.of(known).mapToDouble(i -> allValues[i]).toArray();
  }

  /** Before the first point and after the last it is level. Without any it is NaN. */
  double at(double time) {
    if (seconds.length == 0) {
      return Double.NaN;
    }
    int found = Arrays.binarySearch(seconds, time);
    int after = found >= 0 ? found : -found - 1;
    return after == 0 || after == seconds.length
        ? values[Math.min(after, seconds.length - 1)]
        : between(after - 1, after, time);
  }

  /** The longest time without a point, where that touches the span. */
  double longestGap(Range span) {
    return IntStream.range(1, seconds.length)
        .filter(i -> seconds[i] > span.min() && seconds[i - 1] < span.max())
        .mapToDouble(i -> seconds[i] - seconds[i - 1])
        .max()
        .orElse(0);
  }

  /**
   * The times within the span at which it must bend to stay within the tolerance (Douglas and
   * Peucker).
   */
  DoubleStream corners(Range span, double tolerance) {
    int[] near =
        IntStream.range(0, seconds.length)
            .filter(
                i ->
                    seconds[Math.min(i + 1, seconds.length - 1)] >= span.min()
                        && seconds[Math.max(0, i - 1)] <= span.max())
            .toArray();
    if (near.length == 0) {
      return DoubleStream.empty();
    }
    DoubleStream.Builder corners =
        DoubleStream.builder().add(seconds[near[0]]).add(seconds[near[near.length - 1]]);
    Deque<int[]> stretches = new ArrayDeque<>();
    stretches.push(new int[] {near[0], near[near.length - 1]});
    // Past the most that a plan takes, the exact number is of no use.
    for (int found = 0; !stretches.isEmpty() && found <= Playback.MOST_POINTS; ) {
      int[] ends = stretches.pop();
      int worst = furthest(ends[0], ends[1], tolerance);
      if (worst >= 0) {
        found++;
        corners.add(seconds[worst]);
        stretches.push(new int[] {ends[0], worst});
        stretches.push(new int[] {worst, ends[1]});
      }
    }
    return corners.build().filter(span::contains);
  }

  private int furthest(int first, int last, double tolerance) {
    int worst = -1;
    double distance = tolerance;
    for (int i = first + 1; i < last; i++) {
      double off = Math.abs(values[i] - between(first, last, seconds[i]));
      if (off > distance) {
        worst = i;
        distance = off;
      }
    }
    return worst;
  }

  private double between(int first, int last, double time) {
    return values[first]
        + (values[last] - values[first])
            * (time - seconds[first])
            / (seconds[last] - seconds[first]);
  }
}
