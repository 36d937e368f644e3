package gfm.station.monitor;

import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import gfm.cycle.record.CycleRecord;
import gfm.support.Text;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Warns when many of the inverter's packets are faulty, or when they come less often than the
 * period.
 */
public final class PacketWatch implements Consumer<CycleRecord> {
  private static final long WINDOW_NANOS = 2_000_000_000L;
  private static final double MOST_FAULTY_SHARE = 0.01;
  private static final double SLOW_PERIODS = 1.4;

  /** The warning stays for this many good windows, so that it does not come and go. */
  private static final int CLEARING_WINDOWS = 5;

  private final double periodSeconds;
  private final ToLongFunction<Kind> counts;
  private final Warnings warnings;
  private final long[] before = new long[Kind.ALL.size()];
  private boolean started;
  private long sinceNanos;
  private int slowWindows;
  private int goodWindows;

  public PacketWatch(double periodSeconds, ToLongFunction<Kind> counts, Warnings warnings) {
    this.periodSeconds = periodSeconds;
    this.counts = counts;
    this.warnings = warnings;
  }

  @Override
  public void accept(CycleRecord record) {
    long nanos = record.inputs.nanos;
    if (started && nanos - sinceNanos < WINDOW_NANOS) {
      return;
    }
    long[] added = new long[before.length];
    for (Kind kind : Kind.ALL) {
      added[kind.ordinal()] = counts.applyAsLong(kind) - before[kind.ordinal()];
      before[kind.ordinal()] += added[kind.ordinal()];
    }
    if (started) {
      judge(kind -> added[kind.ordinal()], (nanos - sinceNanos) * 1e-9);
    }
    started = true;
    sinceNanos = nanos;
  }

  private void judge(ToLongFunction<Kind> added, double seconds) {
    double good = (double) added.applyAsLong(Kind.GOOD);
    // Silence has its own warning. Its start and its end each make one window look slow.
    slowWindows = good > 0 && seconds / good > SLOW_PERIODS * periodSeconds ? slowWindows + 1 : 0;
    goodWindows = Math.min(CLEARING_WINDOWS, goodWindows + 1);
    if (good > 0
        && (double) Kind.FAULTS.stream().mapToLong(added).sum() > MOST_FAULTY_SHARE * good) {
      raise(PacketCounts.describeFaults(counts) + " since the daemon started.");
    } else if (slowWindows > 2) {
      raise(
          "one comes every "
              + Text.number(1e3 * seconds / good, 2)
              + " ms, but the gains are designed for "
              + Text.number(1e3 * periodSeconds)
              + " ms. Send faster, or lengthen cycle.period.");
    } else if (goodWindows == CLEARING_WINDOWS) {
      warnings.clear(Warning.PACKETS);
    }
  }

  private void raise(String detail) {
    goodWindows = 0;
    warnings.raise(Warning.PACKETS, detail);
  }
}
