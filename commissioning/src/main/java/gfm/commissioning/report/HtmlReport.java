package gfm.commissioning.report;

import gfm.commissioning.PlanOutcome;
import gfm.control.PoleSpec;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.support.Text;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An outcome as one HTML file that needs nothing else, and prints on A4 or Letter. */
public final class HtmlReport {
  private static final String STYLE =
      """
      body { font: 14px/1.45 system-ui, sans-serif; color: #222; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
      h1 { margin: 0; font-size: 1.6rem; overflow-wrap: anywhere }
      h2 { font-size: 1.1rem; margin: 1.6rem 0 .5rem; break-after: avoid }
      table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
      th, td { text-align: left; vertical-align: top; padding: .25rem .6rem .25rem 0; border-bottom: 1px solid #ddd }
      th { font-weight: 600; white-space: nowrap }
      tr, section { break-inside: avoid }
      .verdict { border: 2px solid; padding: .6rem .9rem; margin: 1rem 0; font-size: 1.1rem; color: #1c6b35 }
      .fail { color: #b3261e; font-weight: 600 }
      section { display: grid; grid-template-columns: 3fr 2fr; gap: 1rem; align-items: center; margin: .6rem 0 }
      section svg { width: 100%; height: auto }
      section table { font-size: 12px }
      section.pair { grid-template-columns: 1fr 1fr }
      footer { display: flex; gap: 2rem; margin-top: 4rem; break-inside: avoid }
      footer span { flex: 1; border-top: 1px solid #222; padding-top: .2rem; color: #555 }
      @page { margin: 16mm }
      @media print { body { margin: 0; max-width: none; font-size: 12px } }
      """;

  /**
   * It uses borders and text, because printers omit backgrounds. The watermark's position is fixed,
   * so it prints on every page.
   */
  private static final String SIMULATED_STYLE =
      """
      .simulated { border: 4px dashed #222; padding: .6rem .9rem; margin: 1rem 0; font-size: 1.1rem; font-weight: 700 }
      .watermark { position: fixed; top: 40%; left: 0; right: 0; text-align: center; font-size: 14vw; font-weight: 700; color: #000; opacity: .12; transform: rotate(-30deg); pointer-events: none }
      """;

  private static final String SIMULATED_NOTICE =
      "<p class=\"simulated\">SIMULATED. This plan ran against the virtual stand. No hardware was tested, so this report cannot be signed.</p>\n";
  private static final String WATERMARK =
      "<div class=\"watermark\" aria-hidden=\"true\">SIMULATED</div>\n";
  private static final String SIGNATURES =
      "<footer><span>Approved by</span><span>Date</span><span>Signature</span></footer>\n";

  private HtmlReport() {}

