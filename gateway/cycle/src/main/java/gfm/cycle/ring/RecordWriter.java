package gfm.cycle.ring;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import org.agrona.concurrent.ringbuffer.RingBuffer;

/** The cycle's end of its records and events. What does not fit its ring is dropped and counted. */
public final class RecordWriter {
  private final SharedMemory shared;
  private final Message message = new Message(RecordCodec.MESSAGE_WORDS);
  private ActiveParameters lastSent;

  public RecordWriter(SharedMemory shared, ActiveParameters initial) {
    this.shared = shared;
    lastSent = initial;
  }

  public void publish(CycleRecord record) {
    RecordCodec.write(record, lastSent, message.clear());
    if (send(shared.records)) {
      lastSent = record.inForce;
    }
  }

  public void publish(Event event) {
    EventCodec.write(event, message.clear());
    send(shared.events);
  }

  private boolean send(RingBuffer ring) {
    boolean sent = message.sendTo(ring);
    if (!sent) {
      shared.status().words.getAndAddLong(CycleStatus.DROPPED, 1);
    }
    return sent;
  }
}
