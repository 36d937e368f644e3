package gfm.recorder;

import gfm.cycle.parameter.ActiveParameters;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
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

/**
 * The journal in an SQLite file. One thread of its own does all the writing, so a slow or full disk
 * holds up only those who asked to wait for it. Another moves old entries to archive files.
 */
public final class SqliteJournal implements Journal, AutoCloseable {
  public static final long DEFAULT_MAX_BYTES = 50_000_000;

  private static final Duration SIZE_CHECK_INTERVAL = Duration.ofSeconds(10);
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
  private final JournalArchiver archiver;
  private final Thread archiverThread = Threads.daemon("gfm-archiver", this::archiveLoop);
  private volatile boolean closed;

  private SqliteJournal(Path file, boolean simulated, long maxBytes, Warnings warnings)
      throws SQLException {
    this.simulated = simulated;
    this.file = file;
    database = Database.openJournal(file);
    this.warnings = warnings;
    parameters = new ParameterTable(database);
    archiver =
        new JournalArchiver(
            file, maxBytes, change -> await(() -> write(() -> change.apply(database))));
  }

  /** Opens or creates the file, with the default size. */
  public static SqliteJournal open(Path file, Warnings warnings) throws IOException {
    return open(file, DEFAULT_MAX_BYTES, warnings);
  }

  /**
   * Opens or creates the file. One that cannot be read is left untouched.
   *
   * @param maxBytes the size past which the oldest entries move to an archive
   */
  public static SqliteJournal open(Path file, long maxBytes, Warnings warnings) throws IOException {
    return start(file, false, maxBytes, warnings);
  }

  /**
   * Opens the journal of rehearsals, which marks every new entry. It starts from the real journal,
   * and never changes that.
   */
  public static SqliteJournal openRehearsal(Path file, Path real, long maxBytes, Warnings warnings)
      throws IOException {
    try (Database rehearsal = Database.openJournal(file)) {
      RealJournalCopy.update(rehearsal, real);
    } catch (SQLException e) {
      throw cannotOpen(file, e);
    }
    return start(file, true, maxBytes, warnings);
  }

  private static SqliteJournal start(Path file, boolean simulated, long maxBytes, Warnings warnings)
      throws IOException {
    try {
      SqliteJournal journal = new SqliteJournal(file, simulated, maxBytes, warnings);
      journal.shrink(maxBytes);
      journal.thread.start();
      journal.archiverThread.start();
      return journal;
    } catch (SQLException e) {
      throw cannotOpen(file, e);
    }
  }

  /** Frees the disk of a file that was once far larger. Later, this would hold up changes. */
  private void shrink(long maxBytes) {
    try {
      if (database.freeBytes() > maxBytes && database.usedBytes() <= maxBytes) {
        database.update("VACUUM");
        database.update("PRAGMA wal_checkpoint(TRUNCATE)");
      }
    } catch (SQLException e) {
      noteArchiveFailure("the journal's file could not be made smaller: " + e.getMessage());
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
    try {
      return JournalSearch.entries(file, query);
    } catch (SQLException e) {
      throw new IOException(e.getMessage());
    }
  }

  @Override
  public List<JournalEntry> alarmEntries() throws IOException {
    try {
      return JournalSearch.alarmEntries(file).stream().map(Numbered::entry).toList();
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

  private void insert(JournalEntry entry) throws SQLException {
    EntryTable.append(database, simulated ? entry.asSimulated() : entry);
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

  private void archiveLoop() {
    boolean failing = false;
    while (!closed) {
      try {
        archiver.run();
        failing = false;
      } catch (IOException | SQLException e) {
        if (!failing && !closed) {
          noteArchiveFailure(
              "old entries stay in the journal until they can be archived: " + Text.reason(e));
        }
        failing = true;
      }
      if (!closed) {
        LockSupport.parkNanos(SIZE_CHECK_INTERVAL.toNanos());
      }
    }
  }

  private void noteArchiveFailure(String detail) {
    note(
        JournalEntry.of(Instant.now(), JournalEntry.Kind.DAEMON, Actor.GATEWAY, "Archive", detail));
  }

  /** Stores what is waiting, for as long as the disk cooperates. */
  @Override
  public void close() throws IOException {
    closed = true;
    LockSupport.unpark(thread);
    LockSupport.unpark(archiverThread);
    Threads.join(thread, Duration.ofSeconds(PATIENCE_SECONDS));
    Threads.join(archiverThread, Duration.ofSeconds(PATIENCE_SECONDS));
    try {
      if (!thread.isAlive()) {
        database.close();
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
