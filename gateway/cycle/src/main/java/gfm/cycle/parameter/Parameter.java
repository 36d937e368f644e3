package gfm.cycle.parameter;

import gfm.control.Range;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Declares each parameter once. Its stand key, OPC UA nodes, API fields, plan key, and its place in
 * the journal and in recordings all follow from its constant. Add a new one at the end, with a
 * {@link StandKey}.
 */
public enum Parameter {
  P_SET(
      "Setpoints.P",
      Kind.SETPOINT,
      Quantity.ACTIVE_POWER,
      -10,
      10,
      "Active power setpoint",
      new StandKey("setpoints.p", 0.5)),
  Q_SET(
      "Setpoints.Q",
      Kind.SETPOINT,
      Quantity.REACTIVE_POWER,
      -10,
      10,
      "Reactive power setpoint",
      new StandKey("setpoints.q", 0)),
  V_SET(
      "Setpoints.V",
      Kind.SETPOINT,
      Quantity.VOLTAGE,
      0,
      10,
      "Voltage setpoint",
      new StandKey("setpoints.voltage", 1)),
  OMEGA_SET(
      "Setpoints.Omega",
      Kind.SETPOINT,
      Quantity.FREQUENCY,
      0,
      10,
      "Frequency setpoint",
      new StandKey("setpoints.frequency", 1)),
  K11(
      "Gains.K11",
      Kind.GAIN,
      Quantity.GAIN_PER_SECOND,
      -1e6,
      1e6,
      "From e1 to the frequency reference"),
  K12(
      "Gains.K12",
      Kind.GAIN,
      Quantity.GAIN_PER_SECOND,
      -1e6,
      1e6,
      "From e2 to the frequency reference"),
  K13(
      "Gains.K13",
      Kind.GAIN,
      Quantity.GAIN_PER_UNIT,
      -1e6,
      1e6,
      "From the angle estimate to the frequency reference"),
  K21(
      "Gains.K21",
      Kind.GAIN,
      Quantity.GAIN_PER_SECOND,
      -1e6,
      1e6,
      "From e1 to the voltage reference"),
  K22(
      "Gains.K22",
      Kind.GAIN,
      Quantity.GAIN_PER_SECOND,
      -1e6,
      1e6,
      "From e2 to the voltage reference"),
  K23(
      "Gains.K23",
      Kind.GAIN,
      Quantity.GAIN_PER_UNIT,
      -1e6,
      1e6,
      "From the angle estimate to the voltage reference"),
  KP("Gains.Kp", Kind.GAIN, Quantity.GAIN_RADIANS, -1e6, 1e6, "From p to the angle estimate"),
  KQ("Gains.Kq", Kind.GAIN, Quantity.GAIN_RADIANS, -1e6, 1e6, "From q to the angle estimate"),
  DP("Droop.Dp", Kind.GAIN, Quantity.RATIO, 0, 1, "Active power droop"),
  DQ("Droop.Dq", Kind.GAIN, Quantity.RATIO, -1, 1, "Reactive power droop"),
  DAMPING(
      "Design.Damping",
      Kind.DESIGN,
      Quantity.NUMBER,
      0.01,
      1,
      "Damping ratio asked of the last design"),
  SETTLING(
      "Design.SettlingTime",
      Kind.DESIGN,
      Quantity.TIME,
      0.001,
      3600,
      "Settling time asked of the last design",
      new StandKey("design.settling-time", 1)),
  THIRD_POLE(
      "Design.ThirdPole",
      Kind.DESIGN,
      Quantity.RATE,
      0.001,
      1e5,
      "Third pole asked of the last design"),
  RESISTANCE(
      "Design.Resistance",
      Kind.DESIGN,
      Quantity.RESISTANCE,
      0,
      100,
      "Line resistance in the model"),
  REACTANCE(
      "Design.Reactance", Kind.DESIGN, Quantity.REACTANCE, 0, 100, "Line reactance in the model"),
  DELTA0(
      "Design.Delta0",
      Kind.RESULT,
      Quantity.ANGLE,
      -Math.PI,
      Math.PI,
      "Angle at the design's operating point"),
  P0(
      "Design.P0",
      Kind.RESULT,
      Quantity.ACTIVE_POWER,
      -1e6,
      1e6,
      "Active power at the design's operating point"),
  Q0(
      "Design.Q0",
      Kind.RESULT,
      Quantity.REACTIVE_POWER,
      -1e6,
      1e6,
      "Reactive power at the design's operating point"),
  OWN_DP(
      "Converter.OwnDp",
      Kind.FIXED,
      Quantity.RATIO,
      0,
      0.5,
      "The converter's own frequency droop",
      new StandKey("inverter.droop.dp", 0)),
  OWN_DQ(
      "Converter.OwnDq",
      Kind.FIXED,
      Quantity.RATIO,
      0,
      0.5,
      "The converter's own voltage droop",
      new StandKey("inverter.droop.dq", 0)),
  // A filter that is assumed too slow costs damping. One assumed too fast can be unstable.
  OWN_DROOP_FILTER(
      "Converter.DroopFilter",
      Kind.FIXED,
      Quantity.TIME,
      0,
      10,
      "Time constant of the filter on the powers in its own droops",
      new StandKey("inverter.droop.filter", 0.1)),
  OUTPUT_RESISTANCE(
      "Converter.OutputResistance",
      Kind.FIXED,
      Quantity.RESISTANCE,
      -0.1,
      10,
      "Resistance behind its terminals",
      new StandKey("inverter.output-impedance.resistance", 0)),
  OUTPUT_REACTANCE(
      "Converter.OutputReactance",
      Kind.FIXED,
      Quantity.REACTANCE,
      -0.1,
      10,
      "Reactance behind its terminals",
      new StandKey("inverter.output-impedance.reactance", 0)),
  EXTRA_INDUCTANCE(
      "Converter.ExtraInductance",
      Kind.FIXED,
      Quantity.REACTANCE,
      -100,
      100,
      "Measured inductance behind its terminals, less the output reactance"),
  REACTANCE_LAG(
      "Converter.ReactanceLag",
      Kind.FIXED,
      Quantity.TIME,
      -1,
      1,
      "Measured lag of its output reactance"),
  TRANSIENT_RESISTANCE(
      "Converter.TransientResistance",
      Kind.FIXED,
      Quantity.RESISTANCE,
      -100,
      100,
      "Measured further resistance above the inner loop's corner"),
  INNER_CORNER(
      "Converter.InnerCorner",
      Kind.FIXED,
      Quantity.RATE,
      0,
      1e5,
      "Measured corner of its inner loop, in radians a second"),
  REFERENCE_LAG(
      "Converter.ReferenceLag",
      Kind.FIXED,
      Quantity.TIME,
      0,
      10,
      "Measured time constant with which it follows the references"),
  DELAY(
      "Converter.Delay",
      Kind.FIXED,
      Quantity.TIME,
      0,
      100,
      "Measured delay from a sample to the effect of its references"),
  SAMPLE_INTERVAL(
      "Converter.SampleInterval",
      Kind.FIXED,
      Quantity.TIME,
      0,
      100,
      "Measured time between two steps of the law"),
  MEASURED_AT(
      "Converter.MeasuredAt",
      Kind.FIXED,
      Quantity.TIME,
      0,
      1e11,
      "When the model in force was measured, as Unix time; zero if none is in force"),
  LIMITER_CURRENT(
      "Limiter.Current",
      Kind.SETTING,
      Quantity.CURRENT,
      0.1,
      10,
      "Current that the limiter holds; 10 pu turns it off",
      new StandKey("limiter.current", 10)),
  METHOD("Design.Method", Kind.DESIGN, Quantity.METHOD, 0, 5, "Method of the last design"),
  INERTIA(
      "Design.Inertia",
      Kind.DESIGN,
      Quantity.TIME,
      0,
      1000,
      "Inertia H asked of the last design; zero if none was"),
  DAMPING_FACTOR(
      "Design.DampingFactor",
      Kind.DESIGN,
      Quantity.RATIO,
      0,
      1e6,
      "Damping factor D of a virtual synchronous generator that has an inertia",
      new StandKey("design.damping-factor", 0)),
  VOLTAGE_SETTLING(
      "Design.VoltageSettlingTime",
      Kind.DESIGN,
      Quantity.TIME,
      0,
      3600,
      "Settling time asked of the voltage loop, in place of the third pole; zero if none was"),
  POWER_FILTER(
      "Design.PowerFilter",
      Kind.DESIGN,
      Quantity.TIME,
      0.0001,
      10,
      "Time constant of the droop method's filter on the powers",
      new StandKey("design.power-filter", 0.02)),
  DESIGNED(
      "Design.InForce",
      Kind.RESULT,
      Quantity.NUMBER,
      0,
      1,
      "1 while the gains and droops are those of the last design; 0 once they are set by hand");

