package gfm.cycle.assess;

import java.util.Arrays;

/**
 * Finds a growing oscillation in one signal. A disturbance gives its largest swing early and then
 * decays; an unstable loop keeps exceeding its largest swing, or, once a slew limit bounds it, does
 * not decay.
 */
final class SwingCounter {
  /**
   * An oscillation has ended after this long, and this many swings, without a new largest swing.
   */
  private static final double QUIET_SECONDS = 0.5;

  private static final int QUIET_SWINGS = 4;
  private static final double LONGEST_SWING_SECONDS = 5;

  /** Fewer swings than this in a second are a disturbance, not a lasting oscillation. */
  private static final int LASTING_SWINGS = 12;

  /** The mean swing in each of the last three whole seconds, oldest first. */
  private final double[] means = new double[3];

  private double windowSeconds;
  private double windowSum;
  private long windowSwings;
  private boolean started;
  private double direction = 1;
  private double turn;
  private double extreme;
  private double largestSwing;
  private long records;
  private long swingsSinceRecord;
  private double secondsSinceRecord;

  /**
   * A peak counts once the signal has reversed by the hysteresis, which is larger than the noise.
   */
  void observe(double value, double seconds, double hysteresisPu) {
    if (!started) {
      started = true;
      turn = value;
      extreme = value;
    }
    secondsSinceRecord += seconds;
    windowSeconds += seconds;
    if (windowSeconds >= 1) {
      System.arraycopy(means, 1, means, 0, 2);
      means[2] = windowSwings >= LASTING_SWINGS ? windowSum / windowSwings : 0;
      windowSeconds = 0;
      windowSum = 0;
      windowSwings = 0;
    }
    if ((value - extreme) * direction > 0) {
      extreme = value;
    } else if ((extreme - value) * direction > hysteresisPu) {
      count(Math.abs(extreme - turn));
      turn = extreme;
      extreme = value;
      direction = -direction;
    }
  }

  private void count(double swing) {
    boolean quiet = swingsSinceRecord >= QUIET_SWINGS && secondsSinceRecord > QUIET_SECONDS;
    if (quiet || secondsSinceRecord > LONGEST_SWING_SECONDS) {
      records = 0;
      largestSwing = 0;
    }
    windowSum += swing;
    windowSwings++;
    swingsSinceRecord++;
    if (swing > 1.01 * largestSwing) {
      largestSwing = swing;
      records++;
      swingsSinceRecord = 0;
      secondsSinceRecord = 0;
    }
  }

  /** The peak-to-peak size of an oscillation that has grown this many times; else zero. */
  double grownSwing(int times) {
    return records >= times && swingsSinceRecord == 0 ? largestSwing : 0;
  }

  /**
   * The size of a fast oscillation or a ripple that has not decayed for three seconds; else zero.
   */
  double lastingSwing() {
    return means[2] >= 0.9 * means[0] ? Math.min(means[0], Math.min(means[1], means[2])) : 0;
  }

  void clear() {
    Arrays.fill(means, 0);
    forgetRecords();
  }

  void forgetRecords() {
    started = false;
    records = 0;
    largestSwing = 0;
  }
}
