package gfm.opcua.model;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Unit;
import gfm.station.ModelCommands;
import gfm.station.design.MeasuredModel;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** The nodes that show the latest measured model. They have a Bad status until there is one. */
final class MeasurementModel {
  private record Words(MeasuredModel model, String findings, String standFile) {}

  private final ModelCommands models;
  private final Identifier identifier;

  /** A subscriber reads them in every cycle, so they are written once. */
  private volatile Optional<Words> words = Optional.empty();

  MeasurementModel(ModelCommands models, Identifier identifier) {
    this.models = models;
    this.identifier = identifier;
  }

  void addTo(InformationModel model) {
    addEstimates(model);
    addSummary(model);
  }

  private void addEstimates(InformationModel model) {
    addFitted(model, "Resistance", Unit.PER_UNIT, "The line's resistance", Parameter.RESISTANCE);
    addFitted(model, "Reactance", Unit.PER_UNIT, "The line's reactance", Parameter.REACTANCE);
    addEstimate(
        model,
        "Measured.GridVoltage",
        Unit.PER_UNIT,
        "The grid's voltage",
        () -> models.latest().map(MeasuredModel::gridVoltagePu));
    addFitted(
        model,
        "OutputResistance",
        Unit.PER_UNIT,
        "Resistance behind the terminals",
        Parameter.OUTPUT_RESISTANCE);
    addFitted(
        model,
        "OutputReactance",
        Unit.PER_UNIT,
        "Reactance behind the terminals",
        Parameter.OUTPUT_REACTANCE);
    addFitted(
        model, "OwnDp", Unit.PER_UNIT, "The converter's own frequency droop", Parameter.OWN_DP);
    addFitted(model, "OwnDq", Unit.PER_UNIT, "The converter's own voltage droop", Parameter.OWN_DQ);
    addFitted(
        model,
        "DroopFilter",
        Unit.SECOND,
        "Time constant of the filter in its own droops",
        Parameter.OWN_DROOP_FILTER);
    addFitted(
        model,
        "Delay",
        Unit.SECOND,
        "From a sample to the effect of its references",
        Parameter.DELAY);
    addEstimate(
        model,
        "Measured.Bandwidth",
        Unit.HERTZ,
        "The inner loop's bandwidth on this line",
        () -> models.latest().map(MeasuredModel::bandwidthHertz));
  }

  private void addSummary(InformationModel model) {
    addNumber(
        model,
        "Measured.FreshDataError",
        Unit.NONE,
        "The share by which the model missed the third experiment",
        () -> models.latest().map(MeasuredModel::freshDataError));
    addValue(
        model,
        "Time",
        ValueType.TIME,
        "When it was measured",
        latest -> new DateTime(latest.measuredAt()));
    addValue(
        model,
        "Findings",
        ValueType.STRING,
        "The result in words, one finding per line",
        latest -> wordsOf(latest).findings());
    addValue(
        model,
        "StandFile",
        ValueType.STRING,
        "The lines that describe this hardware in a stand file",
        latest -> wordsOf(latest).standFile());
    model.add(
        ModelVariable.of(
            "Measured.InForce",
            ValueType.BOOLEAN,
            "Whether the gains in force rest on this measurement",
            record ->
                models
                    .latest()
                    .filter(latest -> latest.isIn(record.inForce.parameters()))
                    .isPresent()));
  }

  /** Adds a value, and its uncertainty beside it. */
  static void addEstimate(
      InformationModel model,
      String path,
      Unit unit,
      String description,
      Supplier<Optional<MeasuredModel.Estimate>> estimate) {
    addNumber(
        model, path, unit, description, () -> estimate.get().map(MeasuredModel.Estimate::value));
    addNumber(
        model,
        path + "Uncertainty",
        unit,
        "Two standard errors of " + path,
        () -> estimate.get().map(MeasuredModel.Estimate::uncertainty));
  }

  private static void addNumber(
      InformationModel model,
      String path,
      Unit unit,
      String description,
      Supplier<Optional<Double>> number) {
    model.add(
        ModelVariable.number(
                path, unit, null, description, record -> number.get().orElse(Double.NaN))
            .goodWhen(record -> number.get().isPresent()));
  }

  private void addFitted(
      InformationModel model, String name, Unit unit, String description, Parameter parameter) {
    addEstimate(
        model,
        "Measured." + name,
        unit,
        description,
        () -> models.latest().map(latest -> latest.estimate(parameter)));
  }

  private void addValue(
      InformationModel model,
      String name,
      ValueType type,
      String description,
      Function<MeasuredModel, Object> value) {
    // Once there is a measurement there always is one, so a Good value cannot lack it.
    model.add(
        ModelVariable.of(
                "Measured." + name,
                type,
                description,
                record -> value.apply(models.latest().orElseThrow()))
            .goodWhen(record -> models.latest().isPresent()));
  }

  private Words wordsOf(MeasuredModel latest) {
    Words made =
        words
            .filter(each -> each.model().equals(latest))
            .orElseGet(
                () -> new Words(latest, identifier.findings(latest), identifier.standFile(latest)));
    words = Optional.of(made);
    return made;
  }
}
