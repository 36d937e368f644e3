package gfm.opcua.model;

import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.station.Station;
import gfm.station.TuningCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Setpoints, gains and staged edits. */
final class TuningModel {
  private static final List<Parameter> POLES =
      List.of(Parameter.DAMPING, Parameter.SETTLING, Parameter.THIRD_POLE);

  private final Station station;
  private final TuningCommands tuner;

  TuningModel(Station station) {
    this.station = station;
    tuner = station.tuner();
  }

  void addTo(InformationModel model) {
    Parameter.ALL.forEach(parameter -> addParameter(model, parameter));
    model.add(
        ModelVariable.of(
                "Gains.K",
                ValueType.DOUBLES,
                "K row by row, written as one change",
                record ->
                    Arrays.stream(inForce().tuning().gains().toArray())
                        .boxed()
                        .toArray(Double[]::new))
            .writable(
                Role.ENGINEER,
                (actor, value) ->
                    tuner.set(actor, paired(Parameter.K, Arrays.asList((Object[]) value)))));
    model.add(
        ModelVariable.number(
            "Gains.Inertia",
            Unit.SECOND,
            null,
            "The equivalent inertia of the gains in force, 1 / (2 k11 Dp)",
            record -> inForce().inertiaSeconds()));
    model.add(
        ModelVariable.of(
            "Design.Ask",
            ValueType.STRING,
            "What the gains in force were designed for",
            record -> inForce().ask().describe()));
    model.add(
        new ModelMethod(
            "Gains.Design",
            Role.ENGINEER,
            "Designs new gains at the present operating point and applies them",
            List.of(
                new ModelMethod.Field(
                    "damping", ValueType.DOUBLE, "Damping ratio of the dominant pair"),
                new ModelMethod.Field("settlingSeconds", ValueType.DOUBLE, "Settling time"),
                new ModelMethod.Field(
                    "thirdPole",
                    ValueType.DOUBLE,
                    "The third pole's distance from the origin, in 1/s")),
            List.of(),
            (actor, arguments) -> {
              tuner.redesign(actor, paired(POLES, arguments));
              return List.of();
            }));
    model.addButton(
        "Design",
        Role.ENGINEER,
        "Redesigns at the present operating point, to the specification under Design",
        actor -> tuner.redesign(actor, Map.of()));
    model.addAction(
        "Gains.Revert",
        Role.ENGINEER,
        "Returns to the gains before the last change, or before the trial",
        tuner::revert);
    model.addButton(
        "Apply", Role.ENGINEER, "Applies the staged edits as one change", tuner::applyStaged);
    model.addButton("Discard", Role.ENGINEER, "Drops the staged edits", tuner::discardStaged);
    model.add(
        ModelVariable.of(
            "Staged.Pending",
            ValueType.STRING,
            "The parameters with an edit waiting",
            record ->
                tuner.staged().keySet().stream()
                    .map(Parameter::path)
                    .collect(Collectors.joining(", "))));
  }

  private void addParameter(InformationModel model, Parameter parameter) {
    ModelVariable tag =
        variable(
            parameter,
            parameter.path(),
            parameter.description(),
            record -> inForce().get(parameter));
    if (!parameter.isWritable()) {
      model.add(tag);
      return;
    }
    model.add(
        tag.writable(
            Role.toChange(parameter),
            (actor, value) -> tuner.set(actor, written(actor, parameter, value))));
    model.add(
        variable(
                parameter,
                "Staged." + parameter.shortName(),
                "The staged " + parameter.path() + ", or the one in force",
                record -> tuner.staged().getOrDefault(parameter, inForce().get(parameter)))
            .writable(
                Role.ENGINEER,
                (actor, value) -> tuner.stage(actor, written(actor, parameter, value))));
  }

  /** A number, or a word if the parameter has choices. */
  private ModelVariable variable(
      Parameter parameter, String path, String description, ToDoubleFunction<CycleRecord> value) {
    List<String> choices = parameter.quantity().choices();
    if (choices.isEmpty()) {
      Range range = station.settings().limits().setpoints().get(parameter);
      return ModelVariable.number(path, parameter.unit(), range, description, value);
    }
    return ModelVariable.of(
        path,
        ValueType.STRING,
        description + ": " + String.join(", ", choices),
        record -> parameter.quantity().text(value.applyAsDouble(record), 1));
  }

  private Map<Parameter, Double> written(Actor actor, Parameter parameter, Object value)
      throws Refusal {
    try {
      return Map.of(
          parameter,
          value instanceof String word ? parameter.quantity().choose(word) : (Double) value);
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage());
      station.audit().noteRefusal(actor, parameter.path(), "", reason);
      throw new Refusal(Refusal.Kind.INVALID, reason);
    }
  }

  private Parameters inForce() {
    return tuner.inForce().parameters();
  }

  private static Map<Parameter, Double> paired(List<Parameter> parameters, List<Object> values) {
    return IntStream.range(0, parameters.size())
        .boxed()
        .collect(Collectors.toMap(parameters::get, i -> (Double) values.get(i)));
  }
}
