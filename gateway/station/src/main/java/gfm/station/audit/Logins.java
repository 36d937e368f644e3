package gfm.station.audit;

import gfm.support.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/**
 * Checks passwords for every front end, journals each attempt, and slows down guessing. Only new
 * logins are delayed, so a user who is logged in can always stop the converter.
 */
public final class Logins {
  private static final int ATTEMPTS_BEFORE_WAIT = 5;
  private static final int LONGEST_WAIT_SECONDS = 30;
  private static final int MOST_TRACKED = 1000;

  /** Waiting logins must leave server threads free for a stop command. */
  private static final int MOST_WAITING = 24;

  private record Failures(int count, long untilNanos) {}

  private final Accounts accounts;
  private final Audit audit;
  private final Clock clock;

  /** Passwords are hashed one at a time, which leaves the other cores free for the cycle. */
  private final Semaphore hashing = new Semaphore(1, true);

  private final Map<String, Failures> failures = new LinkedHashMap<>();

  public Logins(Accounts accounts, Audit audit, Clock clock) {
    this.accounts = accounts;
    this.audit = audit;
    this.clock = clock;
  }

  /**
   * The user, if the password is right.
   *
   * @param origin the front end and the client's address
   */
  public Actor logIn(String user, String password, String origin) throws Refusal {
    // Unknown user names share one count, so that they cannot push real users out of the table.
    String key = (accounts.roleOf(user).isPresent() ? user : "") + " " + origin;
    if (hashing.getQueueLength() >= MOST_WAITING) {
      throw refused(user, origin, "Too many logins at once. Try again.");
    }
    hashing.acquireUninterruptibly();
    try {
      Failures past = failures.getOrDefault(key, new Failures(0, clock.nanos()));
      if (past.untilNanos() - clock.nanos() > 0) {
        throw refused(
            user, origin, "Too many failed logins. Wait up to " + LONGEST_WAIT_SECONDS + " s.");
      }
      failures.remove(key);
      Optional<Role> role = accounts.authenticate(user, password);
      if (role.isEmpty()) {
        countFailure(key, past.count() + 1);
        throw refused(user, origin, "Wrong user name or password.");
      }
      Actor actor = new Actor(user, role.get(), origin);
      // A different detail keeps a successful guess from being merged with routine logins.
      audit.note(
          JournalEntry.Kind.LOGIN,
          actor,
          "Login",
          past.count() == 0 ? "accepted" : "accepted after a wrong password");
      return actor;
    } finally {
      hashing.release();
    }
  }

  /** A user who logged in earlier, with their role as it is now; empty if they were removed. */
  public Optional<Actor> current(String user, String origin) {
    return accounts.roleOf(user).map(role -> new Actor(user, role, origin));
  }

  private void countFailure(String key, int count) {
    double waitSeconds =
        count < ATTEMPTS_BEFORE_WAIT
            ? 0
            : Math.min(LONGEST_WAIT_SECONDS, Math.pow(2, count - ATTEMPTS_BEFORE_WAIT + 1));
    failures.put(key, new Failures(count, clock.nanos() + Math.round(waitSeconds * 1e9)));
    if (failures.size() > MOST_TRACKED) {
      failures.remove(failures.keySet().iterator().next());
    }
  }

  private Refusal refused(String user, String origin, String reason) {
    // An unknown name may be a password typed into the wrong field.
    Actor actor =
        new Actor(
            accounts.roleOf(user).isPresent() ? user : "(unknown user)", Role.OBSERVER, origin);
    audit.note(JournalEntry.Kind.LOGIN, actor, "Login", "refused: " + reason);
    return new Refusal(Refusal.Kind.DENIED, reason);
  }
}
