package gfm.station.alarm;

import gfm.cycle.record.TripCause;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.monitor.Warning;
import gfm.support.Text;
import java.util.List;
import java.util.Set;

/**
 * What people may do to an alarm. Each command is a journal entry, and works despite the control
 * lock.
 */
public final class AlarmCommands {
  static final String DISABLED = "disabled";

  private static final Set<String> NEVER_SILENCED =
      Set.of("trip." + Text.key(TripCause.OUTPUT_ON), "warning." + Text.key(Warning.OUTPUT_ON));

  /** The commands for one alarm. */
  public enum Action {
    ACKNOWLEDGE(Role.OPERATOR, "Says that the alarm was seen. It does not reset a trip"),
    CONFIRM(Role.OPERATOR, "Says that the cause of an acknowledged alarm was dealt with"),
    COMMENT(Role.OPERATOR, "Adds a comment to the alarm"),
    SHELVE(
        Role.OPERATOR,
        "Silences the alarm for a time, of at most 8 hours. Its protection still acts"),
    SHELVE_ONCE(
        Role.OPERATOR, "Silences the alarm until it next clears. Its protection still acts"),
    UNSHELVE(Role.OPERATOR, "Ends the alarm's shelving"),
    DISABLE(Role.ENGINEER, "Silences the alarm until it is enabled. Its protection still acts"),
    ENABLE(Role.ENGINEER, "Enables a disabled alarm");

    private final Role role;
    private final String description;

    Action(Role role, String description) {
      this.role = role;
      this.description = description;
    }

    public Role role() {
      return role;
    }

    public String description() {
      return description;
    }
  }

  private final Alarms alarms;
  private final Audit audit;

  public AlarmCommands(Alarms alarms, Audit audit) {
    this.alarms = alarms;
    this.audit = audit;
  }

  /** Acknowledges one alarm, or all that are waiting if the id is empty. */
  public void acknowledge(Actor actor, String id, String comment) throws Refusal {
    List<Alarm> waiting =
        audit.attemptDespiteLock(
            actor,
            Role.OPERATOR,
            "Acknowledge",
            Text.printable(id),
            () -> {
              List<Alarm> found =
                  id.isEmpty()
                      ? alarms.waiting()
                      : alarms.find(id).filter(alarm -> !alarm.acknowledged()).stream().toList();
              require(!found.isEmpty(), "There is no such unacknowledged alarm.");
              return found;
            });
    waiting.forEach(
        alarm ->
            audit.note(
                JournalEntry.Kind.ACKNOWLEDGEMENT, actor, alarm.id(), Text.printable(comment)));
  }

  /** Carries out an action. Only {@link Action#SHELVE} uses the seconds. */
  public void command(Actor actor, Action action, String id, String comment, double seconds)
      throws Refusal {
    audit.note(
        audit.attemptDespiteLock(
            actor,
            action.role(),
            "Alarm " + Text.key(action),
            Text.printable(id),
            () -> {
              Alarm alarm =
                  alarms
                      .find(id)
                      .orElseThrow(
                          () ->
                              new Refusal(
                                  Refusal.Kind.INVALID,
                                  "There is no alarm '" + Text.printable(id) + "'."));
              check(action, alarm, comment, seconds);
              return audit
                  .entry(kindOf(action), actor, id, Text.printable(comment))
                  .withValues("", outcomeOf(action, seconds));
            }));
  }

  private static void check(Action action, Alarm alarm, String comment, double seconds)
      throws Refusal {
    require(
        alarm.enabled() != (action == Action.ENABLE),
        alarm.enabled() ? "The alarm is already enabled." : "The alarm is disabled.");
    if (Set.of(Action.SHELVE, Action.SHELVE_ONCE, Action.DISABLE).contains(action)
        && NEVER_SILENCED.contains(alarm.id())) {
      throw new Refusal(
          Refusal.Kind.DENIED, "Nobody may silence the alarm for an output that stays on.");
    }
    if (action == Action.SHELVE && !(seconds > 0 && seconds <= Shelving.LONGEST_SECONDS)) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          "The time must be above 0 and at most " + Shelving.LONGEST_SECONDS + " s.");
    }
    if (action == Action.COMMENT && comment.isBlank()) {
      throw new Refusal(Refusal.Kind.INVALID, "The comment is empty.");
    }
    Shelving.Mode mode = alarm.shelving().mode();
    switch (action) {
      case ACKNOWLEDGE -> require(!alarm.acknowledged(), "The alarm is already acknowledged.");
      case CONFIRM ->
          require(
              !alarm.confirmed(),
              alarm.acknowledged()
                  ? "The alarm is already confirmed."
                  : "Acknowledge the alarm first.");
      case SHELVE ->
          require(mode != Shelving.Mode.TIMED, "The alarm is already shelved for a time.");
      case SHELVE_ONCE ->
          require(mode != Shelving.Mode.ONE_SHOT, "The alarm is already shelved once.");
      case UNSHELVE -> require(mode != Shelving.Mode.UNSHELVED, "The alarm is not shelved.");
      case COMMENT, DISABLE, ENABLE -> {}
    }
  }

  private static JournalEntry.Kind kindOf(Action action) {
    return switch (action) {
      case ACKNOWLEDGE -> JournalEntry.Kind.ACKNOWLEDGEMENT;
      case CONFIRM -> JournalEntry.Kind.CONFIRMATION;
      case COMMENT -> JournalEntry.Kind.COMMENT;
      case SHELVE, SHELVE_ONCE, UNSHELVE -> JournalEntry.Kind.SHELVING;
      case DISABLE, ENABLE -> JournalEntry.Kind.ENABLING;
    };
  }

  private static String outcomeOf(Action action, double seconds) {
    return switch (action) {
      case ACKNOWLEDGE, COMMENT -> "";
      case CONFIRM -> "confirmed";
      case SHELVE -> Shelving.timed((long) Math.ceil(seconds * 1000));
      case SHELVE_ONCE -> Shelving.ONE_SHOT;
      case UNSHELVE -> Shelving.UNSHELVED;
      case DISABLE -> DISABLED;
      case ENABLE -> "enabled";
    };
  }

  private static void require(boolean condition, String otherwise) throws Refusal {
    if (!condition) {
      throw new Refusal(Refusal.Kind.WRONG_STATE, otherwise);
    }
  }
}
