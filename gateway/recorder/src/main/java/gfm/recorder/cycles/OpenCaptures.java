package gfm.recorder.cycles;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells which captures are still being written. Other processes see it by a file lock, which a
 * crash releases. The set is static because closing any channel to a file drops the whole process's
 * lock.
 */
final class OpenCaptures {
  private static final Set<Path> OURS = new HashSet<>();

  private OpenCaptures() {}

  /** Call this before the file is created, so that no reader sees it unmarked. */
  static synchronized void add(Path file) {
    OURS.add(file.toAbsolutePath().normalize());
  }

  static synchronized void remove(Path file) {
    OURS.remove(file.toAbsolutePath().normalize());
  }

  /** Shows other processes that the file is open, until the channel is closed. */
  static void lock(FileChannel channel) {
    try {
      channel.tryLock();
    } catch (IOException noLocks) {
      // A file system without locks must not stop the recording.
    }
  }

  static synchronized boolean contains(Path file) {
    if (OURS.contains(file.toAbsolutePath().normalize())) {
      return true;
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
        FileLock lock = channel.tryLock(0, Long.MAX_VALUE, true)) {
      return lock == null;
    } catch (IOException unknown) {
      return false; // If the file cannot be read, its reader will say so.
    }
  }
}
