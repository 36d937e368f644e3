package gfm.control;

import java.util.Arrays;

/** A signal around a step, sampled evenly from the moment of the step. */
public final class StepResponse {
  private static final double SETTLING_BAND = 0.02;

  private final double[] values;
  private final double intervalSeconds;
  private final double from;
  private final double to;

  /** A response that starts at the steady value {@code from} and should end at {@code to}. */
  public StepResponse(double[] values, double intervalSeconds, double from, double to) {
    this.values = values.clone();
    this.intervalSeconds = intervalSeconds;
    this.from = from;
    this.to = to;
  }

  /** The largest excursion past the final value, as a share of the step. */
  public double overshootPercent() {
    double peak = 0;
    for (double value : values) {
      peak = Math.max(peak, (value - to) / (to - from));
    }
    return 100 * peak;
  }

  /**
   * The time after which the signal stays within 2 % of the step size of its final value. It is
   * infinite if the signal does not settle.
   */
  public double settlingSeconds() {
    return settlingSeconds(SETTLING_BAND);
  }

  double settlingSeconds(double band) {
    int inside = values.length;
    while (inside > 0 && Math.abs(values[inside - 1] - to) <= band * Math.abs(to - from)) {
      inside--;
    }
    // An oscillation that only passes through the band at the end has not settled.
    return inside > 0.9 * (values.length - 1) ? Double.POSITIVE_INFINITY : inside * intervalSeconds;
  }

  /** The same response under a Savitzky-Golay filter, which removes noise and keeps the peak. */
  public StepResponse smoothed(double windowSeconds) {
    int m = (int) Math.round(windowSeconds / intervalSeconds / 2);
    double[] smooth = new double[values.length];
    for (int j = -m; j <= m; j++) {
      // The centre of a parabola fitted to 2m + 1 points.
      double weight =
          3
              * (3.0 * m * m + 3.0 * m - 1 - 5.0 * j * j)
              / ((2.0 * m + 3) * (2.0 * m + 1) * (2.0 * m - 1));
      for (int i = 0; i < values.length; i++) {
        smooth[i] += weight * (i + j < 0 ? from : i + j >= values.length ? to : values[i + j]);
      }
    }
    return new StepResponse(smooth, intervalSeconds, from, to);
  }

  /** The same shape between other steady values. */
  StepResponse rescaled(double otherFrom, double otherTo) {
    double factor = (otherTo - otherFrom) / (to - from);
    return new StepResponse(
        Arrays.stream(values).map(value -> otherFrom + factor * (value - from)).toArray(),
        intervalSeconds,
        otherFrom,
        otherTo);
  }

  public double[] values() {
    return values.clone();
  }

  public double intervalSeconds() {
    return intervalSeconds;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }
}
