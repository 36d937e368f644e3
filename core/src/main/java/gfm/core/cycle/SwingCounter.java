package gfm.core.cycle;

/**
 * Finds a growing oscillation in one signal. A disturbance gives its largest swing early and then
 * decays; an unstable loop keeps setting records.
 */
final class SwingCounter {
  /** A turn counts once the signal has come back by this much, which noise does not. */
  private static final double HYSTERESIS_PU = 0.04;

  /** This long without a record, and for at least this many swings, ends an episode. */
  private static final double QUIET_SECONDS = 0.5;

  private static final int QUIET_SWINGS = 4;
  private static final double LONGEST_SWING_SECONDS = 5;

  private boolean started;
  private double direction = 1;
  private double turn;
  private double extreme;
  private double largestSwing;
  private int records;
  private int swingsSinceRecord;
  private double secondsSinceRecord;

  void observe(double value, double seconds) {
    if (!started) {
      started = true;
      turn = value;
      extreme = value;
    }
    secondsSinceRecord += seconds;
    if ((value - extreme) * direction > 0) {
      extreme = value;
    } else if ((extreme - value) * direction > HYSTERESIS_PU) {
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

  void clear() {
    started = false;
    records = 0;
    largestSwing = 0;
  }
}
