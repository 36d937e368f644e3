package gfm.standfile.quantity;

import gfm.control.Bases;
import gfm.control.Droop;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Quantity;
import gfm.standfile.yaml.Dimension;

/** The dimensions of a stand's quantities, each read in per unit of its ratings. */
public record PerUnit(Bases bases) {
  public Dimension power() {
    return Dimension.POWER.inPerUnitOf(bases.powerVa());
  }

  public Dimension reactivePower() {
    return Dimension.REACTIVE_POWER.inPerUnitOf(bases.powerVa());
  }

  public Dimension voltage() {
    return Dimension.RMS_VOLTAGE.inPerUnitOf(bases.voltageVolts());
  }

  public Dimension current() {
    return Dimension.RMS_CURRENT.inPerUnitOf(bases.currentAmps());
  }

  public Dimension frequency() {
    return Dimension.FREQUENCY.inPerUnitOf(bases.frequencyHz());
  }

  public Dimension impedance() {
    return Dimension.IMPEDANCE.inPerUnitOf(bases.impedanceOhms());
  }

  public Dimension inductance() {
    return Dimension.INDUCTANCE.inPerUnitOf(bases.inductanceHenries());
  }

  /** D_p, as a ratio or as the slope that it has with this pairing. */
  public Dimension activeDroop(Droop.Pairing pairing) {
    return droop(pairing == Droop.Pairing.P_F_Q_V, "W");
  }

  /** D_q, likewise. */
  public Dimension reactiveDroop(Droop.Pairing pairing) {
    return droop(pairing != Droop.Pairing.P_F_Q_V, "var");
  }

  private Dimension droop(boolean movesFrequency, String power) {
    // D = (Δf / f_n) / (ΔP / S_n), or the same with V
    String moved = movesFrequency ? "Hz/" : "V/";
    double perUnit =
        bases.powerVa() / (movesFrequency ? bases.frequencyHz() : bases.voltageVolts());
    Dimension slope =
        Dimension.RATIO
            .and(moved + power, perUnit)
            .and(moved + "k" + power, perUnit / 1e3)
            .and(moved + "M" + power, perUnit / 1e6);
    return movesFrequency
        ? slope.and("mHz/k" + power, perUnit / 1e6).and("rad/s/" + power, perUnit / (2 * Math.PI))
        : slope.and("kV/M" + power, perUnit / 1e3);
  }

  /** How a value for this parameter may be written on a stand with this pairing. */
  public Dimension of(Parameter parameter, Droop.Pairing pairing) {
    return switch (parameter) {
      case DP -> activeDroop(pairing);
      case DQ -> reactiveDroop(pairing);
      default -> of(parameter);
    };
  }

  /** How a value for this parameter may be written, whatever the pairing. */
  public Dimension of(Parameter parameter) {
    return switch (parameter) {
      case OWN_DP -> activeDroop(Droop.Pairing.P_F_Q_V);
      case OWN_DQ -> reactiveDroop(Droop.Pairing.P_F_Q_V);
      default -> of(parameter.quantity());
    };
  }

  /** How a value of this quantity may be written. */
  public Dimension of(Quantity quantity) {
    return switch (quantity) {
      case ACTIVE_POWER -> power();
      case REACTIVE_POWER -> reactivePower();
      case VOLTAGE -> voltage();
      case CURRENT -> current();
      case FREQUENCY -> frequency();
      case RESISTANCE -> impedance();
      case REACTANCE ->
          impedance()
              .and("mH", 1e-3 / bases.inductanceHenries())
              .and("H", 1 / bases.inductanceHenries());
      case PER_UNIT -> Dimension.PER_UNIT;
      case RATIO -> Dimension.RATIO;
      case ANGLE -> Dimension.ANGLE;
      case TIME -> Dimension.TIME;
      case RATE -> Dimension.RATE;
      case METHOD, NUMBER, GAIN_PER_SECOND, GAIN_PER_UNIT, GAIN_RADIANS -> Dimension.of("");
    };
  }
}
