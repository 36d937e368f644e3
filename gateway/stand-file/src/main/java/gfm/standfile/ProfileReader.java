package gfm.standfile;

import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.standfile.point.NoValueReader;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the units and scales of a profile's points. A {@link LinkReader} reads their addresses. */
final class ProfileReader {
  private enum Basis {
    LINE_TO_LINE,
    LINE_TO_NEUTRAL
  }

  private final Section points;
  private final PerUnit units;
  private final Map<Point, Scaling> scalings = new EnumMap<>(Point.class);
  private Profile.Heartbeat heartbeat = Profile.Heartbeat.NONE;

  ProfileReader(Section top, PerUnit units) {
    this.units = units;
    top.get("description").text("");
    points =
        (top.has("sunspec") && top.get("sunspec").flag(false)
                ? top.get("points")
                : top.required(
                    "points", "{va: {table: input, address: 0, type: float32, unit: V}}"))
            .section();
  }

  /**
   * An inverter's profile. The locator gets each point's section, and reads the address from it.
   */
  Profile inverter(BiConsumer<Point, Section> locator, boolean sunSpec) {
    List<Point> discovered =
        sunSpec ? List.of(Point.P, Point.Q, Point.V_RMS, Point.FREQUENCY) : List.of();
    discovered.forEach(point -> scalings.put(point, Scaling.PLAIN));
    for (Point point : Point.ALL.stream().filter(Point::suitsInverter).toList()) {
      if (discovered.contains(point) && points.get(point.key()).isPresent()) {
        points
            .get(point.key())
            .fault("this comes from the SunSpec models. Remove it, or remove `sunspec`.");
      } else {
        read(point, locator);
      }
    }
    if (MeasurementSet.among(scalings.keySet()).isEmpty()) {
      MeasurementSet nearest =
          Stream.of(MeasurementSet.values())
              .max(
                  Comparator.comparingLong(
                      set -> set.points().stream().filter(scalings::containsKey).count()))
              .orElseThrow();
      points.fault("no measurement set is complete. Add " + missing(nearest.points()) + ".");
    }
    Stream.of(Point.values())
        .filter(Point::isWritten)
        .forEach(point -> requireTogether(point, List.of(Point.FREQUENCY_REF, Point.VOLTAGE_REF)));
    List<Point> breaker = List.of(Point.BREAKER, Point.GRID_VA, Point.GRID_VB, Point.GRID_VC);
    breaker.subList(1, 4).forEach(point -> requireTogether(point, breaker.subList(1, 4)));
    requireTogether(
        Point.BREAKER,
        Stream.of(breaker, List.of(Point.ENABLE), MeasurementSet.INSTANTANEOUS.points())
            .flatMap(List::stream)
            .toList());
    if (!scalings.containsKey(Point.ENABLE) && heartbeat == Profile.Heartbeat.CONTROL_WORD) {
      points
          .get("heartbeat")
          .fault(
              "a control-word heartbeat works by rewriting the enable point. Add an enable point.");
    }
    if (scalings.containsKey(Point.FREQUENCY_REF)
        && !scalings.containsKey(Point.ENABLE)
        && heartbeat == Profile.Heartbeat.NONE) {
      points.fault(
          "with neither an enable nor a heartbeat, nothing could turn the inverter off. Add at least one.");
    }
    return new Profile(scalings, heartbeat);
  }

  /** A grid simulator's profile, in which every point is optional. */
  Profile grid(BiConsumer<Point, Section> locator, boolean sunSpec) {
    if (sunSpec) {
      List.of(Point.P, Point.Q, Point.V_RMS, Point.FREQUENCY)
          .forEach(point -> scalings.put(point, Scaling.PLAIN));
    }
    Point.ALL.stream()
        .filter(point -> point.suitsGrid() && !scalings.containsKey(point))
        .forEach(point -> read(point, locator));
    if (scalings.keySet().stream().allMatch(Point::isWritten)) {
      points.fault("there is nothing to read. Add a point such as frequency.");
    }
    for (List<Point> phases :
        List.of(
            List.of(Point.VA_RMS, Point.VB_RMS, Point.VC_RMS),
            List.of(Point.IA_RMS, Point.IB_RMS, Point.IC_RMS),
            List.of(Point.PA, Point.PB, Point.PC))) {
      phases.forEach(point -> requireTogether(point, phases));
    }
    return new Profile(scalings, Profile.Heartbeat.NONE);
  }

