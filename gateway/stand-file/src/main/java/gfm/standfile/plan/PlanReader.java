package gfm.standfile.plan;

import static java.util.Objects.requireNonNull;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.GridQuantity;
import gfm.commissioning.Plan;
import gfm.commissioning.step.BlackStartConverter;
import gfm.commissioning.step.LoadSet;
import gfm.commissioning.step.MoveGrid;
import gfm.commissioning.step.Playback;
import gfm.commissioning.step.RampSetpoint;
import gfm.commissioning.step.Reconnect;
import gfm.commissioning.step.SetParameters;
import gfm.commissioning.step.StartConverter;
import gfm.commissioning.step.StepSetpoint;
import gfm.commissioning.step.StopConverter;
import gfm.commissioning.step.UseLine;
import gfm.commissioning.step.Wait;
import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.IslandReader;
import gfm.standfile.LimitsReader;
import gfm.standfile.LineReader;
import gfm.standfile.SimulationReader;
import gfm.standfile.playback.Recording;
import gfm.standfile.playback.RecordingReader;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.standfile.yaml.YamlFile;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads a test plan. */
public final class PlanReader {
  private static final int MOST_STEPS = 500;
  private static final double LONGEST_PLAYBACK_SECONDS = 1e6;

  private final PerUnit units;

  /** For each key that names a step, how its value is read. */
  private final Map<String, Function<Value, Plan.Action>> actions = new LinkedHashMap<>();

  private final Recording.Source source;
  private final List<Recording> recordings = new ArrayList<>();

  private PlanReader(Bases bases, Recording.Source source) {
    units = new PerUnit(bases);
    this.source = source;
    actions.put("converter", PlanReader::converter);
    actions.put("line", value -> new UseLine(new LineReader(units).read(value.section())));
    actions.put(
        "design", value -> new SetParameters(values(value.section(), Parameter.Kind.DESIGN), true));
    actions.put("set", this::set);
    actions.put("load", value -> new LoadSet(value.text("")));
    actions.put("step", value -> setpointTarget(value.section()));
    actions.put("ramp", value -> ramp(value.section()));
    actions.put("grid", value -> grid(value.section()));
    actions.put("identify", value -> identify(value.section()));
    actions.put("wait", PlanReader::waiting);
    GridEventReader events = new GridEventReader(units);
    actions.put("frequency-ramp", value -> events.ramp(value.section()));
    actions.put("phase-jump", value -> events.jump(value.section()));
    actions.put("sag", value -> events.sag(value.section()));
    actions.put("grid-strength", value -> events.strength(value.section()));
    actions.put("local-load", value -> events.load(value.section()));
    actions.put("grid-contactor", events::contactor);
    actions.put("playback", value -> playback(value.section()));
  }

  /** Reads a plan's text, or throws with every fault. The file's name is for messages. */
  public static Plan read(Path file, String text, Bases bases) throws ConfigException {
    return load(file, text, bases, RecordingReader::read).plan();
  }

  /** Like {@link #read}, with the recordings that it names taken from this source. */
  public static PlanFile load(Path file, String text, Bases bases, Recording.Source source)
      throws ConfigException {
    ConfigFindings faults = new ConfigFindings();
    Optional<PlanFile> plan =
        YamlFile.parse(file, text, faults)
            .map(top -> new PlanReader(bases, source).plan(top, file));
    faults.finish();
    return plan.orElseThrow();
  }

  private PlanFile plan(Section top, Path file) {
    Value list = top.required("steps", "[{converter: start}]");
    if (list.isPresent() && (list.items().isEmpty() || list.items().size() > MOST_STEPS)) {
      list.fault("a plan has 1 to " + MOST_STEPS + " steps.");
    }
    List<Plan.Step> steps = new ArrayList<>();
    list.items().stream()
        .limit(MOST_STEPS)
        .forEach(item -> steps.add(step(item.section(), steps.size() + 1)));
    Section virtual = top.get("virtual").section();
    return new PlanFile(
        new Plan(
            Text.printable(top.get("name").text(String.valueOf(file.getFileName()))),
            prose(top.get("note")),
            steps),
        recordings,
        IslandReader.allows(virtual.get("grid-loss")),
        new SimulationReader(virtual, units).converter(virtual.get("converter").section()));
  }

  private static String prose(Value value) {
    return value.text("").replaceAll("[\\s\\p{Cntrl}]+", " ");
  }

  private Plan.Action playback(Section section) {
    Value file = section.required("file", "frequency.csv");
    var options =
        new Recording.Options(
            section.get("time").text(""),
            section.get("frequency").text(""),
            section.get("voltage").text(""),
            section
                .get("nominal-frequency")
                .quantity(Dimension.FREQUENCY, units.bases().frequencyHz(), Bounds.POSITIVE),
            section.get("nominal-voltage").isPresent()
                ? section.get("nominal-voltage").quantity(Dimension.RMS_VOLTAGE, 1, Bounds.POSITIVE)
                : Double.NaN,
            section.get("from").quantity(Dimension.TIME, 0, Bounds.NOT_NEGATIVE),
            section
                .get("for")
                .quantity(
                    Dimension.TIME,
                    LONGEST_PLAYBACK_SECONDS,
                    Bounds.between(0.001, LONGEST_PLAYBACK_SECONDS)));
    double holdSeconds = GridEventReader.hold(section);
    try {
      if (!file.text("").isEmpty()) {
        Recording recording = source.read(file.path(""), options);
        recordings.add(recording);
        return new Playback(recording.points(), recording.remark(), holdSeconds);
      }
    } catch (IOException e) {
      file.fault(Text.printable(file.text("")) + ": " + e.getMessage() + ".");
    }
    return new Playback(List.of(), "", holdSeconds);
  }

