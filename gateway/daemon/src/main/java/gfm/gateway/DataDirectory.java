package gfm.gateway;

import gfm.support.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The lock that keeps a second daemon out of a data directory. */
final class DataDirectory {
  private DataDirectory() {}

  /**
   * Locks the directory. The operating system releases the lock when the process ends, even if it
   * is killed.
   */
  static Closeable lock(Path directory) throws IOException {
    return tryLock(directory)
        .orElseThrow(
            () ->
                new IOException(
                    "Another daemon is already running on the data directory "
                        + directory
                        + ". Stop it, or give this stand a data-dir of its own."));
  }

  /** Locks the directory, or returns empty if another daemon holds the lock. */
  static Optional<Closeable> tryLock(Path directory) throws IOException {
    FileChannel channel;
    try {
      PrivateFiles.createDirectory(directory);
      channel =
          FileChannel.open(
              directory.resolve("daemon.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new IOException(
          "The data directory "
              + directory
              + " cannot be used ("
              + e
              + "). Check data-dir and its permissions.");
    }
    if (channel.tryLock() == null) {
      channel.close();
      return Optional.empty();
    }
    return Optional.of(channel);
  }
}
