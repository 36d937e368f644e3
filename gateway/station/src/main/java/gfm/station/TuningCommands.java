package gfm.station;

import gfm.control.Setpoints;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.ring.Mailbox;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.design.Designer;
import gfm.station.design.OperatingConditions;
import gfm.station.design.Preview;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The commands that set, stage, redesign or revert setpoints, gains and droops. */
public final class TuningCommands {
  private final Mailbox mailbox;
  private final ParameterChanges changes;
  private final Designer designer;
  private final Audit audit;
  private final Supplier<OperatingConditions> conditions;
  private final Map<Parameter, Double> staged = new ConcurrentSkipListMap<>();

  TuningCommands(
      Mailbox mailbox,
      ParameterChanges changes,
      Designer designer,
      Audit audit,
      Supplier<OperatingConditions> conditions) {
    this.mailbox = mailbox;
    this.changes = changes;
    this.designer = designer;
    this.audit = audit;
    this.conditions = conditions;
  }

  /** For working out what a series of changes would lead to. */
  public Designer designer() {
    return designer;
  }

  public ActiveParameters inForce() {
    return mailbox.inForce();
  }

  /** Changes these values together, and returns any cautions; see {@link Designer#apply}. */
  public List<String> set(Actor actor, Map<Parameter, Double> values) throws Refusal {
    Role needed =
        values.keySet().stream()
            .map(Role::toChange)
            .max(Comparator.naturalOrder())
            .orElse(Role.OPERATOR);
    String subject = values.size() == 1 ? values.keySet().iterator().next().path() : "Set";
    return change(actor, needed, subject, values, false);
  }

  /** Computes new gains at the present operating point, with these values changed first. */
  public List<String> redesign(Actor actor, Map<Parameter, Double> values) throws Refusal {
    return change(actor, Role.ENGINEER, "Design", values, true);
  }

  /**
   * Returns to the last good gains during a trial, and otherwise to those before the last change. A
   * measured model stays in force, and the gate checks them against it.
   */
  public List<String> revert(Actor actor) throws Refusal {
    return audit.attempt(
        actor,
        Role.ENGINEER,
        "Revert",
        "",
        () ->
            changes.apply(
                actor,
                "Revert",
                (basis, now) -> {
                  Parameters earlier = basis.isOnTrial() ? basis.fallback() : changes.previous();
                  if (earlier == null) {
                    throw new Refusal(
                        Refusal.Kind.WRONG_STATE, "There are no earlier gains to return to.");
                  }
                  return earlier
                      .withSetpoints(basis.parameters().setpoints())
                      .withHardwareOf(basis.parameters());
                }));
  }

  /**
   * Makes later setpoint changes temporary. Both {@link #returnSetpoints} and a restart of the
   * daemon restore the setpoints that are in force now.
   */
  public void borrowSetpoints() {
    changes.lend();
  }

  /**
   * Puts other gains in force without a trial, until {@link #returnGains} or a restart of the
   * daemon. The setpoints must be borrowed already.
   */
  public void borrowGains(Actor actor, String subject, Parameters borrowed) throws Refusal {
    audit.attempt(
        actor, Role.ENGINEER, subject, "", () -> changes.borrowGains(actor, subject, borrowed));
  }

  /** Ends a loan of the gains, at these setpoints. Without a loan only the setpoints change. */
  public void returnGains(Actor actor, Setpoints setpoints) throws Refusal {
    audit.attemptDespiteLock(
        actor,
        Role.OPERATOR,
        "Restore gains",
        "",
        () -> {
          changes.restore(actor, "Restore gains", setpoints);
          return true;
        });
  }

  /** Also returns any gains that are still borrowed. */
  public void returnSetpoints(Actor actor) throws Refusal {
    audit.attemptDespiteLock(
        actor,
        Role.OPERATOR,
        "Restore setpoints",
        "",
        () -> {
          changes.giveBack(actor);
          return true;
        });
  }

