package gfm.cycle.assess;

import java.util.Arrays;

/**
 * Finds a growing oscillation in one signal. A disturbance gives its largest swing early and then
 * decays; an unstable loop keeps exceeding its largest swing, or, once a slew limit bounds it, does
 * not decay.
 */
final class SwingCounter {
  private static final double QUIET_SECONDS = 0.5; // A fast oscillation may beat for this long.
  private static final int QUIET_SWINGS = 4; // A slow one may pause for this many swings.
  private static final double LONGEST_SWING_SECONDS = 5; // Steps further apart are unrelated.
  private static final double GROWTH_RATIO = 1.01; // Steady swings vary by less.
  private static final int LASTING_SWINGS_PER_SECOND = 12; // Fewer are a disturbance.
  private static final double LASTING_SHARE = 0.9; // A swing that keeps less is decaying.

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
  private long growths;
  private long swingsSinceGrowth;
  private double secondsSinceGrowth;

  /** A peak counts once the signal has reversed by the hysteresis, which exceeds the noise. */
  void observe(double value, double seconds, double hysteresisPu) {
    if (!started) {
      started = true;
      turn = value;
      extreme = value;
    }
    secondsSinceGrowth += seconds;
    windowSeconds += seconds;
    if (windowSeconds >= 1) {
      System.arraycopy(means, 1, means, 0, 2);
      means[2] = windowSwings >= LASTING_SWINGS_PER_SECOND ? windowSum / windowSwings : 0;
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
    boolean quiet = swingsSinceGrowth >= QUIET_SWINGS && secondsSinceGrowth > QUIET_SECONDS;
    if (quiet || secondsSinceGrowth > LONGEST_SWING_SECONDS) {
      growths = 0;
      largestSwing = 0;
    }
    windowSum += swing;
    windowSwings++;
    swingsSinceGrowth++;
    if (swing > GROWTH_RATIO * largestSwing) {
      largestSwing = swing;
      growths++;
      swingsSinceGrowth = 0;
      secondsSinceGrowth = 0;
    }
  }

  /** The peak-to-peak size of an oscillation that has grown this many times; else zero. */
  double grownSwing(int times) {
    return growths >= times && swingsSinceGrowth == 0 ? largestSwing : 0;
  }

  /** The size of a fast oscillation that has not decayed for three seconds; else zero. */
  double lastingSwing() {
    return means[2] >= LASTING_SHARE * means[0]
        ? Math.min(means[0], Math.min(means[1], means[2]))
        : 0;
  }

  void clear() {
    Arrays.fill(means, 0);
    forgetGrowth();
  }

  void forgetGrowth() {
    started = false;
    growths = 0;
    largestSwing = 0;
  }
}
