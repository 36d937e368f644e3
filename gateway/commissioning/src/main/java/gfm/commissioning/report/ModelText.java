package gfm.commissioning.report;

import gfm.control.Bases;
import gfm.cycle.parameter.Parameter;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A measured model in an engineer's words. */
public final class ModelText {
  private ModelText() {}

  /** What was measured, by label. Each uncertainty is two standard errors. */
  public static Map<String, String> findings(MeasuredModel model) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Resistance of the line", value(model, Parameter.RESISTANCE, 1, 4, "pu"));
    rows.put("Reactance of the line", value(model, Parameter.REACTANCE, 1, 4, "pu"));
    rows.put("Grid voltage", value(model.gridVoltagePu(), 1, 4, "pu"));
    rows.put("Short-circuit ratio", String.format(Locale.ROOT, "%.2f", shortCircuitRatio(model)));
    rows.put("Output resistance", value(model, Parameter.OUTPUT_RESISTANCE, 1, 4, "pu"));
    rows.put("Output reactance", value(model, Parameter.OUTPUT_REACTANCE, 1, 4, "pu"));
    rows.put("Own frequency droop", droop(model, Parameter.OWN_DP));
    rows.put("Own voltage droop", droop(model, Parameter.OWN_DQ));
    if (hasDroops(model)) {
      rows.put("Filter of its droops", value(model, Parameter.OWN_DROOP_FILTER, 1e3, 1, "ms"));
    }
    rows.put(
        "Loop delay",
        value(model, Parameter.DELAY, 1e3, 1, "ms")
            + ", with a sample every "
            + Text.number(1e3 * model.get(Parameter.SAMPLE_INTERVAL), 3)
            + " ms");
    rows.put("Inner loop's bandwidth", bandwidth(model));
    rows.put("Error on fresh data", Text.number(100 * model.freshDataError(), 2) + " %");
    return rows;
  }

  public static double shortCircuitRatio(MeasuredModel model) {
    return 1 / Math.hypot(model.get(Parameter.RESISTANCE), model.get(Parameter.REACTANCE));
  }

  private static String droop(MeasuredModel model, Parameter droop) {
    return model.get(droop) == 0 ? "none found" : value(model, droop, 100, 2, "%");
  }

  private static boolean hasDroops(MeasuredModel model) {
    return model.get(Parameter.OWN_DP) != 0 || model.get(Parameter.OWN_DQ) != 0;
  }

  private static String bandwidth(MeasuredModel model) {
    MeasuredModel.Estimate hertz = model.bandwidthHertz();
    double highest =
        model.responses().get(0).points().stream()
            .mapToDouble(MeasuredModel.Point::hertz)
            .max()
            .orElse(0);
    return hertz.value() > highest && !(hertz.uncertainty() < hertz.value() / 3)
        ? "above " + Text.number(highest, 2) + " Hz, which is all that this link shows"
        : value(hertz, 1, 1, "Hz") + " on this line";
  }

  /**
   * The keys that describe this hardware in a stand file. Values within their uncertainty of zero
   * are left out.
   */
  public static String standFile(MeasuredModel model, Bases bases, double linkDelaySeconds) {
    StringBuilder yaml =
        new StringBuilder(
            "line: {resistance: "
                + Text.number(model.get(Parameter.RESISTANCE) * bases.impedanceOhms(), 3)
                + " ohm, inductance: "
                + Text.number(1e3 * model.get(Parameter.REACTANCE) * bases.inductanceHenries(), 4)
                + " mH}\ninverter:\n");
    double delay = Math.max(0, model.get(Parameter.DELAY) - linkDelaySeconds);
    yaml.append(String.format(Locale.ROOT, "  delay: %.1f ms\n", 1e3 * delay));
    if (hasDroops(model)) {
      yaml.append(
          "  droop: {dp: "
              + Text.number(100 * model.get(Parameter.OWN_DP), 4)
              + " %, dq: "
              + Text.number(100 * model.get(Parameter.OWN_DQ), 3)
              + " %, filter: "
              + Text.number(1e3 * model.get(Parameter.OWN_DROOP_FILTER), 2)
              + " ms}\n");
    }
    double resistance = significant(model, Parameter.OUTPUT_RESISTANCE);
    double reactance = significant(model, Parameter.OUTPUT_REACTANCE);
    if (resistance > 0 || reactance > 0) {
      yaml.append(
          "  output-impedance: {resistance: "
              + Text.number(resistance, 3)
              + " pu, reactance: "
              + Text.number(reactance, 3)
              + " pu}\n");
    }
    return yaml.toString();
  }

  private static double significant(MeasuredModel model, Parameter parameter) {
    return model.get(parameter) > Math.max(0.005, model.uncertainty(parameter))
        ? model.get(parameter)
        : 0;
  }

  private static String value(
      MeasuredModel model, Parameter parameter, double factor, int decimals, String unit) {
    return value(model.estimate(parameter), factor, decimals, unit);
  }

  private static String value(
      MeasuredModel.Estimate estimate, double factor, int decimals, String unit) {
    String number = "%." + decimals + "f";
    return String.format(
        Locale.ROOT,
        number + " ± " + number + " %s",
        factor * estimate.value(),
        Math.max(Math.pow(10, -decimals), factor * estimate.uncertainty()),
        unit);
  }
}
