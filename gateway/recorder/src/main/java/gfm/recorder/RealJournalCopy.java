package gfm.recorder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** Brings a rehearsal's journal up to date with the real one, which is only read. */
final class RealJournalCopy {
  /** The number and the time of the last entry copied. A journal that was replaced has neither. */
  private static final String COPIED = "copied-entry";

  private static final List<String> PARAMETERS =
      List.of(
          """
          DELETE FROM main.parameter_sets WHERE purpose != 'named'
            OR name IN (SELECT name FROM source.parameter_sets WHERE purpose = 'named')""",
          "INSERT INTO main.parameter_sets SELECT * FROM source.parameter_sets",
          "INSERT INTO main.parameter_values SELECT * FROM source.parameter_values",
          "DELETE FROM main.facts",
          "INSERT INTO main.facts SELECT * FROM source.facts");

  private RealJournalCopy() {}

  /** If the real stand has run since the last copy, its entries and its parameters are taken. */
  static void update(Database rehearsal, Path real) throws SQLException {
    if (!Files.exists(real)) {
      return;
    }
    try (Database source = Database.openJournal(real)) {
      List<ArchiveFile> archives = ArchiveFile.listedIn(source);
      long copied = lastCopied(rehearsal, source, archives);
      for (ArchiveFile archive : archives) {
        if (archive.lastNumber() > copied) {
          copyArchive(rehearsal, source, archive, copied);
          copied = archive.lastNumber();
        }
      }
      if (source.number("SELECT max(number) FROM entries") != copied) {
        copy(rehearsal, real, copied, PARAMETERS);
      }
    } catch (SQLException e) {
      throw new SQLException("it starts from " + real + ", and " + e.getMessage(), e);
    }
  }

  private static long lastCopied(Database rehearsal, Database source, List<ArchiveFile> archives)
      throws SQLException {
    String fact = "SELECT CAST(%s AS INTEGER) FROM facts WHERE key = ?";
    long number = rehearsal.number(fact.formatted("value"), COPIED);
    long micros = rehearsal.number(fact.formatted("substr(value, instr(value, ' '))"), COPIED);
    String same = "SELECT number FROM entries WHERE number = ? AND time_us = ?";
    for (ArchiveFile archive : archives) {
      if (archive.firstNumber() <= number && number <= archive.lastNumber()) {
        boolean holdsIt =
            archive.isMissing()
                ? archive.earliestMicros() <= micros && micros <= archive.latestMicros()
                : !archive.query(same, row -> true, number, micros).isEmpty();
        return holdsIt ? number : 0;
      }
    }
    return source.number(same, number, micros);
  }

  private static void copyArchive(
      Database rehearsal, Database source, ArchiveFile archive, long afterNumber)
      throws SQLException {
    if (!archive.isMissing()) {
      archive.query("SELECT 1", row -> true); // Refuses a file that this release cannot read.
      copy(rehearsal, archive.path(), afterNumber, List.of());
      return;
    }
    // The alarms that stand must stand in the rehearsal too.
    var entries =
        source.query(
            "SELECT * FROM archived_alarms WHERE number > ? AND number <= ? ORDER BY number",
            EntryTable::read,
            afterNumber,
            archive.lastNumber());
    rehearsal.transaction(
        () -> {
          for (var alarm : entries) {
            EntryTable.append(rehearsal, alarm.entry());
          }
          EntryTable.append(rehearsal, archive.gap().entry());
          rehearsal.update(
              "INSERT OR REPLACE INTO facts VALUES (?, ?)",
              COPIED,
              archive.lastNumber() + " " + archive.latestMicros());
          return true;
        });
  }

  /** One transaction takes a file's entries, runs the further statements, and notes how far. */
  private static void copy(Database rehearsal, Path file, long afterNumber, List<String> further)
      throws SQLException {
    rehearsal.update("ATTACH DATABASE ? AS source", file.toUri().toString());
    try {
      rehearsal.transaction(
          () -> {
            rehearsal.update(
                """
                INSERT INTO main.entries
                  SELECT NULL, time_us, kind, user, origin, subject, old_value, new_value, detail
                  FROM source.entries WHERE number > ? ORDER BY number""",
                afterNumber);
            for (String sql : further) {
              rehearsal.update(sql);
            }
            rehearsal.update(
                """
                INSERT OR REPLACE INTO main.facts SELECT ?, number || ' ' || time_us
                  FROM source.entries ORDER BY number DESC LIMIT 1""",
                COPIED);
            return true;
          });
    } finally {
      rehearsal.update("DETACH DATABASE source");
    }
  }
}
