package gfm.recorder;

import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.support.Text;
import java.sql.ResultSet;
import java.sql.SQLException;

/** An entry as a row of the table {@code entries}, and back. */
final class EntryTable {
  private EntryTable() {}

  static void append(Database journal, JournalEntry entry) throws SQLException {
    journal.update(
        "INSERT INTO main.entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        Database.micros(entry.time()),
        Text.key(entry.kind()),
        entry.user(),
        entry.origin(),
        entry.subject(),
        entry.oldValue(),
        entry.newValue(),
        entry.detail());
  }

  static Journal.Numbered read(ResultSet row) throws SQLException {
    return new Journal.Numbered(
        row.getLong(1),
        new JournalEntry(
            Database.instant(row.getLong(2)),
            Text.constant(JournalEntry.Kind.class, row.getString(3))
                .orElse(JournalEntry.Kind.DAEMON),
            row.getString(4),
            row.getString(5),
            row.getString(6),
            row.getString(7),
            row.getString(8),
            row.getString(9)));
  }
}
