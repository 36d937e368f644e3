package gfm.opcua;

import gfm.control.Analysis;
import gfm.control.Range;
import gfm.cycle.parameter.Role;
import gfm.cycle.parameter.Unit;
import gfm.station.TuningCommands;
import gfm.support.Text;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The analysis of the staged edits. */
final class PreviewModel {
  private final TuningCommands tuner;
  private volatile Optional<TuningCommands.Preview> preview = Optional.empty();

  PreviewModel(TuningCommands tuner) {
    this.tuner = tuner;
  }

  void addTo(InformationModel model) {
    model.addButton(
        "Preview",
        Role.ENGINEER,
        "Analyses the staged edits without applying them",
        actor ->
            preview =
                Optional.of(
                    model.inquire(actor, "Preview", () -> tuner.preview(tuner.staged(), false))));
    model.add(
        ModelVariable.of(
            "Preview.Verdict",
            ValueType.STRING,
            "Accepted, or why the gate would refuse",
            record ->
                preview
                    .map(
                        made ->
                            made.refusal()
                                .orElse(("Accepted. " + String.join(" ", made.cautions())).strip()))
                    .orElse("")));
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
  }

  private void addFigure(
      InformationModel model,
      String name,
      Unit unit,
      String description,
      ToDoubleFunction<Analysis> figure) {
    model.add(
        ModelVariable.number(
                "Preview." + name,
                unit,
                null,
                description,
                record -> analysis().map(figure::applyAsDouble).orElse(Double.NaN))
            .goodWhen(record -> analysis().isPresent()));
  }

  private Optional<Analysis> analysis() {
    return preview.flatMap(TuningCommands.Preview::analysis);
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
