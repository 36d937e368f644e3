package gfm.cycle;

import gfm.cycle.device.ProfiledInverter;
import gfm.support.Clock;

/**
 * Starts each cycle when a packet arrives. A sender that is faster than the period is thinned, so
 * that the mean time between cycles is the period. In silence the cycles go on by the clock, so
 * that the protections and the commands still act.
 */
public final class PacketPacer {
  private final Cycle cycle;
  private final ProfiledInverter inverter;
  private final Clock clock;
  private final long periodNanos;

  /** A packet that comes before this is too early to start a cycle. */
  private long gateNanos;

  private long lastStartNanos;
  private boolean silent = true;

  public PacketPacer(Cycle cycle, ProfiledInverter inverter, Clock clock, long periodNanos) {
    this.cycle = cycle;
    this.inverter = inverter;
    this.clock = clock;
    this.periodNanos = periodNanos;
    lastStartNanos = clock.nanos();
    gateNanos = lastStartNanos;
  }

  /** Waits for the next cycle and runs it. The wait is at most one and a half periods. */
  public void runNext() {
    long deadlineNanos = lastStartNanos + periodNanos + (silent ? 0 : periodNanos / 2);
    long nowNanos = clock.nanos();
    int packets;
    silent = true;
    do {
      packets = inverter.awaitPackets(Math.max(0, deadlineNanos - nowNanos));
      nowNanos = clock.nanos();
      silent &= packets == 0;
    } while ((packets == 0 || nowNanos - gateNanos < 0) && nowNanos - deadlineNanos < 0);

    // A cycle was missed only if its packet was here and went unused. A lost packet is not an
    // overrun.
    long periods = (nowNanos - lastStartNanos + periodNanos / 2) / periodNanos;
    long staggeredNanos = cycle.runNow(nowNanos, Math.max(0, Math.min(packets, periods) - 1));
    lastStartNanos = nowNanos;
    if (!silent) {
      moveGate(nowNanos, staggeredNanos);
    }
  }

  /**
   * The gate moves by a period for each cycle, but never falls far behind. For a sender at the
   * period it stays more than a period behind, so that jitter costs no packet.
   */
  private void moveGate(long nowNanos, long staggeredNanos) {
    long intervalNanos = Math.min(periodNanos, inverter.packetIntervalNanos());
    // Only a fast sender offers a choice of times to stagger with.
    gateNanos += 3 * intervalNanos <= periodNanos ? staggeredNanos : periodNanos;
    long earliestNanos = nowNanos - intervalNanos / 2;
    gateNanos = gateNanos - earliestNanos < 0 ? earliestNanos : gateNanos;
  }
}
