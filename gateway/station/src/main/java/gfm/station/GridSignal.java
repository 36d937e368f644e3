package gfm.station;

import gfm.control.Bases;
import gfm.cycle.device.Point;
import gfm.cycle.parameter.Unit;
import java.util.List;

/** What is published of the grid simulator. A flag is 0 or 1. */
public enum GridSignal {
  VA("Va", Unit.VOLT, "Phase a voltage, to neutral", Point.VA_RMS),
  VB("Vb", Unit.VOLT, "Phase b voltage, to neutral", Point.VB_RMS),
  VC("Vc", Unit.VOLT, "Phase c voltage, to neutral", Point.VC_RMS),
  IA("Ia", Unit.AMPERE, "Phase a current", Point.IA_RMS),
  IB("Ib", Unit.AMPERE, "Phase b current", Point.IB_RMS),
  IC("Ic", Unit.AMPERE, "Phase c current", Point.IC_RMS),
  PA("Pa", Unit.WATT, "Phase a power into the grid simulator", Point.PA),
  PB("Pb", Unit.WATT, "Phase b power into the grid simulator", Point.PB),
  PC("Pc", Unit.WATT, "Phase c power into the grid simulator", Point.PC),
  V("V", Unit.VOLT, "Voltage, line to line", Point.V_RMS),
  I("I", Unit.AMPERE, "Current", Point.I_RMS),
  P("P", Unit.WATT, "Active power into the grid simulator", Point.P),
  Q("Q", Unit.VAR, "Reactive power into the grid simulator", Point.Q),
  OMEGA("Omega", Unit.HERTZ, "Frequency", Point.FREQUENCY),
  FAULT("Fault", Unit.NONE, "Whether its protection has acted", Point.FAULT),
  SET_V("Setpoints.V", Unit.VOLT, "Voltage setting", Point.VOLTAGE_REF),
  SET_OMEGA("Setpoints.Omega", Unit.HERTZ, "Frequency setting", Point.FREQUENCY_REF),
  OUTPUT("Setpoints.Output", Unit.NONE, "Whether its output is on", Point.ENABLE);

  private final String shortName;
  private final Unit siUnit;
  private final String description;
  private final Point point;

  GridSignal(String shortName, Unit siUnit, String description, Point point) {
    this.shortName = shortName;
    this.siUnit = siUnit;
    this.description = description;
    this.point = point;
  }

  public String path() {
    return "Grid." + shortName;
  }

  public String shortName() {
    return shortName;
  }

  /** {@link Unit#NONE} for a flag. */
  public Unit siUnit() {
    return siUnit;
  }

  public String description() {
    return description;
  }

  /** How many of its SI unit make one per unit. */
  public double base(Bases bases) {
    return siUnit.base(bases) / (point.kind() == Point.Kind.PHASE_VOLTS ? Math.sqrt(3) : 1);
  }

  Point point() {
    return point;
  }

  /** The phases from which a total is made when the device does not give it. */
  List<GridSignal> phases() {
    return switch (this) {
      case V -> List.of(VA, VB, VC);
      case I -> List.of(IA, IB, IC);
      case P -> List.of(PA, PB, PC);
      default -> List.of();
    };
  }
}
