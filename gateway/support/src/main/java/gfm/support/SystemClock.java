package gfm.support;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** The machine's clock. */
public final class SystemClock implements Clock {
  private static final long CLOCK_STEP_THRESHOLD_NANOS = 250_000_000;

  private volatile long epochOffsetNanos = offset();

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public Instant instantOf(long nanos) {
    // A fixed offset keeps timestamps evenly spaced. It is updated only when the wall clock is
    // stepped.
    if (Math.abs(offset() - epochOffsetNanos) > CLOCK_STEP_THRESHOLD_NANOS) {
      // Read again, in case the thread stalled between the two clock reads in offset().
      long again = offset();
      epochOffsetNanos =
          Math.abs(again - epochOffsetNanos) > CLOCK_STEP_THRESHOLD_NANOS
              ? again
              : epochOffsetNanos;
    }
    return Instant.EPOCH.plusNanos(nanos + epochOffsetNanos);
  }

  @Override
  public void pause(long nanos) {
    LockSupport.parkNanos(nanos);
  }

  private static long offset() {
    return System.currentTimeMillis() * 1_000_000 - System.nanoTime();
  }
}
