package gfm.station.audit;

import gfm.support.Clock;
import java.time.Instant;

/** A clock that moves only when it is told to. */
final class ManualClock implements Clock {
  private long nanos;

  void advanceSeconds(long seconds) {
    pause(seconds * 1_000_000_000);
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return Instant.EPOCH.plusNanos(reading);
  }

  @Override
  public void pause(long duration) {
    nanos += duration;
  }
}
