package gfm.opcua;

import gfm.control.Analysis;
import gfm.control.Range;
import gfm.core.Parameter;
import gfm.core.Parameters;
import gfm.core.Role;
import gfm.core.Text;
import gfm.core.Unit;
import gfm.core.command.Actor;
import gfm.core.command.Audit;
import gfm.core.command.Entry;
import gfm.core.command.GainSets;
import gfm.core.command.Journal;
import gfm.core.command.Refusal;
import gfm.core.command.Station;
import gfm.core.command.Tuner;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Setpoints, gains, staged edits, previews and named sets. */
final class TuningModel {
  private static final Operation.Field NAME =
      new Operation.Field("name", ValueType.STRING, "The set's name");

  private final Station station;
  private final Tuner tuner;
  private final GainSets sets;
  private volatile Optional<Tuner.Preview> preview = Optional.empty();
  private volatile String report = "";

  TuningModel(Station station) {
    this.station = station;
    tuner = station.tuner();
    sets = station.sets();
  }

  void addTo(Model model) {
    Parameter.ALL.forEach(parameter -> addParameter(model, parameter));
    model.add(
        Tag.of(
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
        new Operation(
            "Gains.Design",
            Role.ENGINEER,
            "Designs new gains at the present operating point and applies them",
            List.of(
                new Operation.Field(
                    "damping", ValueType.DOUBLE, "Damping ratio of the dominant pair"),
                new Operation.Field("settlingSeconds", ValueType.DOUBLE, "Settling time"),
                new Operation.Field(
                    "thirdPole",
                    ValueType.DOUBLE,
                    "The third pole's distance from the origin, in 1/s")),
            List.of(),
            (actor, arguments) -> {
              tuner.redesign(
                  actor,
                  paired(
                      List.of(Parameter.DAMPING, Parameter.SETTLING, Parameter.THIRD_POLE),
                      arguments));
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
        Tag.of(
            "Staged.Pending",
            ValueType.STRING,
            "The parameters with an edit waiting",
            record ->
                tuner.staged().keySet().stream()
                    .map(Parameter::path)
                    .collect(Collectors.joining(", "))));
    addPreview(model);
    addSets(model);
  }

  private void addParameter(Model model, Parameter parameter) {
    Range range = station.settings().limits().setpoints().get(parameter);
    Tag tag =
        Tag.number(
            parameter.path(),
            parameter.unit(),
            range,
            parameter.description(),
            record -> inForce().get(parameter));
    if (parameter.kind() == Parameter.Kind.RESULT) {
      model.add(tag);
      return;
    }
    model.add(
        tag.writable(
            parameter.role(),
            (actor, value) -> tuner.set(actor, Map.of(parameter, (Double) value))));
    model.add(
        Tag.number(
                "Staged." + parameter.shortName(),
                parameter.unit(),
                range,
                "The staged " + parameter.path() + ", or the one in force",
                record -> tuner.staged().getOrDefault(parameter, inForce().get(parameter)))
            .writable(
                Role.ENGINEER,
                (actor, value) -> tuner.stage(actor, Map.of(parameter, (Double) value))));
  }

  private void addPreview(Model model) {
    model.addButton(
        "Preview",
        Role.ENGINEER,
        "Analyses the staged edits without applying them",
        actor ->
            preview =
                Optional.of(read(actor, "Preview", () -> tuner.preview(tuner.staged(), false))));
    model.add(
        Tag.of(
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
        Tag.of(
            "Preview.Poles",
            ValueType.STRING,
            "The sampled loop's slowest poles in 1/s, with their damping",
            record -> analysis().map(TuningModel::poles).orElse("")));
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
      Model model, String name, Unit unit, String description, ToDoubleFunction<Analysis> figure) {
    model.add(
        Tag.number(
                "Preview." + name,
                unit,
                null,
                description,
                record -> analysis().map(figure::applyAsDouble).orElse(Double.NaN))
            .goodWhen(record -> analysis().isPresent()));
  }

  private void addSets(Model model) {
    model.add(
        Tag.of(
            "Sets.Names",
            ValueType.STRINGS,
            "The names of the saved sets",
            record -> sets.list().stream().map(Journal.NamedSet::name).toArray(String[]::new)));
    addSetAction(
        model,
        "Save",
        "Keeps the gains in force under a name",
        (actor, name) -> sets.save(actor, (String) name));
    addSetAction(
        model, "Load", "Applies a saved set", (actor, name) -> sets.load(actor, (String) name));
    addSetAction(
        model, "Delete", "Deletes a saved set", (actor, name) -> sets.delete(actor, (String) name));
    model.add(
        new Operation(
            "Sets.Compare",
            Role.OBSERVER,
            "Lists where two sets differ. An empty name is the gains in force",
            List.of(
                new Operation.Field("first", ValueType.STRING, "A set's name"),
                new Operation.Field("second", ValueType.STRING, "Another set's name")),
            List.of(
                new Operation.Field("differences", ValueType.STRING, "One parameter to a line")),
            (actor, names) ->
                List.of(
                    read(
                        actor,
                        "Compare",
                        () -> sets.compare((String) names.get(0), (String) names.get(1))))));
    model.add(
        new Operation(
            "Sets.Export",
            Role.OBSERVER,
            "Gives a set as sections of a stand file. An empty name is the gains in force",
            List.of(NAME),
            List.of(
                new Operation.Field(
                    "yaml", ValueType.STRING, "The line, droop and design sections")),
            (actor, names) ->
                List.of(read(actor, "Export", () -> sets.export((String) names.get(0))))));
    addNameButton(
        model,
        "Compare",
        "Puts a set's differences from the gains in force in Sets.Report",
        (actor, name) -> report = read(actor, "Compare", () -> sets.compare("", (String) name)));
    addNameButton(
        model,
        "Export",
        "Puts a set's stand-file sections in Sets.Report",
        (actor, name) -> report = read(actor, "Export", () -> sets.export((String) name)));
    model.add(
        Tag.of(
            "Sets.Report",
            ValueType.STRING,
            "The result of the last Commands.CompareSet or Commands.ExportSet",
            record -> report));
  }

  private static void addSetAction(
      Model model, String verb, String description, Tag.Setter action) {
    model.add(
        new Operation(
            "Sets." + verb,
            Role.ENGINEER,
            description,
            List.of(NAME),
            List.of(),
            (actor, names) -> {
              action.set(actor, names.get(0));
              return List.of();
            }));
    addNameButton(model, verb, description, action);
  }

  private static void addNameButton(
      Model model, String verb, String description, Tag.Setter action) {
    model.add(
        Tag.of(
                "Commands." + verb + "Set",
                ValueType.STRING,
                description + ". Write the name",
                record -> "")
            .writable(Role.ENGINEER, action));
  }

  /** What changes nothing needs no lock, but is journalled like any other call. */
  private <T> T read(Actor actor, String subject, Audit.Work<T> work) throws Refusal {
    T result = station.audit().attemptDespiteLock(actor, Role.OBSERVER, subject, "", work);
    station.audit().note(Entry.Kind.COMMAND, actor, subject, "");
    return result;
  }

  private Parameters inForce() {
    return tuner.inForce().parameters();
  }

  private Optional<Analysis> analysis() {
    return preview.flatMap(Tuner.Preview::analysis);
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

  private static Map<Parameter, Double> paired(List<Parameter> parameters, List<Object> values) {
    return IntStream.range(0, parameters.size())
        .boxed()
        .collect(Collectors.toMap(parameters::get, i -> (Double) values.get(i)));
  }
}