  /** How a parameter comes to change. */
  public enum Kind {
    /** Written by an operator. */
    SETPOINT,
    /** Written by an engineer, or computed by a design. */
    GAIN,
    /** An input of a design. Changing it computes new gains. */
    DESIGN,
    /** Only ever computed by a design. */
    RESULT,
    /**
     * Written by an engineer. It goes on trial like a gain, but no design or named set changes it.
     */
    SETTING,
    /** A property of the hardware, which only the stand file or a measurement gives. */
    FIXED
  }

  /**
   * Where a stand file gives a parameter.
   *
   * @param path the sections and the key, joined by dots
   * @param defaultValue for a stand file without the key, and for a journal or a recording that is
   *     older than the parameter
   */
  public record StandKey(String path, double defaultValue) {}

  public static final List<Parameter> ALL = List.of(values());

  /** The parameters that were added after the first release. They are the end of {@link #ALL}. */
  public static final List<Parameter> ADDED = ALL.subList(Q0.ordinal() + 1, ALL.size());

  /** K, row by row. */
  public static final List<Parameter> K = List.of(K11, K12, K13, K21, K22, K23);

  public static final List<Parameter> LINE = List.of(RESISTANCE, REACTANCE);

  private final String path;
  private final Kind kind;
  private final Quantity quantity;
  private final double min;
  private final double max;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // A record of a string and a number.
  private final @Nullable StandKey standKey;

