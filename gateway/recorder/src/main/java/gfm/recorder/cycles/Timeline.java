package gfm.recorder.cycles;

import gfm.cycle.record.CycleRecord;
import gfm.station.Recordings;

/** Gives the cycles of one scan times that go on where the clock was set back. */
public final class Timeline {
  /** Stands for the pause between two runs, if the clock cannot tell how long it was. */
  private static final long UNKNOWN_PAUSE_NANOS = 1_000_000_000;

  private String run = "";
  private boolean newRun = true;
  private long offsetNanos;
  private long lastNanos = Long.MIN_VALUE;

  public void enterFile(Header header) {
    newRun |= !header.text("run").equals(run);
    run = header.text("run");
  }

  /** The cycle's calendar time, as long as the clock has not been set back. */
  public long timeOf(CycleRecord record, long epochNanos) {
    long monotonic = Recordings.stampNanos(record);
    if (newRun) {
      offsetNanos =
          (epochNanos > lastNanos ? epochNanos : lastNanos + UNKNOWN_PAUSE_NANOS) - monotonic;
      newRun = false;
    }
    offsetNanos = Math.max(offsetNanos, epochNanos - monotonic);
    lastNanos = monotonic + offsetNanos;
    return lastNanos;
  }
}
