package gfm.recorder;

import gfm.support.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Locale;

/** Copies a range of the journal's entries into a new archive file. The journal is only read. */
final class ArchiveWriter {
  private ArchiveWriter() {}

  /** When this returns, the whole file is on disk under its final name. */
  static ArchiveFile write(Database journal, long firstNumber, long lastNumber)
      throws IOException, SQLException {
    Path folder = ArchiveFile.folderOf(journal.file());
    PrivateFiles.createDirectory(folder);
    Path path = freeName(journal, folder, firstNumber);
    Path draft = folder.resolve("draft.tmp");
    try {
      Files.deleteIfExists(draft);
      ArchiveFile archive;
      try (Database copy = Database.createArchive(draft)) {
        copy.update("ATTACH DATABASE ? AS source", journal.file().toUri().toString());
        copy.update(
            "INSERT INTO main.entries SELECT * FROM source.entries WHERE number BETWEEN ? AND ?",
            firstNumber,
            lastNumber);
        archive =
            new ArchiveFile(
                path,
                firstNumber,
                lastNumber,
                copy.number("SELECT min(time_us) FROM main.entries"),
                copy.number("SELECT max(time_us) FROM main.entries"));
      }
      force(draft, StandardOpenOption.WRITE);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      // Only POSIX systems can, and must, force a folder.
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        force(folder, StandardOpenOption.READ);
        force(folder.resolve(".."), StandardOpenOption.READ);
      }
      return archive;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * A kill may have left a file that was never listed, which is replaced. A file from a journal
   * that was since deleted or restored from a backup is kept.
   */
  private static Path freeName(Database journal, Path folder, long firstNumber) {
    String stem = String.format(Locale.ROOT, "%012d", firstNumber);
    Path path = folder.resolve(stem + ".db");
    for (int series = 2; Files.exists(path) && !isOnlyACopy(path, journal); series++) {
      path = folder.resolve(stem + "_" + series + ".db");
    }
    return path;
  }

  private static boolean isOnlyACopy(Path path, Database journal) {
    try (Database archive = Database.readArchive(path)) {
      archive.update("ATTACH DATABASE ? AS source", journal.file().toUri().toString());
      return archive.number(
              """
              SELECT (SELECT count(*) FROM main.entries)
                - (SELECT count(*) FROM main.entries NATURAL JOIN source.entries)""")
          == 0;
    } catch (SQLException unreadable) {
      return false;
    }
  }

  private static void force(Path path, StandardOpenOption access) throws IOException {
    try (FileChannel channel = FileChannel.open(path, access)) {
      channel.force(true);
    }
  }
}
