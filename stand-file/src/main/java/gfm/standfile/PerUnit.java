package gfm.standfile;

import gfm.control.Bases;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.yaml.Dimension;
import java.util.Locale;

/** The dimensions of a stand's quantities, each read in per unit of its ratings. */
public record PerUnit(Bases bases) {
  public Dimension power() {
    return Dimension.POWER.inPerUnitOf(bases.powerVa());
  }

  public Dimension reactivePower() {
    return Dimension.REACTIVE_POWER.inPerUnitOf(bases.powerVa());
  }

  public Dimension voltage() {
    return Dimension.VOLTAGE.inPerUnitOf(bases.voltageVolts());
  }

  public Dimension current() {
    return Dimension.CURRENT.inPerUnitOf(bases.currentAmps());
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

  /** How a value for this parameter may be written. */
  public Dimension of(Parameter parameter) {
    return switch (parameter) {
      case P_SET, P0 -> power();
      case Q_SET, Q0 -> reactivePower();
      case V_SET -> voltage();
      case OMEGA_SET -> frequency();
      case RESISTANCE -> impedance();
      case REACTANCE ->
          impedance()
              .and("mH", 1e-3 / bases.inductanceHenries())
              .and("H", 1 / bases.inductanceHenries());
      case SETTLING -> Dimension.TIME;
      case THIRD_POLE -> Dimension.RATE;
      case DP, DQ -> Dimension.RATIO;
      case K11, K12, K13, K21, K22, K23, KP, KQ, DAMPING, DELTA0 -> Dimension.of("");
    };
  }

  /** A parameter's key in a file. */
  public static String keyOf(Parameter parameter) {
    return switch (parameter) {
      case V_SET -> "voltage";
      case OMEGA_SET -> "frequency";
      default ->
          parameter.shortName().replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    };
  }
}
