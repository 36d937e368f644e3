package gfm.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes files atomically, with permissions for their owner only. */
public final class PrivateFiles {
  private PrivateFiles() {}

  /** Creates a directory and its parents. If the directory is new, only its owner may access it. */
  public static void createDirectory(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
      if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  /**
   * Replaces a file atomically: writes a temporary file beside it, syncs that to disk, and renames
   * it.
   */
  public static void write(Path file, byte[] content) throws IOException {
    Path directory = requireNonNull(file.toAbsolutePath().getParent());
    createDirectory(directory);
    // createTempFile gives permissions to the owner only.
    Path temporary = Files.createTempFile(directory, ".", ".tmp");
    try {
      Files.write(temporary, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      // When root edits a service's files, the service must still be able to read them.
      if (!Files.getOwner(temporary).equals(Files.getOwner(directory))
          && "root".equals(Files.getOwner(temporary).getName())) {
        Files.setOwner(temporary, Files.getOwner(directory));
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
