package gfm.support;

import java.time.Instant;

/** The only source of time, so that the same code runs in virtual time. */
public interface Clock {
  /** Monotonic nanoseconds from an arbitrary origin. */
  long nanos();

  /** The calendar time of a reading of {@link #nanos}. */
  Instant instantOf(long nanos);

  /** Waits for about this long; it may return early. */
  void pause(long nanos);

  /** The calendar time now. */
  default Instant now() {
    return instantOf(nanos());
  }
}
