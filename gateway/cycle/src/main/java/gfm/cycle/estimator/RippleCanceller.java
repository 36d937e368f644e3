package gfm.cycle.estimator;

import gfm.control.RippleNotches;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Learns the ripple that repeats with the grid's angle, and subtracts it. Unlike a mean or a wide
 * notch it adds no delay. {@link RippleNotches} has its equations, for the design.
 */
public final class RippleCanceller {
  /** Unbalance gives order 2, harmonics 2 and 4 give 3, harmonics 5 and 7 give 6, and so on. */
  static final int[] ORDERS = {2, 3, 6, 12, 18, 24};

  /** How large each order usually is, against the largest. */
  static final double[] SIZES = {1, 0.5, 1, 0.3, 0.1, 0.1};

  private static final double SLOWEST_HERTZ = 8; // A slower alias looks like a real change.
  private static final double RATE_PER_SECOND = 3; // It learns slowly, to leave the loop alone.
  private static final double LARGEST_STEP_SHARE = 0.05; // Slow samples must not overcorrect.
  private static final double FIRST_RATE_PER_SECOND = 40; // At first nothing is filtered yet.
  private static final double MEAN_SECONDS = 1; // A wrong ripple shifts the mean no longer.
  public static final double SLOW_DEVICE_PERIODS = 1.4; // A stagger stays below this interval.
  private static final double GONE_POWER_RATIO = 9; // Beyond this, subtracting makes ripple.
  private static final double SETTLED_SHARE = 0.01; // The quick learning is then over.

  private final double periodSeconds;

  private double meanSeconds;
  private double leastTurn;

  /** Every sample counts alike. Weights that followed the intervals would undo the stagger. */
  private double meanWeight;

  private final double[] cos = new double[ORDERS.length];
  private final double[] sin = new double[ORDERS.length];

  // Each sample computes these three anew.
  private final transient double[] cosStep = new double[ORDERS.length];
  private final transient double[] sinStep = new double[ORDERS.length];
  private final transient double[] gains = new double[ORDERS.length];

  /** The mean square of each order's change from sample to sample. */
  private final double[] turns = new double[ORDERS.length];

  private final Channel[] channels;
  private double seconds;
  private double fastLearning;
  private boolean started;
  private boolean keepsMean = true;

  /** One signal's ripple. */
  public final class Channel {
    private final double[] re = new double[ORDERS.length];
    private final double[] im = new double[ORDERS.length];
    private final double negligible;
    private double last = Double.NaN;
    private double mean;
    private double changePower;
    private double errorPower;

    private Channel(double negligible) {
      this.negligible = negligible;
    }

    /** The value without its ripple. Call it once after each {@link #advance}. */
    public double clean(double value) {
      double change = Double.isNaN(last) ? 0 : value - last;
      double error = change;
      double ripple = 0;
      double size = 0;
      double usualPower = 0;
      last = value;
      for (int i = 0; i < ORDERS.length; i++) {
        ripple += re[i] * cos[i] + im[i] * sin[i];
        error -= re[i] * cosStep[i] + im[i] * sinStep[i];
        size += re[i] * re[i] + im[i] * im[i];
        usualPower += (re[i] * re[i] + im[i] * im[i]) * turns[i] / 2;
      }
      for (int i = 0; i < ORDERS.length; i++) {
        re[i] += gains[i] * error * cosStep[i];
        im[i] += gains[i] * error * sinStep[i];
      }
      // Fading out what is negligible leaves a clean grid's samples exactly as they are.
      double share = Math.max(0, Math.min(1, size / (negligible * negligible) - 1));
      double weight = Math.min(0.3, seconds / 0.015);
      changePower += weight * (change * change - changePower);
      errorPower += weight * (error * error - errorPower);
      if (share > 0
          && fastLearning < 0.1
          && errorPower > GONE_POWER_RATIO * changePower + usualPower / 10) {
        forget(); // The ripple has gone, so subtracting it would make one.
        return value;
      }
      ripple *= share;
      double cleaned = value - ripple + mean;
      mean += meanWeight * ((keepsMean ? ripple : 0) - mean);
      return cleaned;
    }

    /** The most that the orders whose bits are set can swing by, peak to peak. */
    double swing(int orders) {
      double sum = 0;
      for (int i = 0; i < ORDERS.length; i++) {
        sum += (orders >> i & 1) == 0 ? 0 : Math.sqrt(re[i] * re[i] + im[i] * im[i]);
      }
      return 2 * sum;
    }

    private void forget() {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      mean = 0;
      errorPower = changePower;
    }
  }

