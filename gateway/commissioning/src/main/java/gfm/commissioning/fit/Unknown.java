package gfm.commissioning.fit;

import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import java.util.List;

/** What the fit looks for. Each has a prior, which decides where the data do not. */
enum Unknown {
  RESISTANCE(Parameter.RESISTANCE, Form.MAGNITUDE, 0.01, 0.3),
  REACTANCE(Parameter.REACTANCE, Form.LOGARITHM, 0.2, 2),
  OUTPUT_RESISTANCE(Parameter.OUTPUT_RESISTANCE, Form.PLAIN, 0, 0.1),
  OUTPUT_REACTANCE(Parameter.OUTPUT_REACTANCE, Form.PLAIN, 0, 0.3),
  EXTRA_INDUCTANCE(Parameter.EXTRA_INDUCTANCE, Form.PLAIN, 0, 0.15),
  REACTANCE_LAG(Parameter.REACTANCE_LAG, Form.PLAIN, 0, 0.0007),
  TRANSIENT_RESISTANCE(Parameter.TRANSIENT_RESISTANCE, Form.PLAIN, 0.02, 0.5),
  INNER_CORNER(Parameter.INNER_CORNER, Form.LOGARITHM, 200, 0.8),
  OWN_DP(Parameter.OWN_DP, Form.PLAIN, 0, 0.05),
  OWN_DQ(Parameter.OWN_DQ, Form.PLAIN, 0, 0.06),
  OWN_DROOP_FILTER(Parameter.OWN_DROOP_FILTER, Form.LOGARITHM, 0.025, 1),
  DELAY(Parameter.DELAY, Form.MAGNITUDE, 0.0005, 0.05),
  REFERENCE_LAG(Parameter.REFERENCE_LAG, Form.MAGNITUDE, 0.0002, 0.005);

  /** How the value follows from x, its distance from the prior in standard deviations. */
  private enum Form {
    PLAIN,
    MAGNITUDE,
    LOGARITHM
  }

  static final List<Unknown> ALL = List.of(values());

  final Parameter parameter;
  private final Form form;
  private final double usual;
  private final double spread;

  Unknown(Parameter parameter, Form form, double usual, double spread) {
    this.parameter = parameter;
    this.form = form;
    this.usual = usual;
    this.spread = spread;
  }

  double valueAt(double x) {
    return switch (form) {
      case PLAIN -> usual + spread * x;
      case MAGNITUDE -> Math.abs(usual + spread * x);
      case LOGARITHM -> usual * Math.exp(new Range(-8, 6).clamp(spread * x));
    };
  }

  double coordinateOf(double value) {
    return (form == Form.LOGARITHM
            ? Math.log(Math.max(0.01 * usual, value) / usual)
            : value - usual)
        / spread;
  }

  /** How much the value changes with x. */
  double slopeAt(double x) {
    return form == Form.LOGARITHM ? spread * valueAt(x) : spread;
  }
}
