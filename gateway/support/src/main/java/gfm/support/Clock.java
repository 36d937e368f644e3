package gfm.support;

import java.time.Instant;

/** The gateway's only source of time. Replacing it runs the same code in virtual time. */
public interface Clock {
  /** Monotonic nanoseconds from an arbitrary origin. */
  long nanos();

  /** Converts a reading of {@link #nanos} to wall-clock time. */
  Instant instantOf(long nanos);

  /** Waits for about this long; it may return early. */
  void pause(long nanos);

  /** The current wall-clock time. */
  default Instant now() {
    return instantOf(nanos());
  }
}
