package gfm.realtime;

import gfm.cycle.ring.SharedMemory;
import gfm.support.ValueCodec;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;

/** One end of the ring of notes. The control thread never uses it, since it takes a lock. */
final class NoteRing {
  private static final int TYPE = 1;

  private final RingBuffer ring;

  NoteRing(SharedMemory shared) {
    ring = shared.notes();
  }

  /** False if the ring is full. */
  synchronized boolean send(Note note) {
    byte[] bytes = ValueCodec.encode(note);
    return bytes.length <= ring.maxMsgLength()
        && ring.write(TYPE, new UnsafeBuffer(bytes), 0, bytes.length);
  }

  /** The notes that are waiting, oldest first. */
  synchronized List<Note> receive() {
    List<Note> notes = new ArrayList<>();
    // One read stops at the ring's end.
    for (int pass = 0; pass < 2; pass++) {
      ring.read(
          (type, buffer, index, length) -> {
            byte[] bytes = new byte[length];
            buffer.getBytes(index, bytes);
            notes.add(ValueCodec.decode(Note.class, bytes));
          });
    }
    return notes;
  }
}
