package gfm.udp;

import gfm.cycle.device.PacketCounts;

/**
 * Decides from its counter whether a packet is newer than all before it. The counter may go up by
 * any fixed step, wrap, or start again with the simulator.
 */
final class SequenceTracker {
  /**
   * A counter that is further ahead than the time explains, by this many steps, is not believed.
   */
  private static final double MOST_STEPS_AHEAD = 1000;

  /** This many packets that follow each other, but not the good ones, show a restart. */
  private static final int RESTART_PACKETS = 3;

  private static final double SMALLEST_WRAP = 256;

  private final double span;
  private final boolean stepsByOne;
  private final PacketCounts counts;
  private double last = Double.NaN;
  private long lastNanos;
  private double step;
  private int strays;
  private double lastStray;
  private double strayStep;
  private long firstStrayNanos;

  /**
   * A tracker that takes the first packet for good.
   *
   * @param span after how many counts the counter's type wraps; zero for a float
   * @param stepsByOne false if the step must be learned, as the smallest one seen
   */
  SequenceTracker(double span, boolean stepsByOne, PacketCounts counts) {
    this.span = span;
    this.stepsByOne = stepsByOne;
    this.counts = counts;
    step = stepsByOne ? 1 : Double.POSITIVE_INFINITY;
  }

  /**
   * Whether the packet may be used. If not, it has been counted.
   *
   * @param intervalNanos the usual time between packets; zero if that is not known yet
   */
  boolean accepts(double counter, long nanos, long intervalNanos) {
    if (!Double.isFinite(counter)) {
      counts.add(PacketCounts.Kind.MALFORMED, 1);
      return false;
    }
    double ahead = Double.isNaN(last) ? step : distance(last, counter);
    if (ahead == 0) {
      counts.add(PacketCounts.Kind.REPEATED, 1);
      return false;
    }
    if (ahead > 0 && (ahead <= step || isExplained(ahead / step, nanos, intervalNanos))) {
      if (ahead > step) {
        counts.add(PacketCounts.Kind.LOST, Math.round(ahead / step) - 1);
      }
      step = Math.min(step, ahead);
    } else if (showsRestart(counter, nanos, intervalNanos)) {
      counts.add(PacketCounts.Kind.RESTART, 1);
      step = stepsByOne ? 1 : strayStep;
    } else {
      counts.add(PacketCounts.Kind.REORDERED, 1);
      return false;
    }
    last = counter;
    lastNanos = nanos;
    strays = 0;
    return true;
  }

  private boolean isExplained(double steps, long nanos, long intervalNanos) {
    return steps
        <= MOST_STEPS_AHEAD
            + (intervalNanos == 0
                ? 0
                : 2.0 * (double) (nanos - lastNanos) / (double) intervalNanos);
  }

  /** A restarted sender keeps its pace. Packets that were held up on the way come all at once. */
  private boolean showsRestart(double counter, long nanos, long intervalNanos) {
    double ahead = distance(lastStray, counter);
    if (strays == 0 || ahead < 0) {
      strays = 1;
      strayStep = Double.POSITIVE_INFINITY;
      firstStrayNanos = nanos;
    } else if (ahead > 0) {
      strays++;
      strayStep = Math.min(strayStep, ahead);
    }
    lastStray = counter;
    return strays >= RESTART_PACKETS && 2 * (nanos - firstStrayNanos) >= 3 * intervalNanos;
  }

  /** How far the second count is after the first. It is negative if it is before it. */
  private double distance(double from, double to) {
    double difference = to - from;
    if (difference > 0 && (span == 0 || difference < span / 2)) {
      return difference;
    }
    // Models also wrap at a power of two below the type's own, such as 32768.
    double next = from + step;
    if (to == 0
        && from != 0
        && next >= SMALLEST_WRAP
        && next == Math.scalb(1.0, Math.getExponent(next))
        && Double.isFinite(next)) {
      return step;
    }
    return span == 0 ? difference : difference - span * Math.rint(difference / span);
  }
}
