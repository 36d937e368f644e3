package gfm.cycle.ring;

import gfm.control.Range;
import java.nio.ByteBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/**
 * The memory that the cycle and the daemon share. Each ring has one writer and one reader. Neither
 * side ever waits for the other, so either may be frozen or killed at any moment.
 */
public final class SharedMemory {
  private static final int ORDER_BYTES = 1 << 14;
  private static final int EVENT_BYTES = 1 << 17;
  private static final int NOTE_BYTES = 1 << 18;
  private static final int READ_BYTES = 1 << 19;
  private static final int TRAILER_BYTES = RingBufferDescriptor.TRAILER_LENGTH;
  private static final int FIXED_BYTES =
      CycleStatus.BYTES + ORDER_BYTES + EVENT_BYTES + NOTE_BYTES + READ_BYTES + 5 * TRAILER_BYTES;

  /** A record without a checkpoint is a little smaller than this. */
  private static final int RECORD_BYTES = 448;

  private static final Range RECORD_RING_BYTES = new Range(1 << 17, 1 << 25);

  final RingBuffer orders;
  final RingBuffer events;
  final RingBuffer reads;
  final RingBuffer records;
  private final RingBuffer notes;
  private final CycleStatus status;
  private final AtomicBuffer whole;
  private int usedBytes = CycleStatus.BYTES;

  /** Lays the rings over memory that is as large as {@link #bytes} says, and was zero at first. */
  public SharedMemory(ByteBuffer memory) {
    whole = new UnsafeBuffer(memory);
    status = new CycleStatus(new UnsafeBuffer(whole, 0, CycleStatus.BYTES));
    orders = nextRing(ORDER_BYTES);
    events = nextRing(EVENT_BYTES);
    notes = nextRing(NOTE_BYTES);
    reads = nextRing(READ_BYTES);
    records = nextRing(whole.capacity() - FIXED_BYTES);
  }

  /** For a cycle whose reader is in the same process, and reads after every few cycles. */
  public static SharedMemory inProcess() {
    return new SharedMemory(ByteBuffer.allocateDirect(bytes(0)));
  }

  /** The size at which this many records can wait for their reader, up to 32 MB of them. */
  public static int bytes(double waitingRecords) {
    int wanted = (int) RECORD_RING_BYTES.clamp(waitingRecords * RECORD_BYTES);
    return FIXED_BYTES + (Integer.highestOneBit(wanted - 1) << 1);
  }

  public CycleStatus status() {
    return status;
  }

  /** From the other threads of the cycle's process to the daemon. */
  public RingBuffer notes() {
    return notes;
  }

  private RingBuffer nextRing(int bytes) {
    var ring = new OneToOneRingBuffer(new UnsafeBuffer(whole, usedBytes, bytes + TRAILER_BYTES));
    usedBytes += bytes + TRAILER_BYTES;
    return ring;
  }
}
