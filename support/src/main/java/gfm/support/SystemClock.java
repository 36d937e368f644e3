package gfm.support;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** The machine's clock. */
public final class SystemClock implements Clock {
  private static final long STEP_NANOS = 250_000_000;

  private volatile long epochOffsetNanos = offset();

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public Instant instantOf(long nanos) {
    // One offset keeps timestamps evenly spaced. It follows only when the calendar is reset.
    if (Math.abs(offset() - epochOffsetNanos) > STEP_NANOS) {
      long again = offset(); // The first reading may have been split by a stall.
      epochOffsetNanos = Math.abs(again - epochOffsetNanos) > STEP_NANOS ? again : epochOffsetNanos;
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