  /** Returns to these gains, droops and model, keeping the setpoints. */
  public List<String> restore(Actor actor, Parameters earlier) throws Refusal {
    return audit.attempt(
        actor,
        Role.ENGINEER,
        "Restore gains",
        "",
        () ->
            changes.apply(
                actor,
                "Restore gains",
                (basis, now) -> earlier.withSetpoints(basis.parameters().setpoints())));
  }

  /** Notes values for {@link #applyStaged}. The gate sees them only then, all together. */
  public void stage(Actor actor, Map<Parameter, Double> values) throws Refusal {
    audit.attempt(
        actor,
        Role.ENGINEER,
        "Stage",
        describe(values),
        () -> {
          for (Map.Entry<Parameter, Double> value : values.entrySet()) {
            designer.requireSettable(value.getKey(), value.getValue());
          }
          staged.putAll(values);
          return values;
        });
    audit.note(
        audit
            .entry(JournalEntry.Kind.COMMAND, actor, "Stage", "")
            .withValues("", describe(values)));
  }

  /** The staged edits. All clients share them. */
  public Map<Parameter, Double> staged() {
    return new TreeMap<>(staged);
  }

  /** Applies the staged edits as one change. If they are refused they stay, to be corrected. */
  public List<String> applyStaged(Actor actor) throws Refusal {
    Map<Parameter, Double> values = staged();
    List<String> cautions = change(actor, Role.ENGINEER, "Apply", values, false);
    values.forEach(staged::remove);
    return cautions;
  }

  public void discardStaged(Actor actor) throws Refusal {
    Map<Parameter, Double> values =
        audit.attempt(actor, Role.ENGINEER, "Discard", "", this::staged);
    values.forEach(staged::remove);
    audit.note(JournalEntry.Kind.COMMAND, actor, "Discard", describe(values));
  }

  /** Analyses a change without making it. With no values, that is the parameters in force. */
  public Preview preview(Map<Parameter, Double> values, boolean redesign) throws Refusal {
    return designer.preview(inForce().parameters(), values, redesign, conditions.get());
  }

  private List<String> change(
      Actor actor, Role needed, String subject, Map<Parameter, Double> values, boolean redesign)
      throws Refusal {
    return audit.attempt(
        actor,
        needed,
        subject,
        describe(values),
        () -> {
          if (values.isEmpty() && !redesign) {
            throw new Refusal(Refusal.Kind.INVALID, "There is nothing to change.");
          }
          return Designer.redesigns(values, redesign)
              ? design(actor, subject, values)
              : changes.apply(
                  actor,
                  subject,
                  (basis, now) -> designer.apply(basis.parameters(), values, false, now.grid()));
        });
  }

  private List<String> design(Actor actor, String subject, Map<Parameter, Double> values)
      throws Refusal {
    List<String> cautions = new ArrayList<>();
    List<String> gateCautions;
    try {
      gateCautions =
          changes.apply(
              actor,
              subject,
              (basis, now) -> {
                Parameters next = designer.apply(basis.parameters(), values, true, now.grid());
                cautions.clear();
                cautions.addAll(designer.cautions(basis.parameters(), values, next, now.grid()));
                return next;
              });
    } catch (Refusal refusal) {
      // The search takes many designs, so other changes do not wait for it.
      throw designer.advised(refusal, inForce().parameters(), values, true, conditions.get());
    }
    // An OPC UA client gets only a status code, and reads the cautions in the journal.
    cautions.forEach(caution -> audit.note(JournalEntry.Kind.WARNING, actor, subject, caution));
    cautions.addAll(gateCautions);
    return cautions;
  }

  private static String describe(Map<Parameter, Double> values) {
    return new TreeMap<>(values)
        .entrySet().stream()
            .map(
                value ->
                    value.getKey().path()
                        + "="
                        + value.getKey().quantity().text(value.getValue(), 9))
            .collect(Collectors.joining(", "));
  }
}
