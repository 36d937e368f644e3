package gfm.station;

import gfm.control.Analysis;
import gfm.control.DesignException;
import gfm.control.Setpoints;
import gfm.cycle.LimiterRates;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.parameter.Role;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that set, stage, redesign or revert setpoints, gains and droops. */
public final class TuningCommands {
  /**
   * The analysis of a change that has not been applied.
   *
   * @param refusal the gate's reason, if it would refuse
   * @param analysis empty if the candidate has no operating point
   * @param steepestRampHertzPerSecond what the limiter can hold; empty if it is off
   */
  public record Preview(
      Parameters candidate,
      Optional<String> refusal,
      List<String> cautions,
      Optional<Analysis> analysis,
      OptionalDouble steepestRampHertzPerSecond) {
    public Preview withCautions(List<String> more) {
      return new Preview(
          candidate,
          refusal,
          Stream.concat(more.stream(), cautions.stream()).toList(),
          analysis,
          steepestRampHertzPerSecond);
    }
  }

  private final Settings settings;
  private final Mailbox mailbox;
  private final ParameterChanges changes;
  private final Designer designer;
  private final Audit audit;
  private final Supplier<OperatingConditions> conditions;
  private final Map<Parameter, Double> staged = new ConcurrentSkipListMap<>();

  TuningCommands(
      Settings settings,
      Mailbox mailbox,
      ParameterChanges changes,
      Designer designer,
      Audit audit,
      Supplier<OperatingConditions> conditions) {
    this.settings = settings;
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
            .map(Parameter::role)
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
    OperatingConditions now = conditions.get();
    Parameters candidate = designer.apply(inForce().parameters(), values, redesign, now.grid());
    Preview preview = preview(settings, candidate, now);
    return Designer.redesigns(values, redesign)
        ? preview.withCautions(designer.shortfall(candidate, now.grid()))
        : preview;
  }

  /** The gate's verdict on any parameters, with their analysis. */
  public static Preview preview(Settings settings, Parameters candidate, OperatingConditions now) {
    Optional<Analysis> analysis;
    try {
      analysis =
          Optional.of(
              settings
                  .loop(candidate, now.grid())
                  .analysis(candidate.setpoints(), candidate.tuning()));
    } catch (DesignException e) {
      analysis = Optional.empty(); // The gate gives the reason.
    }
    OptionalDouble ramp =
        LimiterRates.isOn(candidate)
            ? OptionalDouble.of(LimiterRates.steepestRampHertzPerSecond(settings, candidate))
            : OptionalDouble.empty();
    try {
      return new Preview(
          candidate, Optional.empty(), new Gate(settings).check(candidate, now), analysis, ramp);
    } catch (Refusal refusal) {
      return new Preview(candidate, Optional.of(refusal.reason()), List.of(), analysis, ramp);
    }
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
          List<String> cautions =
              new ArrayList<>(
                  changes.apply(
                      actor,
                      subject,
                      (basis, now) ->
                          designer.apply(basis.parameters(), values, redesign, now.grid())));
          if (Designer.redesigns(values, redesign)) {
            cautions.addAll(0, designer.shortfall(inForce().parameters(), conditions.get().grid()));
          }
          return cautions;
        });
  }

  private static String describe(Map<Parameter, Double> values) {
    return new TreeMap<>(values)
        .entrySet().stream()
            .map(value -> value.getKey().path() + "=" + Text.number(value.getValue(), 9))
            .collect(Collectors.joining(", "));
  }
}
