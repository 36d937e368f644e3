package gfm.station;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.Arrays;

/** A summary of every signal, for each of a row of intervals. */
public final class IntervalSummaries {
  private final long[] edgesEpochNanos;
  private final SignalSummary[][] summaries;

  /** An interval runs from one of the rising edges up to, but not including, the next. */
  public IntervalSummaries(long... edgesEpochNanos) {
    this.edgesEpochNanos = edgesEpochNanos.clone();
    summaries = new SignalSummary[edgesEpochNanos.length - 1][Signal.ALL.size()];
    for (SignalSummary[] interval : summaries) {
      Arrays.setAll(interval, signal -> new SignalSummary());
    }
  }

  public int size() {
    return summaries.length;
  }

  /** The interval's start. At {@link #size} it is the end of the last one. */
  public long edge(int interval) {
    return edgesEpochNanos[interval];
  }

  /** It is −1 before the first interval, and {@link #size} after the last. */
  public int indexOf(long epochNanos) {
    int found = Arrays.binarySearch(edgesEpochNanos, epochNanos);
    return found >= 0 ? found : -found - 2;
  }

  public SignalSummary of(int interval, Signal signal) {
    return summaries[interval][signal.ordinal()];
  }

  public void add(CycleRecord record, long epochNanos) {
    int interval = indexOf(epochNanos);
    for (int i = 0; interval >= 0 && interval < size() && i < Signal.ALL.size(); i++) {
      summaries[interval][i].add(epochNanos, record.getIfGood(Signal.ALL.get(i)));
    }
  }

  /** Cycles are missing between these two. It counts as a bad value at each end. */
  public void addGap(long beforeEpochNanos, long afterEpochNanos) {
    for (int interval : new int[] {indexOf(beforeEpochNanos), indexOf(afterEpochNanos)}) {
      for (int i = 0; interval >= 0 && interval < size() && i < Signal.ALL.size(); i++) {
        summaries[interval][i].add(0, Double.NaN);
      }
    }
  }
}