  /** For a parameter that is computed, or whose key depends on other keys and is read with them. */
  Parameter(String path, Kind kind, Quantity quantity, double min, double max, String description) {
    this(path, kind, quantity, min, max, description, null);
  }

  Parameter(
      String path,
      Kind kind,
      Quantity quantity,
      double min,
      double max,
      String description,
      @Nullable StandKey standKey) {
    this.path = path;
    this.kind = kind;
    this.quantity = quantity;
    this.min = min;
    this.max = max;
    this.description = description;
    this.standKey = standKey;
  }

  /** By path or short name, in any case and with or without hyphens: {@code settling-time}. */
  public static Optional<Parameter> named(String name) {
    String plain = name.replace("-", "");
    return ALL.stream()
        .filter(
            each ->
                each.path.equalsIgnoreCase(plain)
                    || each.path.replace(".", "").equalsIgnoreCase(plain)
                    || each.shortName().equalsIgnoreCase(plain))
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

  /** Its key in a plan. A setpoint has the same key as in the stand file. */
  public String key() {
    if (kind == Kind.SETPOINT) {
      String inFile = standKey().orElseThrow().path();
      return inFile.substring(inFile.lastIndexOf('.') + 1);
    }
    String name = kind == Kind.SETTING ? path.replace(".", "") : shortName();
    return name.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  public Kind kind() {
    return kind;
  }

  public Quantity quantity() {
    return quantity;
  }

  public Unit unit() {
    return quantity.unit();
  }

  public Optional<StandKey> standKey() {
    return Optional.ofNullable(standKey);
  }

  /** The default of its {@link StandKey}; zero if it has none. */
  public double defaultValue() {
    return standKey == null ? 0 : standKey.defaultValue();
  }

  /** Whether the first release had it. Every journal and recording holds a value for these. */
  public boolean isInFirstRelease() {
    return compareTo(Q0) <= 0;
  }

  /** Whether a command may set it while the daemon runs. */
  public boolean isWritable() {
    return switch (kind) {
      case SETPOINT, GAIN, DESIGN, SETTING -> true;
      case RESULT, FIXED -> false;
    };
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
}
