package gfm.station.audit;

import gfm.station.monitor.Monitor;
import gfm.support.Clock;
import gfm.support.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives one engineer or one procedure sole control for a time. It never blocks a stop. */
public final class ControlLock {
  public static final double LONGEST_SECONDS = 3600;

  /** A procedure's lock also blocks the other connections of the user who started it. */
  private record Hold(Actor actor, boolean procedure, long untilNanos) {}

  private final Clock clock;
  private final Audit audit;
  private volatile @Nullable Hold hold;

  ControlLock(Clock clock, Audit audit) {
    this.clock = clock;
    this.audit = audit;
  }

  /** Takes the lock for the user, on any of their connections, or extends it. */
  public synchronized void take(Actor actor, double seconds) throws Refusal {
    audit.attempt(
        actor,
        Role.ENGINEER,
        "Lock",
        Text.number(seconds),
        () -> {
          if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            throw new Refusal(
                Refusal.Kind.UNSAFE,
                "A lock lasts more than 0 and at most " + Text.number(LONGEST_SECONDS) + " s.");
          }
          hold = new Hold(actor, false, clock.nanos() + Math.round(seconds * 1e9));
          return true;
        });
    audit.note(JournalEntry.Kind.COMMAND, actor, "Lock", "for " + Text.number(seconds) + " s");
  }

  public synchronized void release(Actor actor) throws Refusal {
    audit.attempt(
        actor,
        Role.ENGINEER,
        "Unlock",
        "",
        () -> {
          hold = null;
          return true;
        });
    audit.note(JournalEntry.Kind.COMMAND, actor, "Unlock", "");
  }

  /**
   * Takes the lock for a procedure, which must renew it. Closing the result restores the previous
   * holder.
   */
  public synchronized Monitor.Subscription takeFor(Actor procedure, String subject, double seconds)
      throws Refusal {
    Hold before =
        audit
            .attempt(
                procedure, Role.ENGINEER, subject, "", () -> Optional.ofNullable(unexpiredHold()))
            .orElse(null);
    hold = new Hold(procedure, true, clock.nanos() + Math.round(seconds * 1e9));
    return () -> restore(procedure, before);
  }

  /** False if the procedure's hold has run out and someone else has the lock. */
  public synchronized boolean renew(Actor procedure, double seconds) {
    Hold held = hold;
    if (held == null || !held.actor().equals(procedure)) {
      return false;
    }
    hold = new Hold(procedure, true, clock.nanos() + Math.round(seconds * 1e9));
    return true;
  }

  /** The user who holds the lock; empty if nobody does. */
  public String holder() {
    Hold held = unexpiredHold();
    return held == null
        ? ""
        : held.actor().user() + (held.procedure() ? " (" + held.actor().origin() + ")" : "");
  }

  public double secondsLeft() {
    Hold held = unexpiredHold();
    return held == null ? 0 : (held.untilNanos() - clock.nanos()) * 1e-9;
  }

  void require(Actor actor) throws Refusal {
    Hold held = unexpiredHold();
    if (held != null
        && !(held.procedure()
            ? held.actor().equals(actor)
            : held.actor().user().equals(actor.user()))) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE,
          holder()
              + " has the control lock"
              + (held.procedure() ? "" : " for another " + Math.round(secondsLeft()) + " s")
              + ". Stop and trip still work.");
    }
  }

  private synchronized void restore(Actor procedure, @Nullable Hold before) {
    Hold held = hold;
    hold = held != null && held.actor().equals(procedure) ? before : held;
  }

  private @Nullable Hold unexpiredHold() {
    Hold held = hold;
    return held != null && held.untilNanos() - clock.nanos() > 0 ? held : null;
  }
}
