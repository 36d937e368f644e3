package gfm.standfile;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.scpi.Dialect;
import gfm.scpi.ReplyUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the SCPI commands of a profile. */
final class DialectReader implements LinkReader {
  private final DeviceUrl url;
  private final Section top;
  private final Map<Point, Dialect.Command> commands = new EnumMap<>(Point.class);
  private final Map<Point, Section> sections = new EnumMap<>(Point.class);

  DialectReader(DeviceUrl url, Section top) {
    this.url = url;
    this.top = top;
  }

  @Override
  public boolean isSunSpec() {
    return false;
  }

  @Override
  public void locate(Point point, Section section) {
    boolean isNumber = point.isWritten() && point.kind() != Point.Kind.FLAG;
    List<Dialect.Line> set =
        point.isWritten()
            ? lines(section.required("set", isNumber ? "'FREQ {}'" : "OUTP ON"))
            : List.of();
    if (isNumber
        && !set.isEmpty()
        && set.stream().noneMatch(line -> line.text().contains(Dialect.PLACEHOLDER))) {
      section.get("set").fault("put " + Dialect.PLACEHOLDER + " where the number goes.");
    }
    commands.put(
        point,
        new Dialect.Command(
            line(section.get("select"), "", false),
            point == Point.FAULT_RESET ? "" : line(section.required("query", "'FREQ?'"), "", true),
            set,
            point == Point.ENABLE ? lines(section.required("clear", "OUTP OFF")) : List.of(),
            isNumber ? section.required("step", "0.01").number(1, Bounds.POSITIVE) : 0,
            unit(point, section)));
    sections.put(point, section);
  }

  private static ReplyUnit unit(Point point, Section section) {
    return switch (point.kind()) {
      case VOLTS, RMS_VOLTS, PHASE_VOLTS -> unit(Dimension.RMS_VOLTAGE, section);
      case AMPS, RMS_AMPS -> unit(Dimension.RMS_CURRENT, section);
      case WATTS -> unit(Dimension.POWER, section);
      case VARS -> unit(Dimension.REACTIVE_POWER, section);
      case HERTZ -> unit(Dimension.FREQUENCY, section);
      case RADIANS, COUNT, FLAG -> ReplyUnit.NONE;
    };
  }

  private static ReplyUnit unit(Dimension dimension, Section section) {
    String unit = section.get("unit").text("");
    double scale = section.get("scale").number(1, Bounds.ANY);
    try {
      return new ReplyUnit(dimension.baseUnit(), dimension.factor(unit), scale);
    } catch (IllegalArgumentException relative) {
      // It is pu or %, or else ProfileReader reports it.
      return new ReplyUnit(unit, 1, scale);
    }
  }

  @Override
  public Device.Link link() {
    Section identify = top.get("identify").section();
    Section errors = top.get("errors").section();
    return new Device.Scpi(
        url.host(),
        url.port(),
        new Dialect(
            line(identify.get("query"), "*IDN?", true),
            identify.get("contains").text(""),
            errors.get("query").text("").equals("none")
                ? ""
                : line(errors.get("query"), "SYST:ERR?", true),
            errors.get("no-error").items().stream().map(form -> form.text("")).toList(),
            top.get("line-end").choice(List.of("lf", "crlf"), word -> word, "lf").equals("lf")
                ? "\n"
                : "\r\n",
            pause(top.get("request-gap")),
            pause(top.get("after-set")),
            commands,
            listMode(top.get("list"))));
  }

  private Dialect.ListMode listMode(Value value) {
    if (!value.isPresent()) {
      return Dialect.ListMode.NONE;
    }
    Section list = value.section();
    List<Dialect.Line> load = lines(list.required("load", "['LIST:DWEL {milliseconds}']"));
    List<String> missing =
        Dialect.ListMode.COLUMNS.stream()
            .filter(column -> load.stream().noneMatch(line -> line.text().contains(column)))
            .toList();
    if (!load.isEmpty() && !missing.isEmpty()) {
      list.get("load").fault("put " + String.join(", ", missing) + " where those values go.");
    }
    if (!commands.containsKey(Point.VOLTAGE_REF) || !commands.containsKey(Point.FREQUENCY_REF)) {
      list.fault(
          "a list needs the points voltage-ref and frequency-ref, whose units and steps it uses.");
    }
    return new Dialect.ListMode(
        load,
        lines(list.required("start", "[TRIG ON]")),
        lines(list.required("stop", "[TRIG OFF]")),
        (int) list.get("most-segments").integer(100, 2, 10_000));
  }

  @Override
  public void check(Profile profile, Bases bases, Range frequency, Range voltage) {
    Section enable = sections.get(Point.ENABLE);
    if (enable != null && !profile.scaling(Point.ENABLE).equals(Scaling.PLAIN)) {
      enable.fault(
          "over SCPI, set and clear say what on and off are. Remove true-value, false-value and invert.");
    }
  }

  private static List<Dialect.Line> lines(Value list) {
    return list.items().stream()
        .map(
            item ->
                item.isSection()
                    ? new Dialect.Line("", pause(item.section().required("wait", "100 ms")))
                    : new Dialect.Line(line(item, "", false), Duration.ZERO))
        .toList();
  }

  /**
   * Only a query may contain a ?, because only queries get a reply. A query may not contain a
   * second command, because polling would send it too.
   */
  private static String line(Value value, String fallback, boolean query) {
    return value.parsed(
        text -> {
          if (!text.matches("[ -~]{1,200}")
              || (query ? !text.contains("?") || text.contains(";") : text.contains("?"))) {
            throw new IllegalArgumentException(
                query
                    ? "expected one query, with its ?, in plain ASCII."
                    : "expected a command without a ?, on one line of plain ASCII.");
          }
          return text;
        },
        fallback);
  }

  private static Duration pause(Value value) {
    return DeviceReader.duration(value.quantity(Dimension.TIME, 0, Bounds.between(0, 5)));
  }
}
