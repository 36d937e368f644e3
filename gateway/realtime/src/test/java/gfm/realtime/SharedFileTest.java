package gfm.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.ring.SharedMemory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class SharedFileTest {
  @Test
  void onlyItsUserCanOpenItAndBothMappingsAreTheSameMemory() throws Exception {
    Path file = SharedFile.create(SharedMemory.bytes(0));
    try {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
      NoteRing sender = new NoteRing(SharedFile.map(file));
      NoteRing receiver = new NoteRing(SharedFile.map(file));
      SharedFile.remove(file);
      assertThat(sender.send(new Note.Failed("why"))).isTrue();
      assertThat(receiver.receive()).containsExactly(new Note.Failed("why"));
    } finally {
      SharedFile.remove(file);
    }
  }
}
