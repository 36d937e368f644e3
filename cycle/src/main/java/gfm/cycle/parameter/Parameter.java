package gfm.cycle.parameter;

import gfm.control.Range;
import java.util.List;
import java.util.Optional;

/** The catalogue of numbers that can change while the daemon runs. */
public enum Parameter {
  P_SET("Setpoints.P", Kind.SETPOINT, Unit.PER_UNIT, -10, 10, "Active power setpoint"),
  Q_SET("Setpoints.Q", Kind.SETPOINT, Unit.PER_UNIT, -10, 10, "Reactive power setpoint"),
  V_SET("Setpoints.V", Kind.SETPOINT, Unit.PER_UNIT, 0, 10, "Voltage setpoint"),
  OMEGA_SET("Setpoints.Omega", Kind.SETPOINT, Unit.PER_UNIT, 0, 10, "Frequency setpoint"),
  K11("Gains.K11", Kind.GAIN, Unit.PER_SECOND, -1e6, 1e6, "From e1 to the frequency reference"),
  K12("Gains.K12", Kind.GAIN, Unit.PER_SECOND, -1e6, 1e6, "From e2 to the frequency reference"),
  K13(
      "Gains.K13",
      Kind.GAIN,
      Unit.PER_UNIT,
      -1e6,
      1e6,
      "From the angle estimate to the frequency reference"),
  K21("Gains.K21", Kind.GAIN, Unit.PER_SECOND, -1e6, 1e6, "From e1 to the voltage reference"),
  K22("Gains.K22", Kind.GAIN, Unit.PER_SECOND, -1e6, 1e6, "From e2 to the voltage reference"),
  K23(
      "Gains.K23",
      Kind.GAIN,
      Unit.PER_UNIT,
      -1e6,
      1e6,
      "From the angle estimate to the voltage reference"),
  KP("Gains.Kp", Kind.GAIN, Unit.RADIAN, -1e6, 1e6, "From p to the angle estimate"),
  KQ("Gains.Kq", Kind.GAIN, Unit.RADIAN, -1e6, 1e6, "From q to the angle estimate"),
  DP("Droop.Dp", Kind.GAIN, Unit.PER_UNIT, 0, 1, "Active power droop"),
  DQ("Droop.Dq", Kind.GAIN, Unit.PER_UNIT, -1, 1, "Reactive power droop"),
  DAMPING(
      "Design.Damping", Kind.DESIGN, Unit.NONE, 0.01, 1, "Damping ratio asked of the last design"),
  SETTLING(
      "Design.SettlingTime",
      Kind.DESIGN,
      Unit.SECOND,
      0.001,
      3600,
      "Settling time asked of the last design"),
  THIRD_POLE(
      "Design.ThirdPole",
      Kind.DESIGN,
      Unit.PER_SECOND,
      0.001,
      1e5,
      "Third pole asked of the last design"),
  RESISTANCE(
      "Design.Resistance", Kind.DESIGN, Unit.PER_UNIT, 0, 100, "Line resistance in the model"),
  REACTANCE("Design.Reactance", Kind.DESIGN, Unit.PER_UNIT, 0, 100, "Line reactance in the model"),
  DELTA0(
      "Design.Delta0",
      Kind.RESULT,
      Unit.RADIAN,
      -Math.PI,
      Math.PI,
      "Angle at the design's operating point"),
  P0(
      "Design.P0",
      Kind.RESULT,
      Unit.PER_UNIT,
      -1e6,
      1e6,
      "Active power at the design's operating point"),
  Q0(
      "Design.Q0",
      Kind.RESULT,
      Unit.PER_UNIT,
      -1e6,
      1e6,
      "Reactive power at the design's operating point");

  /** How a parameter comes to change. */
  public enum Kind {
    /** Written by an operator. */
    SETPOINT,
    /** Written by an engineer, or computed by a design. */
    GAIN,
    /** An input of a design. Changing it computes new gains. */
    DESIGN,
    /** Only ever computed by a design. */
    RESULT
  }

  public static final List<Parameter> ALL = List.of(values());

  /** K, row by row. */
  public static final List<Parameter> K = List.of(K11, K12, K13, K21, K22, K23);

  private final String path;
  private final Kind kind;
  private final Unit unit;
  private final double min;
  private final double max;
  private final String description;

  Parameter(String path, Kind kind, Unit unit, double min, double max, String description) {
    this.path = path;
    this.kind = kind;
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.description = description;
  }

  /** By path or short name, in any case and with or without hyphens: {@code settling-time}. */
  public static Optional<Parameter> named(String name) {
    String plain = name.replace("-", "");
    return ALL.stream()
        .filter(
            each -> each.path.equalsIgnoreCase(plain) || each.shortName().equalsIgnoreCase(plain))
        .findFirst();
  }

  /** The dotted name, which is also the OPC UA identifier and the name in the journal. */
  public String path() {
    return path;
  }

  /** The last part of the path. */
  public String shortName() {
    return path.substring(path.indexOf('.') + 1);
  }

  public Kind kind() {
    return kind;
  }

  public Unit unit() {
    return unit;
  }

  /**
   * What a change may set it to, on any stand. Stored values are not held to this, so that files
   * from earlier releases still open.
   */
  public Range bounds() {
    return new Range(min, max);
  }

  public String description() {
    return description;
  }

  /** The least role that may change it. */
  public Role role() {
    return kind == Kind.SETPOINT ? Role.OPERATOR : Role.ENGINEER;
  }
}
