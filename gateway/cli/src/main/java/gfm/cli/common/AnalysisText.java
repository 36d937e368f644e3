package gfm.cli.common;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.support.Text;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * Prints a preview as text. It reads the JSON form, so a local design and the daemon's preview are
 * printed the same way.
 */
public final class AnalysisText {
  private static final int MAX_POLES_SHOWN = 5;

  private AnalysisText() {}

  public static void print(PrintWriter out, JsonNode view) {
    out.printf(
        Locale.ROOT,
        "  k_p = %.4f, k_q = %.4f%n",
        view.path("kp").asDouble(),
        view.path("kq").asDouble());
    for (int row = 0; row < 2; row++) {
      JsonNode k = view.path("gains").path(row);
      out.printf(
          Locale.ROOT,
          "  %s [%8.4f %8.4f %8.4f]%n",
          row == 0 ? "K =" : "   ",
          k.path(0).asDouble(),
          k.path(1).asDouble(),
          k.path(2).asDouble());
    }
    out.printf("  equivalent inertia H = %s%n", margin(view.path("inertiaSeconds"), 1, " s"));
    if (view.has("loopPoles")) {
      out.printf("%nAnalysis of the sampled loop, with the line's own dynamics%n");
      printPoles(out, view.path("loopPoles"));
    }
    if (view.path("stable").asBoolean()) {
      printStep(out, "p", view.path("step"), view);
      printStep(out, "q", view.path("reactiveStep"), view.path("reactiveStep"));
      out.printf(
          "  gain margin %s, phase margin %s, delay margin %s%n",
          margin(view.path("gainMarginDb"), 1, " dB"),
          margin(view.path("phaseMarginDegrees"), 1, "°"),
          margin(view.path("delayMarginSeconds"), 1e3, " ms"));
      out.printf(
          "  stable for a line impedance from %s to %s pu%n",
          Text.number(view.at("/stableImpedancePu/min").asDouble(), 3),
          Text.number(view.at("/stableImpedancePu/max").asDouble(), 3));
      JsonNode ramp = view.path("steepestRampHertzPerSecond");
      out.println(
          ramp.isNumber()
              ? "  the limiter holds a frequency ramp of up to "
                  + Text.number(ramp.asDouble(), 2)
                  + " Hz/s on this link"
              : "  the limiter is off, so the current is not held when the grid's frequency moves");
    }
    out.printf(
        "%n%s%n",
        view.path("accepted").asBoolean()
            ? "The gate accepts these gains."
            : "The gate refuses these gains. " + view.path("refusal").asText());
    view.path("cautions").forEach(caution -> out.println("warning: " + caution.asText()));
    out.flush();
  }

  private static void printStep(PrintWriter out, String power, JsonNode step, JsonNode figures) {
    out.printf(
        Locale.ROOT,
        "  predicted step of %s from %.2f to %.2f: %s%n",
        power,
        step.path("from").asDouble(),
        step.path("to").asDouble(),
        figures.path("settlingSeconds").isNumber()
            ? String.format(
                Locale.ROOT,
                "overshoot %.1f %%, settling %.2f s",
                figures.path("overshootPercent").asDouble(),
                figures.path("settlingSeconds").asDouble())
            : "does not settle");
  }

  /** A measured model's findings, and its keys for the stand file. */
  public static void printModel(PrintWriter out, JsonNode model) {
    model
        .path("findings")
        .properties()
        .forEach(row -> out.printf("  %-24s %s%n", row.getKey(), row.getValue().asText()));
    out.printf("%nFor the stand file:%n%s", model.path("standFile").asText().indent(2));
    out.flush();
  }

  private static String margin(JsonNode value, double factor, String unit) {
    return value.isNumber() ? Text.number(factor * value.asDouble(), 3) + unit : "unlimited";
  }

  private static void printPoles(PrintWriter out, JsonNode poles) {
    int shown = 0;
    for (JsonNode pole : poles) {
      double im = pole.path("im").asDouble();
      if (im >= 0 && shown++ < MAX_POLES_SHOWN) {
        out.printf(
            Locale.ROOT,
            "  pole %9.3f%s%n",
            pole.path("re").asDouble(),
            im == 0
                ? ""
                : String.format(
                    Locale.ROOT,
                    " ± %7.3fj   damping %.3f, %s Hz",
                    im,
                    pole.path("damping").asDouble(),
                    Text.number(im / (2 * Math.PI), 3)));
      }
    }
  }
}
