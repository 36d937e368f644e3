package gfm.opcua.model;

import gfm.control.Analysis;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Unit;
import gfm.station.TuningCommands;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.design.Preview;
import gfm.support.Text;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The analysis of the staged edits. */
final class PreviewModel {
  private final TuningCommands tuner;
  private volatile Optional<Preview> preview = Optional.empty();
  private volatile String verdict = "";

  PreviewModel(TuningCommands tuner) {
    this.tuner = tuner;
  }

  void addTo(InformationModel model) {
    model.addButton(
        "Preview",
        Role.ENGINEER,
        "Analyses the staged edits without applying them",
        actor -> model.inquire(actor, "Preview", this::analyse));
    model.add(
        ModelVariable.of(
            "Preview.Verdict",
            ValueType.STRING,
            "Accepted, or why the gate would refuse",
            record -> verdict));
    model.add(
        ModelVariable.of(
            "Preview.Poles",
            ValueType.STRING,
            "The sampled loop's slowest poles in 1/s, with their damping",
            record -> analysis().map(PreviewModel::poles).orElse("")));
    addFigure(
        model,
        "OvershootPercent",
        Unit.NONE,
        "Predicted overshoot of a step of P",
        analysis -> analysis.step().overshootPercent());
    addFigure(
        model,
        "SettlingTime",
        Unit.SECOND,
        "Predicted 2 % settling time",
        analysis -> analysis.step().settlingSeconds());
    addFigure(
        model,
        "DelayMargin",
        Unit.SECOND,
        "The least further delay that makes the loop unstable",
        Analysis::delayMarginSeconds);
    addFigure(
        model,
        "MinImpedance",
        Unit.PER_UNIT,
        "The stiffest line on which the loop is stable",
        analysis -> analysis.stableImpedancePu().map(Range::min).orElse(Double.NaN));
    addFigure(
        model,
        "MaxImpedance",
        Unit.PER_UNIT,
        "The weakest line on which the loop is stable",
        analysis -> analysis.stableImpedancePu().map(Range::max).orElse(Double.NaN));
    addNumber(
        model,
        "Inertia",
        Unit.SECOND,
        "The equivalent inertia, 1 / (2 k11 Dp)",
        () -> preview.map(made -> made.candidate().inertiaSeconds()));
    addNumber(
        model,
        "ReactiveSettlingTime",
        Unit.SECOND,
        "Predicted 2 % settling time of a step of Q",
        () -> preview.flatMap(Preview::reactiveStep).map(StepResponse::settlingSeconds));
  }

  /** A design that fails has no analysis, and must not leave the one before it standing. */
  private Preview analyse() throws Refusal {
    try {
      Preview made = tuner.preview(tuner.staged(), false);
      preview = Optional.of(made);
      verdict = made.refusal().orElse(("Accepted. " + String.join(" ", made.cautions())).strip());
      return made;
    } catch (Refusal refusal) {
      preview = Optional.empty();
      verdict = refusal.reason();
      throw refusal;
    }
  }

  private void addFigure(
      InformationModel model,
      String name,
      Unit unit,
      String description,
      ToDoubleFunction<Analysis> figure) {
    addNumber(model, name, unit, description, () -> analysis().map(figure::applyAsDouble));
  }

  private static void addNumber(
      InformationModel model,
      String name,
      Unit unit,
      String description,
      Supplier<Optional<Double>> value) {
    model.add(
        ModelVariable.number(
                "Preview." + name,
                unit,
                null,
                description,
                record -> value.get().orElse(Double.NaN))
            .goodWhen(record -> value.get().isPresent()));
  }

  private Optional<Analysis> analysis() {
    return preview.flatMap(Preview::analysis);
  }

  private static String poles(Analysis analysis) {
    return analysis.stability().poles().stream()
        .filter(pole -> pole.im() >= 0)
        .limit(4)
        .map(
            pole ->
                Text.number(pole.re(), 4)
                    + (pole.im() > 0
                        ? " ± "
                            + Text.number(pole.im(), 4)
                            + "j ("
                            + Text.number(pole.damping(), 3)
                            + ")"
                        : ""))
        .collect(Collectors.joining("; "));
  }
}
