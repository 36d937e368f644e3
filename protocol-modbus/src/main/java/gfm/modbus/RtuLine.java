package gfm.modbus;

import java.time.Duration;

/** What is known about a device's serial line. It stays true from one connection to the next. */
final class RtuLine {
  final OwedReplies owed;

  /** Whether the adapter hears its own requests, as some do on two-wire RS-485. */
  boolean echoes;

  /** Whether a reply that looked like the start of an echo has turned out to be a reply. */
  boolean provenWithoutEcho;

  RtuLine(Duration timeout) {
    owed = new OwedReplies(timeout);
  }
}