  private void read(Point point, BiConsumer<Point, Section> locator) {
    Value value = points.get(point.key());
    if (!value.isPresent()) {
      return;
    }
    Section section = value.section();
    if (point == Point.HEARTBEAT) {
      heartbeat =
          section
              .get("style")
              .choice(
                  EnumSet.complementOf(EnumSet.of(Profile.Heartbeat.NONE)),
                  Text::key,
                  Profile.Heartbeat.COUNTER);
      if (heartbeat == Profile.Heartbeat.CONTROL_WORD) {
        return;
      }
    }
    locator.accept(point, section);
    Scaling scaling =
        switch (point.kind()) {
          case FLAG -> flag(point, section);
          case COUNT ->
              point == Point.HEARTBEAT && heartbeat != Profile.Heartbeat.COUNTER
                  ? flag(point, section)
                  : Scaling.PLAIN;
          case VOLTS ->
              quantity(
                  section, Dimension.VOLTAGE, units.bases().voltageVolts() * Math.sqrt(2.0 / 3), 1);
          case RMS_VOLTS ->
              quantity(
                  section,
                  Dimension.RMS_VOLTAGE,
                  units.bases().voltageVolts(),
                  section.get("basis").choice(Basis.LINE_TO_LINE) == Basis.LINE_TO_NEUTRAL
                      ? Math.sqrt(3)
                      : 1);
          case PHASE_VOLTS ->
              quantity(
                  section, Dimension.RMS_VOLTAGE, units.bases().voltageVolts() / Math.sqrt(3), 1);
          case AMPS ->
              quantity(section, Dimension.CURRENT, units.bases().currentAmps() * Math.sqrt(2), 1);
          case RMS_AMPS -> quantity(section, Dimension.RMS_CURRENT, units.bases().currentAmps(), 1);
          case WATTS -> quantity(section, Dimension.POWER, units.bases().powerVa(), 1);
          case VARS -> quantity(section, Dimension.REACTIVE_POWER, units.bases().powerVa(), 1);
          case HERTZ -> quantity(section, Dimension.FREQUENCY, units.bases().frequencyHz(), 1);
          case RADIANS -> quantity(section, Dimension.ANGLE, 0, 1);
        };
    // A status that is not available counts as the one that keeps the converter off.
    scalings.put(
        point,
        scaling.withNoValue(
            noValue(point, section), point == Point.FAULT || point == Point.ENABLE));
  }

  private static double noValue(Point point, Section section) {
    if (section.has("address")) {
      return Double
          .NaN; // A Modbus link compares the register itself, before its bit or scale factor.
    }
    if (section.has("bit") && section.has("no-value")) {
      section
          .get("no-value")
          .fault("on this link, a single bit cannot have it. Remove this or `bit`.");
      return Double.NaN;
    }
    return NoValueReader.read(point, section);
  }

  /** value = ±(raw × scale + offset) in its unit, plus the rated value if it is a deviation. */
  private static Scaling quantity(
      Section section, Dimension dimension, double rated, double toLineToLine) {
    // Percent and pu are of the stand's rating, which is the same on either voltage basis.
    Dimension withRelative =
        rated == 0
            ? dimension
            : dimension.and("pu", rated / toLineToLine).and("%", rated / toLineToLine / 100);
    double factor =
        toLineToLine
            * section.required("unit", dimension.baseUnit()).parsed(withRelative::factor, 1.0)
            * (section.get("invert").flag(false) ? -1 : 1);
    double scale = section.get("scale").number(1, Bounds.ANY);
    if (scale == 0) {
      section.get("scale").fault("it must not be zero.");
    }
    return new Scaling(
        factor * scale,
        factor * section.get("offset").number(0, Bounds.ANY)
            + (section.get("from-rated").flag(false) ? rated : 0),
        1,
        0,
        false);
  }

  private static Scaling flag(Point point, Section section) {
    boolean inverted = section.get("invert").flag(false);
    long on = section.get("true-value").integer(inverted ? 0 : 1, Integer.MIN_VALUE, 0xFFFF_FFFFL);
    long off = section.get("false-value").integer(on == 0 ? 1 : 0, Integer.MIN_VALUE, 0xFFFF_FFFFL);
    if (on == off) {
      section
          .get("false-value")
          .fault(
              "it equals true-value, so "
                  + point.key()
                  + " could never be off. Correct one of them.");
    }
    section.notBoth("true-value", "invert");
    return new Scaling(
        1,
        0,
        (double) on,
        (double) off,
        inverted || (section.has("true-value") && !point.isWritten()));
  }

  private void requireTogether(Point point, List<Point> others) {
    if (scalings.containsKey(point) && !scalings.keySet().containsAll(others)) {
      points
          .get(point.key())
          .fault("this point also needs " + missing(others) + ". Add them, or remove it.");
    }
  }

  private String missing(List<Point> wanted) {
    return wanted.stream()
        .filter(point -> !scalings.containsKey(point))
        .map(Point::key)
        .collect(Collectors.joining(", "));
  }
}
