package gfm.opcua.history;

import gfm.station.Recordings;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** A request's times in nanoseconds, from the earlier up to but not including the later. */
record HistorySpan(long from, long to, boolean backward) {
  /** The start is included and the end is not, whichever way the request runs. */
  static Optional<HistorySpan> of(DateTime start, DateTime end, long most) {
    if ((start.isNull() ? 0 : 1) + (end.isNull() ? 0 : 1) + (most == 0 ? 0 : 1) < 2) {
      return Optional.empty();
    }
    long first = Recordings.epochNanos(start.getJavaInstant());
    long last = Recordings.epochNanos(end.getJavaInstant());
    int tick = 100;
    return Optional.of(
        start.isNull()
            ? new HistorySpan(0, last + tick, true)
            : end.isNull()
                ? new HistorySpan(first, Long.MAX_VALUE, false)
                : first <= last
                    ? new HistorySpan(first, Math.max(last, first + tick), false)
                    : new HistorySpan(last + tick, first + tick, true));
  }
}
