package gfm.station.monitor;

import gfm.cycle.record.CycleRecord;

/**
 * Picks a cycle's samples at about a kilohertz at most, so that a faster cycle costs no more
 * memory.
 */
public final class SampleDecimator {
  private static final double SHORTEST_SECONDS = 0.001;

  private final long stride;
  private final double intervalSeconds;
  private long samples;

  public SampleDecimator(double periodSeconds) {
    stride = (long) Math.ceil(SHORTEST_SECONDS / periodSeconds - 1e-9);
    intervalSeconds = (double) stride * periodSeconds;
  }

  /** Whether this record has a sample to keep. Every record must be offered, once. */
  public boolean keeps(CycleRecord record) {
    return record.hasNewSample() && samples++ % stride == 0;
  }

  /** The least time between two samples that are kept. */
  public double intervalSeconds() {
    return intervalSeconds;
  }
}
