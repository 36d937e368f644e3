package gfm.recorder;

import gfm.cycle.parameter.ActiveParameters;
import gfm.station.Actor;
import gfm.station.Journal;
import gfm.station.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/**
 * The journal in an SQLite file. One thread of its own does all the disk work, so a slow or full
 * disk holds up only those who asked to wait for it.
 */
public final class SqliteJournal implements Journal, AutoCloseable {
  private static final int MOST_WAITING = 10_000;
  private static final int MOST_TASKS = 64;
  private static final long PATIENCE_SECONDS = 5;
  private static final long RETRY_MILLIS = 1000;

  private final Path file;
  private final boolean simulated;
  private final Database database;
  private final ParameterTable parameters;
  private final Warnings warnings;
  private final BlockingQueue<Runnable> tasks = new ArrayBlockingQueue<>(MOST_TASKS);

  /** Entries stay here until they are on disk, so that they outlast a passing failure. */
  private final BlockingQueue<JournalEntry> waiting = new ArrayBlockingQueue<>(MOST_WAITING);

  private final AtomicLong lost = new AtomicLong();
  private final Thread thread = Threads.daemon("gfm-journal", this::loop);
  private volatile boolean closed;

  private SqliteJournal(Path file, boolean simulated, Warnings warnings) throws SQLException {
    this.simulated = simulated;
    this.file = file;
    database = new Database(file);
    this.warnings = warnings;
    parameters = new ParameterTable(database);
  }

  /** Opens or creates the file. One that cannot be read is left untouched. */
  public static SqliteJournal open(Path file, Warnings warnings) throws IOException {
    return start(file, false, warnings);
  }

  /**
   * Opens the journal of rehearsals, which marks every new entry. It starts from the real journal,
   * and never changes that.
   */
  public static SqliteJournal openRehearsal(Path file, Path real, Warnings warnings)
      throws IOException {
    try (Database rehearsal = new Database(file)) {
      RealJournalCopy.update(rehearsal, real);
    } catch (SQLException e) {
      throw cannotOpen(file, e);
    }
    return start(file, true, warnings);
  }

  private static SqliteJournal start(Path file, boolean simulated, Warnings warnings)
      throws IOException {
    try {
      SqliteJournal journal = new SqliteJournal(file, simulated, warnings);
      journal.thread.start();
      return journal;
    } catch (SQLException e) {
      throw cannotOpen(file, e);
    }
  }

  private static IOException cannotOpen(Path file, SQLException e) {
    return new IOException("The journal " + file + " cannot be opened: " + e.getMessage());
  }

  @Override
  public void note(JournalEntry entry) {
    if (!waiting.offer(entry)) {
      lost.incrementAndGet();
    }
    LockSupport.unpark(thread);
  }

  @Override
  public CompletableFuture<Void> commit(JournalEntry entry, ActiveParameters inForce) {
    return commit(entry, inForce, Map.of());
  }

  /**
   * Like {@link #commit(JournalEntry, ActiveParameters)}, and stores these facts in the same
   * transaction.
   */
  public CompletableFuture<Void> commit(
      JournalEntry entry, ActiveParameters inForce, Map<String, String> facts) {
    return submit(
            () ->
                write(
                    () -> {
                      insert(entry);
                      parameters.saveInForce(inForce, entry);
                      for (Map.Entry<String, String> fact : facts.entrySet()) {
                        database.update(
                            "INSERT OR REPLACE INTO facts VALUES (?, ?)",
                            fact.getKey(),
                            fact.getValue());
                      }
                    }))
        .thenRun(() -> {});
  }

  /** The parameters of the last commit. */
  public Optional<ActiveParameters> inForce() throws IOException {
    return await(parameters::inForce);
  }

  public Optional<String> fact(String key) throws IOException {
    return await(
        () ->
            database
                .query("SELECT value FROM facts WHERE key = ?", row -> row.getString(1), key)
                .stream()
                .findFirst());
  }

  @Override
  public List<Numbered> entries(Query query) throws IOException {
    await(() -> true); // What was noted before now is stored first.
    String kinds = query.kinds().stream().map(Text::key).collect(Collectors.joining(","));
    return search(
        """
        SELECT * FROM entries WHERE number > ?1 AND number < ?2 AND +time_us >= ?3 AND +time_us < ?4
          AND (?5 = '' OR instr(',' || ?5 || ',', ',' || kind || ','))
          AND instr(lower(user || ' ' || origin || ' ' || subject || ' ' || old_value || ' ' || new_value || ' ' || detail), lower(?6))
        ORDER BY number\s"""
            + (query.newestFirst() ? "DESC" : "ASC")
            + " LIMIT ?7",
        query.newestFirst() ? 0 : query.beyond(),
        query.newestFirst() && query.beyond() > 0 ? query.beyond() : Long.MAX_VALUE,
        Database.micros(query.from()),
        Database.micros(query.to()),
        kinds,
        query.text(),
        query.most());
  }

