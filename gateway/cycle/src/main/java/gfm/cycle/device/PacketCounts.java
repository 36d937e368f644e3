package gfm.cycle.device;

import gfm.support.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** What became of one device's packets. Any thread may add to the counts or read them. */
public final class PacketCounts {
  /** What is counted. */
  public enum Kind {
    /** Whole, from the device, and newer than all before it. */
    GOOD,
    /** Good, but replaced by a newer one before it was used. */
    THINNED,
    /** A number that the counter skipped. */
    LOST,
    /** With the same number as the newest good one. */
    REPEATED,
    /** With an older number, or with one that is too far ahead to be believed. */
    REORDERED,
    /** It ends before the last point of the profile. */
    SHORT,
    /** Its header does not fit the framing, or its counter is not a number. */
    MALFORMED,
    /** From another host. */
    FOREIGN,
    /** Not a packet: the counter started again, and was followed. */
    RESTART;

    public static final List<Kind> ALL = List.of(values());

    /** The kinds that a healthy link does not have. */
    public static final List<Kind> FAULTS =
        List.of(LOST, REPEATED, REORDERED, SHORT, MALFORMED, FOREIGN);
  }

  private final AtomicLongArray counts = new AtomicLongArray(Kind.ALL.size());

  public void add(Kind kind, long packets) {
    counts.addAndGet(kind.ordinal(), packets);
  }

  public long get(Kind kind) {
    return counts.get(kind.ordinal());
  }

  /** The faults that have occurred, as in "3 lost, 1 short". It is empty if there are none. */
  public static String describeFaults(ToLongFunction<Kind> counts) {
    return Kind.FAULTS.stream()
        .filter(kind -> counts.applyAsLong(kind) > 0)
        .map(
            kind ->
                counts.applyAsLong(kind)
                    + " "
                    + (kind == Kind.FOREIGN ? "from another host" : Text.key(kind)))
        .collect(Collectors.joining(", "));
  }
}
