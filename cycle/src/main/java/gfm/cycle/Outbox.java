package gfm.cycle;

import gfm.control.Range;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.settings.Settings;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * What the control thread hands to one reader: a ring of records and a queue of events. Both are
 * bounded, and what does not fit is dropped and counted.
 */
public final class Outbox {
  private static final double BACKLOG_SECONDS = 4;
  private static final int EVENTS = 1024;

  /** Twice as many as the backlog's time has. Beyond that, a record goes without. */
  private static final int CHECKPOINTS = 16;

  private final CycleRecord[] ring;
  private final long[][] checkpoints = new long[CHECKPOINTS][CycleRecord.CHECKPOINT_WORDS];
  private final AtomicLong checkpointsRead = new AtomicLong();
  private long checkpointsWritten;
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong read = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final Queue<Event> events = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queuedEvents = new AtomicInteger();

  public Outbox(Settings settings, ActiveParameters initial) {
    ring =
        new CycleRecord
            [(int)
                new Range(256, 8192).clamp(BACKLOG_SECONDS / settings.sampling().periodSeconds())];
    Arrays.setAll(ring, i -> new CycleRecord(initial));
  }

  void publish(CycleRecord record) {
    long next = written.get();
    if (next - read.get() == ring.length) {
      dropped.incrementAndGet();
      return;
    }
    CycleRecord slot = ring[(int) (next % ring.length)];
    slot.copyFrom(record);
    slot.hasCheckpoint &= checkpointsWritten - checkpointsRead.get() < CHECKPOINTS;
    if (slot.hasCheckpoint) {
      slot.checkpoint = checkpoints[(int) (checkpointsWritten++ % CHECKPOINTS)];
      System.arraycopy(record.checkpoint, 0, slot.checkpoint, 0, slot.checkpoint.length);
    }
    written.lazySet(next + 1);
  }

  void publish(Event event) {
    if (queuedEvents.get() == EVENTS) {
      dropped.incrementAndGet();
      return;
    }
    queuedEvents.incrementAndGet();
    events.add(event);
  }

  /** Passes on the waiting records, each valid only during its call. */
  public void drainRecords(Consumer<CycleRecord> reader) {
    for (long next = read.get(), end = written.get(); next < end; next++) {
      CycleRecord record = ring[(int) (next % ring.length)];
      reader.accept(record);
      checkpointsRead.addAndGet(record.hasCheckpoint ? 1 : 0);
      read.lazySet(next + 1);
    }
  }

  public void drainEvents(Consumer<Event> reader) {
    for (Event event = events.poll(); event != null; event = events.poll()) {
      queuedEvents.decrementAndGet();
      reader.accept(event);
    }
  }

  public long dropped() {
    return dropped.get();
  }
}
