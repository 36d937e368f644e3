package gfm.recorder;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.sqlite.SQLiteConfig;

/** The journal's file, or an archive's. It belongs to one thread at a time. */
final class Database implements AutoCloseable {
  /** Reads one row of a result. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Work on the database. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  @FunctionalInterface
  private interface Preparation {
    void apply(Database database) throws SQLException;
  }

  private static final int BUSY_MILLIS = 1000;

  private final Path file;
  private final Connection connection;

  private Database(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Opens or creates a journal. */
  static Database openJournal(Path file) throws SQLException {
    return open(file, false, Schema::prepareJournal);
  }

  static Database createArchive(Path file) throws SQLException {
    return open(file, false, Schema::createArchive);
  }

  static Database readArchive(Path file) throws SQLException {
    return open(file, true, Schema::checkArchive);
  }

  private static Database open(Path file, boolean readOnly, Preparation preparation)
      throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setReadOnly(readOnly);
    // As a URI, so that a ? or a # in the path is no option.
    var database = new Database(file, config.createConnection("jdbc:sqlite:" + file.toUri()));
    try {
      preparation.apply(database);
      return database;
    } catch (SQLException e) {
      database.close();
      throw e;
    }
  }

  Path file() {
    return file;
  }

  /** The file's size without its free pages. */
  long usedBytes() throws SQLException {
    return number("PRAGMA page_count") * number("PRAGMA page_size") - freeBytes();
  }

  /** The pages of deleted rows, which new rows fill before the file grows. */
  long freeBytes() throws SQLException {
    return number("PRAGMA freelist_count") * number("PRAGMA page_size");
  }

  /** All of the work reaches the disk, or none. */
  <T> T transaction(Work<T> work) throws SQLException {
    update("BEGIN IMMEDIATE");
    try {
      T result = work.run();
      update("COMMIT");
      return result;
    } catch (SQLException e) {
      try {
        update("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  void update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values).execute();
    }
  }

  <T> List<T> query(String sql, Row<T> reader, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = bind(statement, values).executeQuery()) {
      List<T> result = new ArrayList<>();
      while (rows.next()) {
        result.add(reader.read(rows));
      }
      return result;
    }
  }

  /** The first value of the first row; 0 if there is none. */
  long number(String sql, Object... values) throws SQLException {
    return query(sql, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
  }

  static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  private static PreparedStatement bind(PreparedStatement statement, Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
