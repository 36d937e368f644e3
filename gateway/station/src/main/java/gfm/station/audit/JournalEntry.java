package gfm.station.audit;

import gfm.support.Text;
import java.time.Instant;

/**
 * One line of the journal.
 *
 * @param subject the command, state or warning concerned
 */
public record JournalEntry(
    Instant time,
    Kind kind,
    String user,
    String origin,
    String subject,
    String oldValue,
    String newValue,
    String detail) {
  private static final String RAISED = "raised";
  private static final String CLEARED = "cleared";

  /** What sort of thing happened. */
  public enum Kind {
    DAEMON,
    COMMAND,
    CHANGE,
    REFUSAL,
    STATE,
    TRIP,
    TRIAL,
    WARNING,
    ACKNOWLEDGEMENT,
    LOGIN,
    COMMENT,
    CONFIRMATION,
    SHELVING,
    ENABLING
  }

  public static JournalEntry of(
      Instant time, Kind kind, Actor actor, String subject, String detail) {
    return new JournalEntry(
        time, kind, Text.printable(actor.user()), actor.origin(), subject, "", "", detail);
  }

  public JournalEntry withValues(String before, String after) {
    return new JournalEntry(time, kind, user, origin, subject, before, after, detail);
  }

  /** The same entry, marked as made against the virtual stand. */
  public JournalEntry asSimulated() {
    String marked = (detail.isEmpty() ? "" : detail + " ") + "[SIMULATED]";
    return new JournalEntry(time, kind, user, origin, subject, oldValue, newValue, marked);
  }

  /** Whether it records that a command or a login was refused. */
  public boolean isRefusal() {
    return kind == Kind.REFUSAL || (kind == Kind.LOGIN && detail.startsWith("refused"));
  }

  /** The same entry, marked as raising or clearing its warning. */
  public JournalEntry withWarning(boolean active) {
    return withValues("", active ? RAISED : CLEARED);
  }

  public boolean raisesWarning() {
    return kind == Kind.WARNING && newValue.equals(RAISED);
  }

  public boolean clearsWarning() {
    return kind == Kind.WARNING && newValue.equals(CLEARED);
  }

  /** Whether it records new gains or droops. */
  public boolean changesGains() {
    return (kind == Kind.CHANGE || kind == Kind.TRIAL)
        && (newValue.contains("Gains.") || newValue.contains("Droop."));
  }

  /** One line for a log. */
  public String describe() {
    return (kind == Kind.TRIP ? "State" : subject)
        + (newValue.isEmpty()
            ? ""
            : ": " + (oldValue.isEmpty() ? "" : oldValue + " -> ") + newValue)
        + (detail.isEmpty() ? "" : (kind == Kind.REFUSAL ? " refused: " : ": ") + detail)
        + (user.isEmpty() ? "" : " (" + user + ", " + origin + ")");
  }
}
