package gfm.commissioning.report;

import gfm.commissioning.PlanOutcome;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** An outcome as one HTML file that needs nothing else, and prints on A4 or Letter. */
public final class HtmlReport {
  // What report.mustache and its parts read.
  record Page(
      String plan,
      boolean simulated,
      Instant started,
      long seconds,
      Verdict verdict,
      String note,
      List<CheckRow> checkRows,
      List<StepFigure> responses,
      List<Chapter> chapters,
      List<Fact> facts) {}

  record Verdict(boolean passed, long passes, int total, long notJudged, String ending) {}

  record CheckRow(String step, PlanOutcome.Check check, String result, String source) {}

  record StepFigure(String svg, List<Fact> facts) {}

  record Chapter(
      String heading,
      String remark,
      List<CheckRow> checkRows,
      List<Fact> facts,
      List<ChartPair> chartPairs) {}

  record ChartPair(String leftSvg, String rightSvg) {}

  record Fact(String label, String value) {}

  private HtmlReport() {}

  public static String of(PlanOutcome outcome) {
    List<CheckRow> checkRows = new ArrayList<>();
    List<StepFigure> responses = new ArrayList<>();
    List<Chapter> chapters = new ArrayList<>();
    for (PlanOutcome.Part part : outcome.parts()) {
      // An event's source is given in its own chapter.
      checkRows.addAll(checkRows(part, part.event().isEmpty() ? part.source() : ""));
      part.response()
          .map(
              response ->
                  new StepFigure(
                      chart(part.title(), response).svg(0, 0), facts(gains(part.parameters()))))
          .ifPresent(responses::add);
      part.event().map(event -> eventChapter(part, event)).ifPresent(chapters::add);
    }
    outcome
        .loop()
        .flatMap(PlanOutcome.Loop::model)
        .map(HtmlReport::modelChapter)
        .ifPresent(chapters::add);
    outcome.loop().map(HtmlReport::loopChapter).ifPresent(chapters::add);
    var verdict =
        new Verdict(
            outcome.passed(),
            outcome.count(PlanOutcome.Verdict.PASSED),
            outcome.checks().size(),
            outcome.count(PlanOutcome.Verdict.NOT_JUDGED),
            outcome.ending());
    return Templates.fill(
        "report",
        new Page(
            outcome.plan(),
            outcome.simulated(),
            outcome.started().truncatedTo(ChronoUnit.SECONDS),
            Math.round(outcome.seconds()),
            verdict,
            outcome.note(),
            checkRows,
            responses,
            chapters,
            facts(outcome.facts())));
  }

  /** The step's title stands in its first row, and the source after its last. */
  private static List<CheckRow> checkRows(PlanOutcome.Part part, String source) {
    List<CheckRow> rows = new ArrayList<>();
    for (PlanOutcome.Check check : part.checks()) {
      rows.add(
          new CheckRow(
              rows.isEmpty() ? part.title() : "",
              check,
              check.passed() ? "✓ pass" : check.failed() ? "✗ FAIL" : "? not judged",
              rows.size() + 1 == part.checks().size() ? source : ""));
    }
    return rows;
  }

  private static Chapter eventChapter(PlanOutcome.Part part, PlanOutcome.Event event) {
    return new Chapter(
        part.title(),
        event.remark(),
        checkRows(part, part.source()),
        List.of(),
        pairs(EventCharts.of(event)));
  }

  private static Chapter modelChapter(MeasuredModel model) {
    return new Chapter(
        "The converter, as measured at " + model.measuredAt(),
        "",
        List.of(),
        facts(ModelText.findings(model)),
        pairs(FrequencyCharts.measured(model)));
  }

  private static Chapter loopChapter(PlanOutcome.Loop loop) {
    return new Chapter(
        "The loop at the last step, as predicted",
        "",
        List.of(),
        List.of(),
        pairs(DesignPlot.charts("the loop", List.of(), loop.analysis(), Optional.empty())));
  }

  private static List<ChartPair> pairs(List<Chart> charts) {
    List<ChartPair> pairs = new ArrayList<>();
    for (int i = 0; i < charts.size(); i += 2) {
      pairs.add(
          new ChartPair(
              charts.get(i).svg(0, 0), i + 1 < charts.size() ? charts.get(i + 1).svg(0, 0) : ""));
    }
    return pairs;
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
    rows.put("Design", parameters.ask().describe());
    rows.put("Equivalent inertia", Text.number(parameters.inertiaSeconds(), 3) + " s");
    return rows;
  }

  private static List<Fact> facts(Map<String, String> rows) {
    return rows.entrySet().stream().map(row -> new Fact(row.getKey(), row.getValue())).toList();
  }
}