  /** One channel for each amplitude, below which that signal's ripple is left in. */
  public RippleCanceller(double periodSeconds, double... negligible) {
    this.periodSeconds = periodSeconds;
    channels = Arrays.stream(negligible).mapToObj(Channel::new).toArray(Channel[]::new);
    restart();
  }

  /** The settled canceller, for even samples of a grid at this frequency. */
  public static RippleNotches notches(double periodSeconds, double gridRadiansPerSecond) {
    return new RippleNotches(
        IntStream.of(ORDERS)
            .mapToObj(
                order -> {
                  double turn = order * gridRadiansPerSecond * periodSeconds;
                  return new RippleNotches.Notch(
                      turn,
                      settledStep(periodSeconds)
                          / Math.max(leastTurn(periodSeconds), 2 - 2 * Math.cos(turn)));
                })
            .toList(),
        periodSeconds / MEAN_SECONDS);
  }

  private static double settledStep(double seconds) {
    return Math.min(LARGEST_STEP_SHARE, 2 * RATE_PER_SECOND * seconds);
  }

  private static double leastTurn(double periodSeconds) {
    return Math.min(1, Math.pow(2 * Math.PI * SLOWEST_HERTZ * periodSeconds, 2));
  }

  public Channel channel(int index) {
    return channels[index];
  }

  /** Forgets the ripple, and learns quickly for a moment. */
  public void restart() {
    started = false;
    fastLearning = 1;
    for (Channel channel : channels) {
      channel.forget();
      channel.last = Double.NaN;
    }
  }

  /**
   * Normally the samples' mean is kept, so that a wrong ripple cannot shift it. Staggered samples
   * whose times are known show the whole ripple, and then its share of their mean can go too.
   */
  void trustMean(boolean trusted) {
    keepsMean = !trusted || isAliased();
  }

  /** Moves on to a sample that was taken at this angle of the grid. */
  public void advance(double gridRadians, double elapsedSeconds) {
    seconds = elapsedSeconds;
    if (seconds > 0) {
      meanSeconds += (meanSeconds == 0 ? 1 : 0.1) * (seconds - meanSeconds);
    }

    double intervalSeconds =
        meanSeconds > SLOW_DEVICE_PERIODS * periodSeconds ? meanSeconds : periodSeconds;
    leastTurn = leastTurn(intervalSeconds);
    meanWeight = intervalSeconds / MEAN_SECONDS;
    double firstCos = Angles.cos(gridRadians);
    double firstSin = Angles.sin(gridRadians);
    double c2 = firstCos * firstCos - firstSin * firstSin;
    double s2 = 2 * firstCos * firstSin;
    double c3 = c2 * firstCos - s2 * firstSin;
    double s3 = s2 * firstCos + c2 * firstSin;
    turn(0, c2, s2);
    turn(1, c3, s3);
    turn(2, c3 * c3 - s3 * s3, 2 * c3 * s3);
    for (int i = 3; i < ORDERS.length; i++) {
      turn(i, cos[i - 1] * cos[2] - sin[i - 1] * sin[2], sin[i - 1] * cos[2] + cos[i - 1] * sin[2]);
    }
    // Normalised least mean squares: together the orders never correct more than the whole error.
    double total = 0;
    for (int i = 0; i < ORDERS.length; i++) {
      double step =
          settledStep(seconds)
              + fastLearning * SIZES[i] * Math.min(1, 2 * FIRST_RATE_PER_SECOND * seconds);
      gains[i] = step / Math.max(leastTurn, turns[i]);
      total += gains[i] * (cosStep[i] * cosStep[i] + sinStep[i] * sinStep[i]);
    }
    for (int i = 0; total > 1 && i < ORDERS.length; i++) {
      gains[i] /= total;
    }
    fastLearning =
        fastLearning < 1e-6 ? 0 : fastLearning * Math.max(1 - 1 / 40.0, 1 - seconds / 0.15);
    started = true;
  }

  private void turn(int i, double nextCos, double nextSin) {
    cosStep[i] = started ? nextCos - cos[i] : 0;
    sinStep[i] = started ? nextSin - sin[i] : 0;
    cos[i] = nextCos;
    sin[i] = nextSin;
    double turn = cosStep[i] * cosStep[i] + sinStep[i] * sinStep[i];
    turns[i] += (fastLearning > 0.9 ? 0.5 : 0.03) * (turn - turns[i]);
  }

  /** Whether it has had the time to learn since its last restart. */
  public boolean isSettled() {
    return fastLearning < SETTLED_SHARE;
  }

  /** Whether the samples alias the main ripples into what looks like an offset. */
  public boolean isAliased() {
    return isSettled() && Math.min(turns[0], turns[2]) < leastTurn / 4;
  }
}
