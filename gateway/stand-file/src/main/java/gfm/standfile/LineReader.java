package gfm.standfile;

import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.quantity.LineKey;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Section;
import java.util.stream.Stream;

/** Reads a line, given by its impedance or by its short-circuit ratio. */
public final class LineReader {
  public static final Bounds SHORT_CIRCUIT_RATIOS = Bounds.between(0.1, 1000);
  public static final Bounds X_OVER_R_RATIOS = Bounds.between(0, 1e6);

  static final Line USUAL = new Line(0, 0.1);

  private final PerUnit units;

  public LineReader(PerUnit units) {
    this.units = units;
  }

  /** The line at whose end the short-circuit power is this many times the converter's rating. */
  public static Line ofRatios(double shortCircuitRatio, double xOverR) {
    // |Z| = 1 / SCR,   R = |Z| / √(1 + (X/R)²)
    double resistance = 1 / (shortCircuitRatio * Math.hypot(1, xOverR));
    return new Line(resistance, resistance * xOverR);
  }

  public Line read(Section line) {
    Stream.of(LineKey.values()).forEach(key -> key.in(line));
    return line.has("scr") ? byRatios(line) : byImpedance(line);
  }

  private static Line byRatios(Section line) {
    Stream.of("resistance", "inductance", "reactance").forEach(key -> line.notBoth("scr", key));
    return ofRatios(
        line.get("scr").number(10, SHORT_CIRCUIT_RATIOS),
        line.required("x/r", "6").number(6, X_OVER_R_RATIOS));
  }

  private Line byImpedance(Section line) {
    line.notBoth("inductance", "reactance");
    line.notBoth("resistance", "x/r");
    Bounds bounds = ParameterReader.bounds(Parameter.REACTANCE);
    double reactance =
        line.has("reactance")
            ? line.get("reactance").quantity(units.impedance(), 0.1, bounds)
            : line.required("inductance", "2.5 mH").quantity(units.inductance(), 0.1, bounds);
    double resistance =
        line.has("x/r")
            ? reactance / line.get("x/r").number(6, Bounds.between(0.01, X_OVER_R_RATIOS.max()))
            : line.get("resistance")
                .quantity(units.impedance(), 0, ParameterReader.bounds(Parameter.RESISTANCE));
    if (resistance + reactance < 1e-4) {
      line.fault(
          "the line has almost no impedance, so no power flow can be controlled. Give its resistance or its inductance.");
      return USUAL;
    }
    return new Line(resistance, reactance);
  }
}
