package gfm.recorder.cycles;

/**
 * The times of a file's first and last cycle.
 *
 * @param clockStepped whether the clock was set in between, so that other cycles may lie outside
 */
record TimeSpan(long firstEpochNanos, long lastEpochNanos, boolean clockStepped) {
  boolean mayOverlap(long fromEpochNanos, long toEpochNanos) {
    return clockStepped || (lastEpochNanos >= fromEpochNanos && firstEpochNanos < toEpochNanos);
  }
}
