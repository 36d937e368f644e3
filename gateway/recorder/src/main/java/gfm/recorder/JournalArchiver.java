package gfm.recorder;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;

/**
 * Keeps the journal to its size, in three steps: it copies the oldest entries to a file, lists that
 * file, and deletes the entries. Readers go by the list, so they see each entry once wherever a
 * kill interrupts this.
 */
final class JournalArchiver {
  /** Runs a transaction in its turn among the journal's other writes, and waits for it. */
  @FunctionalInterface
  interface Writer {
    void write(Change change) throws IOException;
  }

  /** What one transaction does. */
  @FunctionalInterface
  interface Change {
    void apply(Database journal) throws SQLException;
  }

  /** A parameter change waits for at most one transaction of this many entries. */
  static final int ENTRIES_PER_DELETE = 500;

  /** The entry at which the entries' bytes add up to ?2. The newest stays, to keep the count. */
  private static final String END_OF_ARCHIVE =
      """
      SELECT number FROM (
        SELECT number, sum(24 + octet_length(
            kind || user || origin || subject || old_value || new_value || detail))
          OVER (ORDER BY number ROWS UNBOUNDED PRECEDING) AS bytes
        FROM entries WHERE number > ?1 AND number < (SELECT max(number) FROM entries))
      WHERE bytes >= ?2 LIMIT 1""";

  private final Path file;
  private final long maxBytes;
  private final Writer writer;

  JournalArchiver(Path file, long maxBytes, Writer writer) {
    this.file = file;
    this.maxBytes = maxBytes;
    this.writer = writer;
  }

  /** Finishes what was interrupted, and then archives until the journal is within its size. */
  void run() throws IOException, SQLException {
    try (Database journal = Database.openJournal(file)) {
      while (true) {
        long archived = ArchiveFile.lastNumberOf(ArchiveFile.listedIn(journal));
        deleteUpTo(journal, archived);
        long last =
            journal.usedBytes() > maxBytes
                ? journal.number(END_OF_ARCHIVE, archived, maxBytes / 2)
                : 0;
        if (last == 0) {
          return;
        }
        writer.write(ArchiveWriter.write(journal, archived + 1, last)::listIn);
      }
    }
  }

  private void deleteUpTo(Database journal, long archived) throws IOException, SQLException {
    String next =
        "SELECT max(number) FROM (SELECT number FROM entries WHERE number <= ? ORDER BY number LIMIT ?)";
    while (true) {
      long last = journal.number(next, archived, ENTRIES_PER_DELETE);
      if (last == 0) {
        return;
      }
      writer.write(database -> delete(database, last));
    }
  }

  /** The alarms are restored at each start, which must not depend on any archive. */
  private static void delete(Database journal, long lastNumber) throws SQLException {
    journal.update(
        "INSERT OR REPLACE INTO archived_alarms SELECT * FROM entries NOT INDEXED WHERE number <= ? AND "
            + Schema.ALARMS
            + " ORDER BY number",
        lastNumber);
    journal.update("DELETE FROM entries WHERE number <= ?", lastNumber);
  }
}