  @Override
  public List<JournalEntry> alarmEntries() throws IOException {
    return search(
            "SELECT * FROM entries WHERE number IN (SELECT max(number) FROM entries WHERE "
                + Schema.ALARMS
                + " GROUP BY kind, subject) ORDER BY number")
        .stream()
        .map(Numbered::entry)
        .toList();
  }

  /** On a connection of its own, so that a long search holds up no change. */
  private List<Numbered> search(String sql, Object... values) throws IOException {
    try (Database reader = new Database(file)) {
      return reader.query(sql, SqliteJournal::numbered, values);
    } catch (SQLException e) {
      throw new IOException(e.getMessage());
    }
  }

  @Override
  public void saveSet(NamedSet set) throws IOException {
    await(() -> write(() -> parameters.saveNamed(set)));
  }

  @Override
  public List<NamedSet> sets() throws IOException {
    return await(parameters::named);
  }

  @Override
  public void deleteSet(String name) throws IOException {
    await(() -> write(() -> parameters.deleteNamed(name)));
  }

  @FunctionalInterface
  private interface Writes {
    void run() throws SQLException;
  }

  /** One transaction, in which the waiting entries come first. */
  private boolean write(Writes writes) throws SQLException {
    List<JournalEntry> batch = List.copyOf(waiting);
    long missing = lost.get();
    try {
      database.transaction(
          () -> {
            for (JournalEntry entry : batch) {
              insert(entry);
            }
            if (missing > 0) {
              insert(
                  JournalEntry.of(
                      Instant.now(),
                      JournalEntry.Kind.DAEMON,
                      Actor.GATEWAY,
                      "Gap",
                      missing + " entries were lost while the disk could not keep up"));
            }
            writes.run();
            return true;
          });
    } catch (SQLException e) {
      warnings.raise(
          Warning.JOURNAL, e.getMessage() + ". Parameter changes are refused until it can.");
      throw e;
    }
    batch.forEach(entry -> waiting.poll());
    lost.addAndGet(-missing);
    warnings.clear(Warning.JOURNAL);
    return true;
  }

  private void insert(JournalEntry given) throws SQLException {
    JournalEntry entry = simulated ? given.asSimulated() : given;
    database.update(
        "INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        Database.micros(entry.time()),
        Text.key(entry.kind()),
        entry.user(),
        entry.origin(),
        entry.subject(),
        entry.oldValue(),
        entry.newValue(),
        entry.detail());
  }

  private static Numbered numbered(ResultSet row) throws SQLException {
    return new Numbered(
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

  private <T> CompletableFuture<T> submit(Database.Work<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            result.complete(work.run());
          } catch (SQLException e) {
            result.completeExceptionally(new IOException(e.getMessage()));
          }
        };
    if (closed || !tasks.offer(task)) {
      result.completeExceptionally(new IOException("the journal is busy or closed"));
    }
    LockSupport.unpark(thread);
    return result;
  }

  private <T> T await(Database.Work<T> work) throws IOException {
    try {
      return submit(work).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(Text.reason(e));
    } catch (TimeoutException e) {
      throw new IOException("the journal's disk does not respond");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private void loop() {
    boolean last = false;
    while (!last) {
      last = closed;
      boolean stored = flush();
      // Entries noted before a task was queued are stored before it runs, so a query sees them.
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
        stored = stored && flush();
        task.run();
      }
      if (!closed && tasks.isEmpty() && (waiting.isEmpty() || !stored)) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
      }
    }
  }

  private boolean flush() {
    try {
      return waiting.isEmpty() || write(() -> {});
    } catch (SQLException e) {
      return false; // The warning is up, and the entries wait for the next try.
    }
  }

  /** Stores what is waiting, for as long as the disk cooperates. */
  @Override
  public void close() throws IOException {
    closed = true;
    LockSupport.unpark(thread);
    Threads.join(thread, Duration.ofSeconds(PATIENCE_SECONDS));
    try {
      if (!thread.isAlive()) {
        database.close();
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
