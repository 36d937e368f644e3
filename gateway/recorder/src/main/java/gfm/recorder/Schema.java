package gfm.recorder;

import java.sql.SQLException;
import java.util.List;

/** The tables of the journal and of its archives, and their versions. */
final class Schema {
  /** The entries that raise an alarm or act on one. */
  static final String ALARMS =
      "(kind IN ('trip', 'acknowledgement', 'comment', 'confirmation', 'shelving', 'enabling') OR new_value = 'raised')";

  private static final int PLAIN_JOURNAL_VERSION = 1;

  /** From its first archive on. A release that would overlook the archives then refuses it. */
  private static final int ARCHIVED_JOURNAL_VERSION = 2;

  private static final int ARCHIVE_VERSION = 1;

  /** "GFMJ", which tells a journal from any other SQLite file. */
  private static final int JOURNAL_ID = 0x47464D4A;

  /** "GFMA". */
  private static final int ARCHIVE_ID = 0x47464D41;

  private static final String ENTRY_COLUMNS =
      """

        number INTEGER PRIMARY KEY, time_us INTEGER NOT NULL, kind TEXT NOT NULL,
        user TEXT NOT NULL, origin TEXT NOT NULL, subject TEXT NOT NULL,
        old_value TEXT NOT NULL, new_value TEXT NOT NULL, detail TEXT NOT NULL\
      """;

  private static final String ENTRIES = "CREATE TABLE entries (" + ENTRY_COLUMNS + ")";

  private static final List<String> JOURNAL_TABLES =
      List.of(
          ENTRIES,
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
  static void prepareJournal(Database journal) throws SQLException {
    boolean empty =
        version(journal) == 0 && journal.number("SELECT count(*) FROM sqlite_master") == 0;
    if (!empty) {
      check(journal, JOURNAL_ID, ARCHIVED_JOURNAL_VERSION);
    }
    journal.update("PRAGMA journal_mode = WAL");
    journal.update("PRAGMA synchronous = FULL");
    journal.update("PRAGMA foreign_keys = ON");
    if (empty) {
      create(journal, JOURNAL_TABLES, JOURNAL_ID, PLAIN_JOURNAL_VERSION);
    }
  }

  static boolean hasArchives(Database journal) throws SQLException {
    return version(journal) >= ARCHIVED_JOURNAL_VERSION;
  }

  /** Migrates a journal to the version with archives, within the caller's transaction. */
  static void addArchives(Database journal) throws SQLException {
    if (hasArchives(journal)) {
      return;
    }
    journal.update(
        """
        CREATE TABLE archives (
          name TEXT PRIMARY KEY, first_number INTEGER NOT NULL UNIQUE, last_number INTEGER NOT NULL,
          earliest_us INTEGER NOT NULL, latest_us INTEGER NOT NULL)""");
    journal.update("CREATE TABLE archived_alarms (" + ENTRY_COLUMNS + ", UNIQUE (kind, subject))");
    journal.update("PRAGMA user_version = " + ARCHIVED_JOURNAL_VERSION);
  }

  /** A draft that is cut short is written again, so it needs no rollback journal on disk. */
  static void createArchive(Database archive) throws SQLException {
    archive.update("PRAGMA journal_mode = MEMORY");
    create(archive, List.of(ENTRIES), ARCHIVE_ID, ARCHIVE_VERSION);
  }

  static void checkArchive(Database archive) throws SQLException {
    check(archive, ARCHIVE_ID, ARCHIVE_VERSION);
  }

  private static void create(Database database, List<String> tables, int id, int version)
      throws SQLException {
    database.transaction(
        () -> {
          for (String table : tables) {
            database.update(table);
          }
          database.update("PRAGMA application_id = " + id);
          database.update("PRAGMA user_version = " + version);
          return true;
        });
  }

  private static void check(Database database, int id, int newestVersion) throws SQLException {
    if (database.number("PRAGMA application_id") != id) {
      throw new SQLException("it is some other program's database");
    }
    if (version(database) > newestVersion) {
      throw new SQLException(
          "it has format version "
              + version(database)
              + " and this release reads up to "
              + newestVersion
              + "; upgrade the gateway");
    }
  }

  private static long version(Database database) throws SQLException {
    return database.number("PRAGMA user_version");
  }
}