  public static String of(PlanOutcome outcome) {
    boolean simulated = outcome.simulated();
    String title = (simulated ? "SIMULATED: " : "") + Markup.escape(outcome.plan());
    StringBuilder html =
        new StringBuilder(
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>")
            .append(title)
            .append("</title><style>\n")
            .append(STYLE)
            .append(simulated ? SIMULATED_STYLE : "")
            .append("</style></head><body>\n<h1>")
            .append(title)
            .append("</h1>\n")
            .append(simulated ? SIMULATED_NOTICE + WATERMARK : "")
            .append("<div>Test report, started ")
            .append(outcome.started().truncatedTo(ChronoUnit.SECONDS))
            .append(", ")
            .append(Math.round(outcome.seconds()))
            .append(" s</div>\n")
            .append("<p class=\"verdict")
            .append(outcome.passed() ? "\"><b>✓ Passed.</b> " : " fail\"><b>✗ Failed.</b> ")
            .append(outcome.count(PlanOutcome.Verdict.PASSED))
            .append(" of ")
            .append(outcome.checks().size())
            .append(" checks passed")
            .append(simulated ? " in simulation. " : ". ")
            .append(
                outcome.count(PlanOutcome.Verdict.NOT_JUDGED) == 0
                    ? ""
                    : outcome.count(PlanOutcome.Verdict.NOT_JUDGED) + " could not be judged. ")
            .append(
                outcome.ending().isEmpty()
                    ? ""
                    : "It ended early. " + Markup.escape(outcome.ending()))
            .append("</p>\n")
            .append(
                outcome.note().isEmpty()
                    ? ""
                    : "<p><b>" + Markup.escape(outcome.note()) + "</b></p>\n")
            .append("<h2>Checks</h2>\n")
            .append(checks(outcome.parts(), part -> part.event().isEmpty()));
    if (outcome.parts().stream().anyMatch(part -> part.response().isPresent())) {
      html.append("<h2>Responses</h2>\n");
    }
    for (PlanOutcome.Part part : outcome.parts()) {
      part.response()
          .ifPresent(
              response ->
                  html.append("<section>")
                      .append(chart(part.title(), response).svg(0, 0))
                      .append(table(gains(part.parameters())))
                      .append("</section>\n"));
    }
    outcome
        .parts()
        .forEach(part -> part.event().ifPresent(event -> appendEvent(html, part, event)));
    outcome.loop().ifPresent(loop -> appendLoop(html, loop));
    return html.append("<h2>Configuration and timing</h2>\n")
        .append(table(outcome.facts()))
        .append(simulated ? SIMULATED_NOTICE : SIGNATURES)
        .append("</body></html>\n")
        .toString();
  }

  private static String checks(
      List<PlanOutcome.Part> parts, Predicate<PlanOutcome.Part> showsSource) {
    StringBuilder html =
        new StringBuilder(
            "<table><thead><tr><th>Step<th>Check<th>Expected<th>Measured<th>Result</tr></thead>\n");
    for (PlanOutcome.Part part : parts) {
      for (int i = 0; i < part.checks().size(); i++) {
        PlanOutcome.Check check = part.checks().get(i);
        html.append(check.failed() ? "<tr class=\"fail\">" : "<tr>");
        Stream.of(
                i == 0 ? part.title() : "",
                check.what(),
                check.expected(),
                check.measured(),
                check.passed() ? "✓ pass" : check.failed() ? "✗ FAIL" : "? not judged")
            .forEach(cell -> html.append("<td>").append(Markup.escape(cell)));
        html.append("</tr>\n");
      }
      if (showsSource.test(part) && !part.source().isEmpty() && !part.checks().isEmpty()) {
        html.append("<tr><td><td colspan=\"4\"><i>Source: ")
            .append(Markup.escape(part.source()))
            .append("</i></tr>\n");
      }
    }
    return html.append("</table>\n").toString();
  }

  private static void appendEvent(
      StringBuilder html, PlanOutcome.Part part, PlanOutcome.Event event) {
    html.append("<h2>")
        .append(Markup.escape(part.title()))
        .append("</h2>\n")
        .append(event.remark().isEmpty() ? "" : "<p>" + Markup.escape(event.remark()) + "</p>\n")
        .append(part.checks().isEmpty() ? "" : checks(List.of(part), any -> true));
    appendInPairs(html, EventCharts.of(event));
  }

  private static void appendLoop(StringBuilder html, PlanOutcome.Loop loop) {
    loop.model()
        .ifPresent(
            model -> {
              html.append("<h2>The converter, as measured at ")
                  .append(model.measuredAt())
                  .append("</h2>\n")
                  .append(table(ModelText.findings(model)));
              appendInPairs(html, FrequencyCharts.measured(model));
            });
    html.append("<h2>The loop at the last step, as predicted</h2>\n");
    appendInPairs(
        html, DesignPlot.charts("the loop", List.of(), loop.analysis(), Optional.empty()));
  }

  private static void appendInPairs(StringBuilder html, List<Chart> charts) {
    for (int i = 0; i < charts.size(); i += 2) {
      html.append("<section class=\"pair\">")
          .append(charts.get(i).svg(0, 0))
          .append(i + 1 < charts.size() ? charts.get(i + 1).svg(0, 0) : "")
          .append("</section>\n");
    }
  }

  private static Chart chart(String title, PlanOutcome.Response response) {
    StepResponse measured = response.measured();
    double[] values = measured.values();
    Range span =
        Chart.around(
            DoubleStream.concat(
                Arrays.stream(values),
                response.predicted().stream()
                    .flatMapToDouble(predicted -> Arrays.stream(predicted.values()))));
    Chart chart =
        new Chart(
                title,
                "time (s)",
                new Range(0, values.length * measured.intervalSeconds()),
                response.signal() + " (pu)",
                span)
            .line("measured", Chart.Style.SOLID, 0, measured.intervalSeconds(), values);
    response
        .predicted()
        .ifPresent(
            predicted ->
                chart.line(
                    predicted.values().length > 2 ? "predicted" : "predicted level",
                    Chart.Style.DASHED,
                    0,
                    predicted.intervalSeconds(),
                    predicted.values()));
    return chart;
  }

  private static Map<String, String> gains(Parameters parameters) {
    Map<String, String> rows = new LinkedHashMap<>();
    BiConsumer<String, List<Parameter>> row =
        (label, which) ->
            rows.put(
                label,
                which.stream()
                    .map(each -> String.format(Locale.ROOT, "%.4f", parameters.get(each)))
                    .collect(Collectors.joining(", ")));
    row.accept("k11, k12, k13", Parameter.K.subList(0, 3));
    row.accept("k21, k22, k23", Parameter.K.subList(3, 6));
    row.accept("kp, kq", List.of(Parameter.KP, Parameter.KQ));
    row.accept("Dp, Dq", List.of(Parameter.DP, Parameter.DQ));
    row.accept("R, X (pu)", List.of(Parameter.RESISTANCE, Parameter.REACTANCE));
    PoleSpec spec = parameters.spec();
    rows.put(
        "Designed for",
        "ξ "
            + Text.number(spec.damping(), 3)
            + ", "
            + Text.number(spec.settlingSeconds(), 3)
            + " s, pole −"
            + Text.number(spec.thirdPole(), 3));
    return rows;
  }

  private static String table(Map<String, String> rows) {
    return rows.entrySet().stream()
        .map(
            row ->
                "<tr><th>"
                    + Markup.escape(row.getKey())
                    + "<td>"
                    + Markup.escape(row.getValue())
                    + "</tr>\n")
        .collect(Collectors.joining("", "<table>", "</table>\n"));
  }
}
