package gfm.recorder;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The journal's tables, and their version. */
final class Schema {
  static final int VERSION = 1;

  /** The entries that raise or acknowledge an alarm. */
  static final String ALARMS = "(kind IN ('trip', 'acknowledgement') OR new_value = 'raised')";

  /** "GFMJ", which tells a journal from any other SQLite file. */
  private static final int APPLICATION_ID = 0x47464D4A;

  private static final List<String> TABLES =
      List.of(
          """
      CREATE TABLE entries (
        number INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, kind TEXT NOT NULL,
        user TEXT NOT NULL, origin TEXT NOT NULL, subject TEXT NOT NULL,
        old_value TEXT NOT NULL, new_value TEXT NOT NULL, detail TEXT NOT NULL)""",
          "CREATE INDEX alarm_entries ON entries (kind, subject) WHERE " + ALARMS,
          """
      CREATE TABLE parameter_sets (
        purpose TEXT NOT NULL, name TEXT NOT NULL, time_us INTEGER NOT NULL, user TEXT NOT NULL,
        pairing TEXT NOT NULL, PRIMARY KEY (purpose, name))""",
          """
      CREATE TABLE parameter_values (
        purpose TEXT NOT NULL, name TEXT NOT NULL, parameter TEXT NOT NULL, value REAL NOT NULL,
        PRIMARY KEY (purpose, name, parameter),
        FOREIGN KEY (purpose, name) REFERENCES parameter_sets ON DELETE CASCADE)""",
          "CREATE TABLE facts (key TEXT PRIMARY KEY, value TEXT NOT NULL)");

  private Schema() {}

  /** Creates the tables in an empty file, and refuses a file that is not a journal we can read. */
  static void prepare(Connection connection) throws SQLException {
    try (Statement sql = connection.createStatement()) {
      int version = number(sql, "PRAGMA user_version");
      boolean empty = version == 0 && number(sql, "SELECT count(*) FROM sqlite_master") == 0;
      if (!empty && number(sql, "PRAGMA application_id") != APPLICATION_ID) {
        throw new SQLException("it is some other program's database");
      }
      if (version > VERSION) {
        throw new SQLException(
            "it has format version "
                + version
                + " and this release reads up to "
                + VERSION
                + "; upgrade the gateway");
      }
      sql.execute("PRAGMA journal_mode = WAL");
      sql.execute("PRAGMA synchronous = FULL");
      sql.execute("PRAGMA foreign_keys = ON");
      if (empty) {
        sql.execute("BEGIN");
        for (String table : TABLES) {
          sql.execute(table);
        }
        sql.execute("PRAGMA application_id = " + APPLICATION_ID);
        sql.execute("PRAGMA user_version = " + VERSION);
        sql.execute("COMMIT");
      }
    }
  }

  private static int number(Statement sql, String query) throws SQLException {
    try (ResultSet row = sql.executeQuery(query)) {
      return row.next() ? row.getInt(1) : 0;
    }
  }
}
