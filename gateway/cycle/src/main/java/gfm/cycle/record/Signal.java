package gfm.cycle.record;

import gfm.control.Range;
import gfm.cycle.parameter.Unit;
import java.util.List;

/** The catalogue of what each cycle publishes. Nodes, recordings and plots all come from it. */
public enum Signal {
  P("Telemetry.P", Unit.WATT, -2, 2, "Active power into the grid"),
  Q("Telemetry.Q", Unit.VAR, -2, 2, "Reactive power into the grid, positive when the current lags"),
  V("Telemetry.V", Unit.VOLT, 0, 1.5, "Terminal voltage, line-to-line RMS"),
  I("Telemetry.I", Unit.AMPERE, 0, 2, "Line current, RMS"),
  DELTA_HAT(
      "Telemetry.DeltaHat",
      Unit.RADIAN,
      -Math.PI,
      Math.PI,
      "The law's linear estimate of the power angle"),
  DELTA(
      "Telemetry.Delta",
      Unit.RADIAN,
      -Math.PI,
      Math.PI,
      "Power angle from the exact inverse of the power flow"),
  OMEGA_U("Telemetry.OmegaU", Unit.HERTZ, 0.9, 1.1, "Frequency reference sent to the inverter"),
  E_U("Telemetry.EU", Unit.VOLT, 0, 1.5, "Voltage reference sent to the inverter"),
  E1("Telemetry.E1", Unit.PER_UNIT, -0.1, 0.1, "Error of the frequency droop"),
  E2("Telemetry.E2", Unit.PER_UNIT, -0.5, 0.5, "Error of the voltage droop"),
  GRID_OMEGA(
      "Telemetry.GridOmega",
      Unit.HERTZ,
      0.9,
      1.1,
      "Grid frequency, estimated from the inverter's measurements"),
  GRID_V(
      "Telemetry.GridV",
      Unit.VOLT,
      0,
      1.5,
      "Grid voltage, estimated from the inverter's measurements"),
  RAMP(
      "Telemetry.Ramp",
      Unit.NONE,
      0,
      1,
      "Share of the setpoints in effect during a start or a stop"),
  LATENCY(
      "Timing.Latency",
      Unit.SECOND,
      0,
      1,
      "From the cycle's due time to the write's acknowledgement"),
  LATENESS("Timing.Lateness", Unit.SECOND, 0, 1, "From the cycle's due time to its start"),
  ROUND_TRIP("Timing.RoundTrip", Unit.SECOND, 0, 1, "Duration of the read"),
  LINK_DELAY(
      "Timing.LinkDelay",
      Unit.SECOND,
      0,
      1,
      "From the sample to the arrival of its references, without the device's own lag"),
  SAMPLE_AGE("Timing.SampleAge", Unit.SECOND, 0, 1, "Age of the newest usable sample"),
  CYCLES("Timing.Cycles", Unit.NONE, 0, 1e12, "Cycles completed"),
  MISSED_CYCLES(
      "Timing.MissedCycles", Unit.NONE, 0, 1e12, "Cycles skipped because they were overdue"),
  LIMITING("Telemetry.Limiting", Unit.NONE, 0, 1, "1 while the limiter overrides the law"),
  ISLANDED("Telemetry.Islanded", Unit.NONE, 0, 1, "1 while the converter forms an island");

  public static final List<Signal> ALL = List.of(values());

  private final String path;
  private final Unit siUnit;
  private final double low;
  private final double high;
  private final String description;

  Signal(String path, Unit siUnit, double low, double high, String description) {
    this.path = path;
    this.siUnit = siUnit;
    this.low = low;
    this.high = high;
    this.description = description;
  }

  /** The dotted name, which is also the OPC UA identifier. */
  public String path() {
    return path;
  }

  /** The last part of the path. */
  public String shortName() {
    return path.substring(path.indexOf('.') + 1);
  }

  /** The unit that the value is published in. */
  public Unit unit() {
    return hasSiTwin() ? Unit.PER_UNIT : siUnit;
  }

  public Unit siUnit() {
    return siUnit;
  }

  public boolean hasSiTwin() {
    return switch (siUnit) {
      case WATT, VAR, VOLT, AMPERE, HERTZ -> true;
      case NONE, PER_UNIT, RADIAN, SECOND, PER_SECOND -> false;
    };
  }

  /** The span that a display should allow for. */
  public Range range() {
    return new Range(low, high);
  }

  /** Whether the value comes from the inverter's data, and so is only as good as that. */
  public boolean isMeasured() {
    return path.startsWith("Telemetry.");
  }

  public String description() {
    return description;
  }
}
