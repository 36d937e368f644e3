package gfm.cycle.ring;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import java.util.function.Consumer;

/** The daemon's end of the cycle's records and events, for one thread. */
public final class RecordReader {
  private final SharedMemory shared;
  private final Message message = new Message(RecordCodec.MESSAGE_WORDS);
  private final CycleRecord record;

  public RecordReader(SharedMemory shared, ActiveParameters initial) {
    this.shared = shared;
    record = new CycleRecord(initial);
    record.checkpoint = new long[CycleRecord.CHECKPOINT_WORDS];
  }

  /**
   * Passes on the waiting records, each valid only during its call. This is also the daemon's
   * heartbeat.
   */
  public void drainRecords(Consumer<CycleRecord> reader) {
    shared.status().words.getAndAddLong(CycleStatus.DAEMON_HEARTBEAT, 1);
    message.receiveAll(
        shared.records,
        in -> {
          RecordCodec.read(in, record);
          reader.accept(record);
        });
  }

  public void drainEvents(Consumer<Event> reader) {
    message.receiveAll(shared.events, in -> reader.accept(EventCodec.read(in)));
  }
}
