package gfm.recorder;

import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * A file of old entries, as the journal's table {@code archives} lists it. It never changes once it
 * is listed.
 *
 * @param earliestMicros the least time of its entries, which need not be that of the first
 */
record ArchiveFile(
    Path path, long firstNumber, long lastNumber, long earliestMicros, long latestMicros) {

  static Path folderOf(Path journal) {
    String stem = String.valueOf(journal.getFileName()).replaceFirst("\\.db$", "");
    return journal.resolveSibling(stem + "-archive");
  }

  /** The archives of a journal, oldest first. */
  static List<ArchiveFile> listedIn(Database journal) throws SQLException {
    if (!Schema.hasArchives(journal)) {
      return List.of();
    }
    Path folder = folderOf(journal.file());
    return journal.query(
        "SELECT * FROM archives ORDER BY first_number",
        row ->
            new ArchiveFile(
                folder.resolve(row.getString(1)),
                row.getLong(2),
                row.getLong(3),
                row.getLong(4),
                row.getLong(5)));
  }

  /** Entries up to this number are read from the archives, even if the journal still has them. */
  static long lastNumberOf(List<ArchiveFile> archives) {
    return archives.isEmpty() ? 0 : archives.get(archives.size() - 1).lastNumber();
  }

  /** From this transaction on, the entries are the archive's. */
  void listIn(Database journal) throws SQLException {
    Schema.addArchives(journal);
    journal.update(
        "INSERT INTO archives VALUES (?, ?, ?, ?, ?)",
        String.valueOf(path.getFileName()),
        firstNumber,
        lastNumber,
        earliestMicros,
        latestMicros);
  }

  /** Whether someone has taken the file away, as to free the disk. */
  boolean isMissing() {
    return Files.notExists(path);
  }

  /** What stands in for the entries of a missing file. */
  Journal.Numbered gap() {
    return new Journal.Numbered(
        lastNumber,
        JournalEntry.of(
            Database.instant(latestMicros),
            JournalEntry.Kind.DAEMON,
            Actor.GATEWAY,
            "Gap",
            "entries "
                + firstNumber
                + " to "
                + lastNumber
                + " are in the archive "
                + path.getFileName()
                + ", which is missing"));
  }

  <T> List<T> query(String sql, Database.Row<T> reader, Object... values) throws SQLException {
    try (Database archive = Database.readArchive(path)) {
      return archive.query(sql, reader, values);
    } catch (SQLException e) {
      throw new SQLException("the archive " + path + " cannot be read: " + e.getMessage(), e);
    }
  }
}
