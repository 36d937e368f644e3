package gfm.realtime;

import gfm.cycle.ring.SharedMemory;
import gfm.support.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The file through which two processes come to share memory. It has a name only until both have it.
 */
final class SharedFile {
  /** A write to a page that is on its way to a disk would make the control thread wait. */
  private static final Path MEMORY_FOLDER = Path.of("/dev/shm");

  private static final int PAGE_BYTES = 4096;

  private SharedFile() {}

  /** A file of zeros that only this user can open. */
  static Path create(int bytes) throws IOException {
    Path folder =
        Files.isWritable(MEMORY_FOLDER)
            ? MEMORY_FOLDER
            : Path.of(System.getProperty("java.io.tmpdir"));
    Path file = Files.createTempFile(folder, "gfm-", ".rings");
    // Every page is written now. If there were no room for one later, the process would crash.
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] zeros = new byte[16 * PAGE_BYTES];
      for (int left = bytes; left > 0; left -= zeros.length) {
        out.write(zeros, 0, Math.min(left, zeros.length));
      }
    } catch (IOException e) {
      remove(file);
      throw new IOException(
          "There is no room in "
              + folder
              + " for the "
              + (bytes >> 20)
              + " MB that the daemon shares with its cycle: "
              + Text.reason(e),
          e);
    }
    return file;
  }

  static SharedMemory map(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return new SharedMemory(
          channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size()).load());
    }
  }

  /** False where a mapped file cannot be deleted, as on Windows. */
  static boolean remove(Path file) {
    return file.toFile().delete();
  }
}
