package gfm.cycle.ring;

import gfm.cycle.device.PacketCounts;
import org.agrona.concurrent.AtomicBuffer;

/** The words of shared memory that hold a present value, where a ring would hold a sequence. */
public final class CycleStatus {
  static final int BYTES = 4096;

  // Written by the daemon. The cycle only clears the latches and the pending order.
  static final int DAEMON_HEARTBEAT = 0;
  static final int HALTS = 8;
  static final int STOP_LATCH = 16;
  static final int TRIP_LATCH = 24;
  static final int PENDING_ORDER = 32;
  static final int PROBING = 40;

  /** One word for each kind of packet, up to ten. The cycle's process writes them, but seldom. */
  private static final int PACKETS = 48;

  // Written by the cycle, on cache lines of their own.
  static final int HALTS_DONE = 128;
  static final int STATE = 136;
  static final int DECIDED_NANOS = 144;
  static final int DROPPED = 152;
  static final int PARAMETERS_VERSION = 160;
  static final int ANSWERED_ORDER = 168;
  private static final int COMPLETED_NANOS = 176;
  private static final int MAY_BE_ON = 184;
  static final int ANSWER = 256;

  /** Two slots, used in turn, so that a cycle which dies while writing leaves the other whole. */
  private static final int PARAMETERS = 1024;

  private static final int PARAMETER_SLOT_BYTES = (BYTES - PARAMETERS) / 2;

  final AtomicBuffer words;

  CycleStatus(AtomicBuffer words) {
    this.words = words;
  }

  static int parameterSlot(long version) {
    return PARAMETERS + (int) (version % 2) * PARAMETER_SLOT_BYTES;
  }

  /** The cycle's heartbeat: when the last cycle ended. Both processes read the same clock. */
  public long completedNanos() {
    return words.getLongVolatile(COMPLETED_NANOS);
  }

  public void setCompletedNanos(long nanos) {
    words.putLongRelease(COMPLETED_NANOS, nanos);
  }

  /** Whether the output has been on, and has not been seen to be off since. */
  public boolean mayBeOn() {
    return words.getLongVolatile(MAY_BE_ON) != 0;
  }

  public void setMayBeOn(boolean on) {
    words.putLongRelease(MAY_BE_ON, on ? 1 : 0);
  }

  /** The daemon's heartbeat: a count that goes up each time that it reads the records. */
  public long daemonHeartbeat() {
    return words.getLongVolatile(DAEMON_HEARTBEAT);
  }

  /** One of the counts of the inverter's packets, a few hundredths of a second old. */
  public long packets(PacketCounts.Kind kind) {
    return words.getLongVolatile(PACKETS + Long.BYTES * kind.ordinal());
  }

  /** Publishes the counts without allocating, since they change with every packet. */
  public void setPackets(PacketCounts counts) {
    for (int i = 0; i < PacketCounts.Kind.ALL.size(); i++) {
      words.putLongRelease(PACKETS + Long.BYTES * i, counts.get(PacketCounts.Kind.ALL.get(i)));
    }
  }

  /** How many records and events found their ring full. */
  public long dropped() {
    return words.getLongVolatile(DROPPED);
  }
}
