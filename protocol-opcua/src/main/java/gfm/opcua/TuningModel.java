package gfm.opcua;

import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.parameter.Role;
import gfm.station.Station;
import gfm.station.TuningCommands;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Setpoints, gains and staged edits. */
final class TuningModel {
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
              tuner.redesign(actor, paired(Parameter.POLE_SPEC, arguments));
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
    Range range = station.settings().limits().setpoints().get(parameter);
    ModelVariable tag =
        ModelVariable.number(
            parameter.path(),
            parameter.unit(),
            range,
            parameter.description(),
            record -> inForce().get(parameter));
    if (!parameter.isWritable()) {
      model.add(tag);
      return;
    }
    model.add(
        tag.writable(
            parameter.role(),
            (actor, value) -> tuner.set(actor, Map.of(parameter, (Double) value))));
    model.add(
        ModelVariable.number(
                "Staged." + parameter.shortName(),
                parameter.unit(),
                range,
                "The staged " + parameter.path() + ", or the one in force",
                record -> tuner.staged().getOrDefault(parameter, inForce().get(parameter)))
            .writable(
                Role.ENGINEER,
                (actor, value) -> tuner.stage(actor, Map.of(parameter, (Double) value))));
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
