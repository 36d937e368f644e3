package gfm.standfile;

import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.settings.Limits;
import gfm.standfile.quantity.BareDroop;
import gfm.standfile.quantity.LineKey;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads every parameter that declares a stand key, with its declared units, bounds and default. */
final class ParameterReader {
  private final PerUnit units;
  private final Limits limits;

  ParameterReader(PerUnit units, Limits limits) {
    this.units = units;
    this.limits = limits;
  }

  Map<Parameter, Double> read(Section top) {
    Section impedance = top.at("inverter.output-impedance").section();
    LineKey.RESISTANCE.in(impedance);
    impedance.alias("reactance", List.of("x", "l", "inductance"));
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.ALL) {
      parameter
          .standKey()
          .ifPresent(key -> values.put(parameter, read(parameter, top.at(key.path()))));
    }
    return values;
  }

  static Bounds bounds(Parameter parameter) {
    return Bounds.between(parameter.bounds().min(), parameter.bounds().max());
  }

  private double read(Parameter parameter, Value value) {
    if (parameter.kind() == Parameter.Kind.SETPOINT) {
      return setpoint(parameter, value);
    }
    Dimension dimension = units.of(parameter);
    if (parameter == Parameter.OWN_DP || parameter == Parameter.OWN_DQ) {
      return BareDroop.read(value, dimension, parameter.defaultValue(), bounds(parameter));
    }
    return dimension.baseUnit().isEmpty()
        ? value.number(parameter.defaultValue(), bounds(parameter))
        : value.quantity(dimension, parameter.defaultValue(), bounds(parameter));
  }

  /** A setpoint is held to this stand's range for it, which is narrower than its bounds. */
  private double setpoint(Parameter parameter, Value value) {
    Range range = limits.range(parameter);
    double setpoint =
        value.quantity(units.of(parameter), range.clamp(parameter.defaultValue()), Bounds.ANY);
    if (!range.contains(setpoint)) {
      value.fault(
          Text.number(setpoint)
              + " pu is outside the range of "
              + Text.number(range.min())
              + " to "
              + Text.number(range.max())
              + " pu. Change it, or widen limits.setpoints."
              + parameter.key()
              + ".");
    }
    return setpoint;
  }
}