  private Plan.Step step(Section step, int number) {
    List<String> given =
        actions.keySet().stream().filter(key -> step.get(key).isPresent()).toList();
    if (given.size() != 1) {
      step.fault("a step does exactly one of " + String.join(", ", actions.keySet()) + ".");
    }
    String key = given.isEmpty() ? "wait" : given.get(0);
    Plan.Action action = requireNonNull(actions.get(key)).apply(step.get(key));
    Set<Plan.Measure> measured = action.measures();
    Section expect = step.get("expect").section();
    Map<Plan.Measure, Range> expected = new EnumMap<>(Plan.Measure.class);
    for (Plan.Measure measure : Plan.Measure.values()) {
      Value value = expect.get(Text.key(measure));
      if (value.isPresent()) {
        expected.put(measure, range(value, measure));
        if (!measured.contains(measure)) {
          value.fault("this is measured only on " + measuredOn(measure) + ". Put it there.");
        }
      }
    }
    return new Plan.Step(
        number + ". " + Text.printable(step.get("name").text(key + " " + step.get(key).summary())),
        action,
        expected,
        expect.get("no-trip").flag(false),
        prose(step.get("source")));
  }

  private static String measuredOn(Plan.Measure measure) {
    return switch (measure) {
      case OVERSHOOT, SETTLING_TIME -> "a step or a move of the grid";
      case STEADY_ERROR -> "a step, a move of the grid or a grid event";
      case DROOP_SLOPE -> "a move of the grid";
      case INERTIA, APPARENT_INERTIA -> "a frequency-ramp";
      case PEAK_CURRENT, POWER_CHANGE, TIME_TO_90, DAMPING, RECOVERY_TIME, VOLTAGE_EXCURSION ->
          "a grid event, such as a phase-jump";
    };
  }

  private static Plan.Action converter(Value value) {
    return switch (value.choice(
        List.of("start", "stop", "black-start", "reconnect"), word -> word, "stop")) {
      case "start" -> new StartConverter();
      case "black-start" -> new BlackStartConverter();
      case "reconnect" -> new Reconnect();
      default -> new StopConverter();
    };
  }

  private static Plan.Action identify(Section section) {
    return new ConverterIdentification(
        section.get("start").flag(false), section.get("apply").flag(false));
  }

  private Plan.Action set(Value value) {
    return new SetParameters(
        values(
            value.section(), Parameter.Kind.SETPOINT, Parameter.Kind.GAIN, Parameter.Kind.SETTING),
        false);
  }

  private static Plan.Action waiting(Value value) {
    return new Wait(
        value.text("steady").equalsIgnoreCase("steady")
            ? 0
            : value.quantity(Dimension.TIME, 1, Bounds.aboveZeroUpTo(86_400)));
  }

  private StepSetpoint setpointTarget(Section section) {
    Map<Parameter, Double> values = values(section, Parameter.Kind.SETPOINT);
    if (values.size() != 1) {
      section.fault("give exactly one of p, q, voltage and frequency.");
    }
    Map.Entry<Parameter, Double> target =
        values.entrySet().stream().findFirst().orElse(Map.entry(Parameter.P_SET, 0.0));
    return new StepSetpoint(target.getKey(), target.getValue());
  }

  private Plan.Action ramp(Section section) {
    StepSetpoint target = setpointTarget(section);
    return new RampSetpoint(
        target.setpoint(),
        target.value(),
        section.required("over", "2 s").quantity(Dimension.TIME, 1, Bounds.aboveZeroUpTo(3600)));
  }

  private Plan.Action grid(Section section) {
    section.notBoth("frequency", "voltage");
    return section.has("voltage")
        ? new MoveGrid(
            GridQuantity.VOLTAGE,
            section.get("voltage").quantity(units.voltage(), 1, Bounds.aboveZeroUpTo(2)))
        : new MoveGrid(
            GridQuantity.FREQUENCY,
            section
                .required("frequency", "49.9 Hz")
                .quantity(units.frequency(), 1, Bounds.between(0.5, 1.5)));
  }

  private Map<Parameter, Double> values(Section section, Parameter.Kind... kinds) {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.ALL) {
      if (List.of(kinds).contains(parameter.kind()) && section.get(parameter.key()).isPresent()) {
        Value value = section.get(parameter.key());
        values.put(
            parameter,
            parameter.quantity().choices().isEmpty()
                ? value.quantity(units.of(parameter), 1, Bounds.ANY)
                : value.parsed(parameter.quantity()::choose, 0.0));
      }
    }
    return values;
  }

  /** Either the most that is allowed, or a min and a max. */
  private Range range(Value value, Plan.Measure measure) {
    Dimension dimension =
        switch (measure) {
          case OVERSHOOT -> Dimension.PERCENT;
          case SETTLING_TIME,
              TIME_TO_90,
              INERTIA,
              APPARENT_INERTIA,
              RECOVERY_TIME,
              VOLTAGE_EXCURSION ->
              Dimension.TIME;
          case STEADY_ERROR -> Dimension.PER_UNIT;
          case DROOP_SLOPE, DAMPING -> Dimension.RATIO;
          case PEAK_CURRENT -> units.current();
          case POWER_CHANGE -> units.power();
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
