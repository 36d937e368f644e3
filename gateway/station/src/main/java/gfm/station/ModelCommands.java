package gfm.station;

import gfm.control.Setpoints;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Excitation;
import gfm.cycle.ring.Mailbox;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.design.Designer;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import gfm.station.design.Preview;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The commands that excite the converter, and that apply or discard a measured model. */
public final class ModelCommands {
  /** A rollback can bring back the model before the one in force. */
  private static final int MOST_KEPT = 8;

  private final Mailbox mailbox;
  private final ParameterChanges changes;
  private final Designer designer;
  private final Audit audit;
  private final Supplier<OperatingConditions> conditions;

  /** The newest is first. */
  private volatile List<MeasuredModel> kept = List.of();

  ModelCommands(
      Designer designer,
      Mailbox mailbox,
      ParameterChanges changes,
      Audit audit,
      Supplier<OperatingConditions> conditions) {
    this.designer = designer;
    this.mailbox = mailbox;
    this.changes = changes;
    this.audit = audit;
    this.conditions = conditions;
  }

  /** Adds this to the references of the running converter, in place of any earlier excitation. */
  public void excite(Actor actor, Excitation excitation) throws Refusal {
    audit.attempt(
        actor,
        Role.ENGINEER,
        "Excite",
        "",
        () -> {
          if (mailbox.excite(excitation).outcome() != Mailbox.Outcome.TAKEN) {
            throw new Refusal(Refusal.Kind.WRONG_STATE, "The converter was stopped.");
          }
          return excitation;
        });
  }

  /** Ends any excitation. A stop that comes first has ended it too. */
  public void endExcitation() {
    mailbox.excite(Excitation.NONE);
  }

  /** Keeps a measurement as the latest, without putting it in force. */
  public synchronized void keep(MeasuredModel model) {
    ActiveParameters inForce = changes.stored(mailbox.inForce());
    Predicate<MeasuredModel> used =
        each ->
            each.isIn(inForce.parameters())
                || (inForce.fallback() != null && each.isIn(inForce.fallback()));
    kept =
        Stream.of(Stream.of(model), kept.stream().filter(used), kept.stream())
            .flatMap(models -> models)
            .distinct()
            .limit(MOST_KEPT)
            .toList();
  }

  public Optional<MeasuredModel> latest() {
    return kept.stream().findFirst();
  }

  public Optional<MeasuredModel> inForce() {
    Parameters parameters = mailbox.inForce().parameters();
    return kept.stream().filter(model -> model.isIn(parameters)).findFirst();
  }

  /** The model that a restart would come back to. Borrowed gains do not change it. */
  public Optional<MeasuredModel> lasting() {
    Parameters parameters = changes.stored(mailbox.inForce()).parameters();
    return kept.stream().filter(model -> model.isIn(parameters)).findFirst();
  }

  /** Designs for a model, and analyses the result without changing anything. */
  public Preview preview(MeasuredModel model, Setpoints setpoints) throws Refusal {
    Parameters basis = mailbox.inForce().parameters();
    Parameters measured = model.appliedTo(basis).withSetpoints(setpoints);
    OperatingConditions now = conditions.get().afterChange(basis, measured);
    return designer.preview(measured, Map.of(), true, now);
  }

  /** Puts the model and the gains of a {@link #preview} in force, at the present setpoints. */
  public List<String> apply(Actor actor, Parameters designed) throws Refusal {
    return audit.attempt(
        actor,
        Role.ENGINEER,
        "Apply model",
        "",
        () ->
            changes.replaceGains(
                actor,
                "Apply model",
                (basis, now) -> designed.withSetpoints(basis.parameters().setpoints())));
  }

  /** Designs for the latest measurement, and puts it in force. */
  public List<String> applyLatest(Actor actor) throws Refusal {
    Preview preview =
        audit.attempt(
            actor,
            Role.ENGINEER,
            "Apply model",
            "",
            () ->
                preview(
                    latest()
                        .orElseThrow(
                            () ->
                                new Refusal(
                                    Refusal.Kind.WRONG_STATE,
                                    "Nothing has been measured yet. Run `gfm identify` first.")),
                    mailbox.inForce().parameters().setpoints()));
    return Stream.concat(preview.cautions().stream(), apply(actor, preview.candidate()).stream())
        .distinct()
        .toList();
  }

  /** Returns to the stand file's line and converter, and designs for them. */
  public List<String> discard(Actor actor) throws Refusal {
    return audit.attempt(
        actor,
        Role.ENGINEER,
        "Discard model",
        "",
        () ->
            changes.apply(
                actor,
                "Discard model",
                (basis, now) -> {
                  if (!basis.parameters().isMeasured()) {
                    throw new Refusal(Refusal.Kind.WRONG_STATE, "No measured model is in force.");
                  }
                  Parameters described = basis.parameters().withHardwareOf(designer.described());
                  return designer.apply(
                      described,
                      Map.of(),
                      true,
                      now.afterChange(basis.parameters(), described).grid());
                }));
  }
}
