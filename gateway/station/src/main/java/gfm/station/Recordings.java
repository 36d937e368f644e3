package gfm.station;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import java.io.IOException;
import java.time.Instant;

/** Recorded cycles, for reading. */
public interface Recordings {
  /** Takes one recorded cycle after another. */
  @FunctionalInterface
  interface Visitor {
    /**
     * The record is valid only during the call.
     *
     * @param epochNanos the cycle's calendar time
     * @param afterGap whether cycles are missing, or the daemon restarted, just before this one
     * @return false to end the scan
     */
    boolean visit(CycleRecord record, long epochNanos, boolean afterGap) throws IOException;
  }

  /** Visits the cycles from the first time up to, but not including, the second. */
  void scan(long fromEpochNanos, long toEpochNanos, Visitor visitor) throws IOException;

  /** Adds the recorded cycles to their intervals. */
  default void summarise(IntervalSummaries into) throws IOException {
    long[] before = {0};
    scan(
        into.edge(0),
        into.edge(into.size()),
        (record, epochNanos, afterGap) -> {
          if (afterGap) {
            into.addGap(before[0], epochNanos);
          }
          before[0] = epochNanos;
          into.add(record, epochNanos);
          return true;
        });
  }

  /**
   * A time from which nothing was recorded until this one. It lets a search go back over a long gap
   * at once.
   */
  default long silentSince(long epochNanos) throws IOException {
    return epochNanos;
  }

  /** Nanoseconds since 1970, clamped so that they do not overflow. */
  static long epochNanos(Instant time) {
    return Math.max(-9_000_000_000L, Math.min(9_000_000_000L, time.getEpochSecond()))
            * 1_000_000_000
        + time.getNano();
  }

  /** The moment of a cycle's sample if it had one, and otherwise of its decision. */
  static long stampNanos(CycleRecord record) {
    Sample sample = record.inputs.sample;
    return sample.reply == Sample.Reply.NONE ? record.inputs.nanos : sample.nanos;
  }
}
