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
    try {
      new Database(real).close(); // Refuses a file that this release cannot read.
    } catch (SQLException e) {
      throw new SQLException("it starts from " + real + ", and " + e.getMessage());
    }
    rehearsal.update("ATTACH DATABASE ? AS source", real.toUri().toString());
    try {
      rehearsal.transaction(() -> copy(rehearsal));
    } finally {
      rehearsal.update("DETACH DATABASE source");
    }
  }

  private static boolean copy(Database rehearsal) throws SQLException {
    long copied =
        number(
            rehearsal,
            """
            SELECT max(number) FROM source.entries JOIN main.facts
              ON key = ? AND number = CAST(value AS INTEGER) AND value = number || ' ' || time_us""",
            COPIED);
    long newest = number(rehearsal, "SELECT max(number) FROM source.entries");
    if (newest == copied) {
      return false;
    }
    rehearsal.update(
        """
        INSERT INTO main.entries
          SELECT NULL, time_us, kind, user, origin, subject, old_value, new_value, detail
          FROM source.entries WHERE number > ? ORDER BY number""",
        copied);
    for (String sql : PARAMETERS) {
      rehearsal.update(sql);
    }
    rehearsal.update(
        "INSERT OR REPLACE INTO main.facts SELECT ?, number || ' ' || time_us FROM source.entries WHERE number = ?",
        COPIED,
        newest);
    return true;
  }

  private static long number(Database database, String sql, Object... values) throws SQLException {
    return database.query(sql, row -> row.getLong(1), values).get(0);
  }
}
