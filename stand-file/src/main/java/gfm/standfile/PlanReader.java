package gfm.standfile;

import gfm.commissioning.Plan;
import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.standfile.yaml.YamlFile;
import gfm.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a test plan. */
public final class PlanReader {
  private static final List<String> ACTIONS =
      List.of("converter", "line", "design", "set", "load", "step", "ramp", "grid", "wait");
  private static final int MOST_STEPS = 500;

  private final PerUnit units;

  private PlanReader(Bases bases) {
    units = new PerUnit(bases);
  }

  /** Reads a plan's text, or throws with every fault. The file's name is for messages. */
  public static Plan read(Path file, String text, Bases bases) throws ConfigException {
    ConfigFindings faults = new ConfigFindings();
    Optional<Plan> plan =
        YamlFile.parse(file, text, faults).map(top -> new PlanReader(bases).plan(top, file));
    faults.finish();
    return plan.orElseThrow();
  }

  private Plan plan(Section top, Path file) {
    Value list = top.required("steps", "[{converter: start}]");
    if (list.isPresent() && (list.items().isEmpty() || list.items().size() > MOST_STEPS)) {
      list.fault("a plan has 1 to " + MOST_STEPS + " steps.");
    }
    List<Plan.Step> steps = new ArrayList<>();
    list.items().stream()
        .limit(MOST_STEPS)
        .forEach(item -> steps.add(step(item.section(), steps.size() + 1)));
    return new Plan(
        Text.printable(top.get("name").text(String.valueOf(file.getFileName()))), steps);
  }

  private Plan.Step step(Section step, int number) {
    List<String> given = ACTIONS.stream().filter(key -> step.get(key).isPresent()).toList();
    if (given.size() != 1) {
      step.fault("a step does exactly one of " + String.join(", ", ACTIONS) + ".");
    }
    String key = given.isEmpty() ? "wait" : given.get(0);
    Plan.Action action = action(key, step.get(key));
    Section expect = step.get("expect").section();
    Map<Plan.Measure, Range> expected = new EnumMap<>(Plan.Measure.class);
    for (Plan.Measure measure : Plan.Measure.values()) {
      Value value = expect.get(Text.key(measure));
      if (value.isPresent()) {
        expected.put(measure, range(value, measure));
        if (!key.equals("grid") && (!key.equals("step") || measure == Plan.Measure.DROOP_SLOPE)) {
          value.fault(
              "this is measured only on a "
                  + (measure == Plan.Measure.DROOP_SLOPE ? "" : "step or a ")
                  + "move of the grid. Put it there.");
        }
      }
    }
    return new Plan.Step(
        number + ". " + Text.printable(step.get("name").text(key + " " + step.get(key).summary())),
        action,
        expected,
        expect.get("no-trip").flag(false));
  }

  private Plan.Action action(String key, Value value) {
    return switch (key) {
      case "converter" ->
          value.choice(List.of("start", "stop"), word -> word, "stop").equals("start")
              ? new Plan.Start()
              : new Plan.Stop();
      case "line" -> new Plan.UseLine(new ControlReader(units).line(value.section()));
      case "design" -> new Plan.Set(values(value.section(), Parameter.Kind.DESIGN), true);
      case "set" ->
          new Plan.Set(
              values(
                  value.section(),
                  Parameter.Kind.SETPOINT,
                  Parameter.Kind.GAIN,
                  Parameter.Kind.SETTING),
              false);
      case "load" -> new Plan.Load(value.text(""));
      case "step", "ramp" -> move(key, value.section());
      case "grid" -> grid(value.section());
      default ->
          new Plan.Wait(
              value.text("steady").equalsIgnoreCase("steady")
                  ? 0
                  : value.quantity(Dimension.TIME, 1, Bounds.aboveZeroUpTo(86_400)));
    };
  }

  private Plan.Action move(String key, Section section) {
    Map<Parameter, Double> values = values(section, Parameter.Kind.SETPOINT);
    if (values.size() != 1) {
      section.fault("give exactly one of p, q, voltage and frequency.");
    }
    Map.Entry<Parameter, Double> target =
        values.entrySet().stream().findFirst().orElse(Map.entry(Parameter.P_SET, 0.0));
    return key.equals("step")
        ? new Plan.StepTo(target.getKey(), target.getValue())
        : new Plan.Ramp(
            target.getKey(),
            target.getValue(),
            section
                .required("over", "2 s")
                .quantity(Dimension.TIME, 1, Bounds.aboveZeroUpTo(3600)));
  }

  private Plan.Action grid(Section section) {
    section.notBoth("frequency", "voltage");
    return section.has("voltage")
        ? new Plan.MoveGrid(
            Plan.GridQuantity.VOLTAGE,
            section.get("voltage").quantity(units.voltage(), 1, Bounds.aboveZeroUpTo(2)))
        : new Plan.MoveGrid(
            Plan.GridQuantity.FREQUENCY,
            section
                .required("frequency", "49.9 Hz")
                .quantity(units.frequency(), 1, Bounds.between(0.5, 1.5)));
  }

  private Map<Parameter, Double> values(Section section, Parameter.Kind... kinds) {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.ALL) {
      if (List.of(kinds).contains(parameter.kind())
          && section.get(PerUnit.keyOf(parameter)).isPresent()) {
        Dimension dimension = units.of(parameter);
        values.put(
            parameter, section.get(PerUnit.keyOf(parameter)).quantity(dimension, 1, Bounds.ANY));
      }
    }
    return values;
  }

  /** Either the most that is allowed, or a min and a max. */
  private static Range range(Value value, Plan.Measure measure) {
    Dimension dimension =
        switch (measure) {
          case OVERSHOOT -> Dimension.PERCENT;
          case SETTLING_TIME -> Dimension.TIME;
          case STEADY_ERROR -> Dimension.PER_UNIT;
          case DROOP_SLOPE -> Dimension.RATIO;
        };
    if (!value.isSection()) {
      return new Range(0, value.quantity(dimension, 0, Bounds.NOT_NEGATIVE));
    }
    Section bounds = value.section();
    if (!bounds.has("min") && !bounds.has("max")) {
      value.fault("give min, max or both; without them the check could not fail.");
    }
    return LimitsReader.range(
        bounds,
        dimension,
        new Range(
            measure == Plan.Measure.DROOP_SLOPE ? Double.NEGATIVE_INFINITY : 0,
            Double.POSITIVE_INFINITY),
        Bounds.ANY);
  }
}
