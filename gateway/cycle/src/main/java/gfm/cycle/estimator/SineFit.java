package gfm.cycle.estimator;

import java.util.Arrays;

/**
 * Fits a + b t + c cos φ + d sin φ to several signals at once, by least squares. The caller gives
 * the two waves, so their size may change on the way.
 */
final class SineFit {
  private static final int TIME = 0;
  private static final int COS = 1;
  private static final int SIN = 2;
  private static final int FIRST_SIGNAL = 3;
  private static final int UNKNOWNS = 4;

  private final double[] values;
  private final double[] means;

  /** For each variable, its co-moments with the time, the cosine, the sine and itself. */
  private final double[][] moments;

  private double count;

  SineFit(int signals) {
    values = new double[FIRST_SIGNAL + signals];
    means = new double[values.length];
    moments = new double[values.length][FIRST_SIGNAL + 1];
  }

  /** A signal's value for the next {@link #add}. */
  void set(int signal, double value) {
    values[FIRST_SIGNAL + signal] = value;
  }

  /** Welford's update. */
  void add(double seconds, double cos, double sin) {
    values[TIME] = seconds;
    values[COS] = cos;
    values[SIN] = sin;
    count++;
    for (int i = 0; i < values.length; i++) {
      values[i] -= means[i];
      means[i] += values[i] / count;
    }
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j <= FIRST_SIGNAL; j++) {
        moments[i][j] += values[i] * values[j == FIRST_SIGNAL ? i : j] * (count - 1) / count;
      }
    }
  }

  /** How many more samples there are than unknowns. */
  double freedom() {
    return count - UNKNOWNS;
  }

  /** c² + d². */
  double amplitudeSquared(int signal) {
    double c = coefficient(signal, COS, SIN);
    double d = coefficient(signal, SIN, COS);
    return c * c + d * d;
  }

  /** b. */
  double slope(int signal) {
    return (moments[FIRST_SIGNAL + signal][TIME]
            - coefficient(signal, COS, SIN) * moments[COS][TIME]
            - coefficient(signal, SIN, COS) * moments[SIN][TIME])
        / moments[TIME][TIME];
  }

  /** The mean of the variances of c and d. */
  double variance(int signal) {
    return residualVariance(signal)
        * (detrended(COS, COS) + detrended(SIN, SIN))
        / (2 * determinant());
  }

  /** The variance of a sample around the fit. */
  double residualVariance(int signal) {
    int y = FIRST_SIGNAL + signal;
    double residual =
        moments[y][FIRST_SIGNAL]
            - moments[y][TIME] * moments[y][TIME] / moments[TIME][TIME]
            - coefficient(signal, COS, SIN) * detrended(y, COS)
            - coefficient(signal, SIN, COS) * detrended(y, SIN);
    return Math.max(0, residual) / freedom();
  }

  private double coefficient(int signal, int own, int other) {
    int y = FIRST_SIGNAL + signal;
    return (detrended(y, own) * detrended(other, other) - detrended(y, other) * detrended(COS, SIN))
        / determinant();
  }

  private double determinant() {
    return detrended(COS, COS) * detrended(SIN, SIN) - detrended(COS, SIN) * detrended(COS, SIN);
  }

  /** A co-moment without what the two variables share with the time. */
  private double detrended(int variable, int regressor) {
    return moments[variable][regressor]
        - moments[variable][TIME] * moments[regressor][TIME] / moments[TIME][TIME];
  }

  void clear() {
    count = 0;
    Arrays.fill(means, 0);
    for (double[] row : moments) {
      Arrays.fill(row, 0);
    }
  }
}
