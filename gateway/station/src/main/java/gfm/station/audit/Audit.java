package gfm.station.audit;

import gfm.support.Clock;
import gfm.support.Text;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Checks commands for role and lock, writes journal entries, and passes each to the listeners. */
public final class Audit {
  private final Journal journal;
  private final Clock clock;
  private final ControlLock lock;
  private final List<Consumer<JournalEntry>> listeners = new CopyOnWriteArrayList<>();
  private final RepeatedEntries repeats = new RepeatedEntries();
  private volatile String lastRejection = "";

  public Audit(Journal journal, Clock clock) {
    this.journal = journal;
    this.clock = clock;
    lock = new ControlLock(clock, this);
  }

  /** The listener is called on the thread that made the entry, and must not block. */
  public void listen(Consumer<JournalEntry> listener) {
    listeners.add(listener);
  }

  /** An entry stamped with the present time. */
  public JournalEntry entry(JournalEntry.Kind kind, Actor actor, String subject, String detail) {
    return JournalEntry.of(clock.now(), kind, actor, subject, detail);
  }

  /** Journals the entry. A login or a refusal that its client keeps repeating is only counted. */
  public void note(JournalEntry entry) {
    if (entry.kind() == JournalEntry.Kind.LOGIN || entry.kind() == JournalEntry.Kind.REFUSAL) {
      repeats.add(entry, clock.nanos()).forEach(this::write);
      return;
    }
    if (entry.kind() == JournalEntry.Kind.DAEMON) {
      // The daemon may be ending, and the counts are only in memory.
      repeats.all().forEach(this::write);
    }
    write(entry);
  }

  public void note(JournalEntry.Kind kind, Actor actor, String subject, String detail) {
    note(entry(kind, actor, subject, detail));
  }

  /** Journals the counts of repeated logins and refusals that are due. Call it regularly. */
  public void noteRepeats() {
    repeats.due(clock.nanos()).forEach(this::write);
  }

  /** Records that a command, with the values asked for, was refused. */
  public void noteRefusal(Actor actor, String subject, String asked, String reason) {
    lastRejection = subject + ": " + reason;
    note(entry(JournalEntry.Kind.REFUSAL, actor, subject, reason).withValues("", asked));
  }

  /** A command's work. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws Refusal;
  }

  /** Does the work if the actor has the role and nobody else has control, and records a refusal. */
  public <T> T attempt(Actor actor, Role needed, String subject, String asked, Work<T> work)
      throws Refusal {
    return attemptDespiteLock(
        actor,
        needed,
        subject,
        asked,
        () -> {
          lock.require(actor);
          return work.run();
        });
  }

  /**
   * Like {@link #attempt}, but ignores the control lock. For stops, and for commands that change
   * nothing.
   */
  public <T> T attemptDespiteLock(
      Actor actor, Role needed, String subject, String asked, Work<T> work) throws Refusal {
    try {
      if (!actor.role().includes(needed)) {
        throw new Refusal(Refusal.Kind.DENIED, "This needs the " + Text.key(needed) + " role.");
      }
      return work.run();
    } catch (Refusal refusal) {
      noteRefusal(actor, subject, asked, refusal.reason());
      throw refusal;
    } catch (RuntimeException | Error bug) {
      // Report the bug here: a protocol library would hide it, and the command may be half done.
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), bug);
      throw bug;
    }
  }

  /** The reason for the latest refusal, from any front end. */
  public String lastRejection() {
    return lastRejection;
  }

  public ControlLock lock() {
    return lock;
  }

  private void write(JournalEntry entry) {
    journal.note(entry);
    announce(entry);
  }

  public void announce(JournalEntry entry) {
    listeners.forEach(listener -> listener.accept(entry));
  }
}
