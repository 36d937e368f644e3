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
