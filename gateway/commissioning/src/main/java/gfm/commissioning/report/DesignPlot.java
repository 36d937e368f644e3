package gfm.commissioning.report;

import gfm.control.Analysis;
import gfm.control.Complex;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A design's poles, step and Bode plot, and the measurement that it was made for. */
public final class DesignPlot {
  private DesignPlot() {}

  /** A whole SVG file, two charts wide. */
  public static String svg(
      String name,
      List<Complex> continuousPoles,
      Analysis analysis,
      Optional<MeasuredModel> model) {
    List<Chart> charts = charts(name, continuousPoles, analysis, model);
    return IntStream.range(0, charts.size())
        .mapToObj(i -> charts.get(i).svg(i % 2 * Chart.WIDTH, i / 2 * Chart.HEIGHT))
        .collect(
            Collectors.joining(
                "\n",
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                    + 2 * Chart.WIDTH
                    + "\" height=\""
                    + charts.size() / 2 * Chart.HEIGHT
                    + "\">\n",
                "\n</svg>\n"));
  }

  /** Without poles of the paper's model, the slowest of the loop's set the pole map's scale. */
  static List<Chart> charts(
      String name,
      List<Complex> continuousPoles,
      Analysis analysis,
      Optional<MeasuredModel> model) {
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                poles(name, continuousPoles, analysis.stability().poles()), step(analysis.step())));
    charts.addAll(FrequencyCharts.openLoop(analysis));
    model.map(FrequencyCharts::measured).ifPresent(charts::addAll);
    return charts;
  }

  /** The line's resonance lies far off the scale, so it is drawn at the edge. */
  private static Chart poles(String name, List<Complex> continuous, List<Complex> sampled) {
    double reach =
        1.5
                * (continuous.isEmpty()
                        ? sampled.stream().sorted(Comparator.comparingDouble(Complex::abs)).limit(3)
                        : continuous.stream())
                    .mapToDouble(Complex::abs)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0)
            + 1;
    Range im = new Range(-0.7 * reach, 0.7 * reach);
    Range re =
        new Range(
            -reach,
            0.2 * reach
                + Math.max(
                    0,
                    sampled.stream()
                        .mapToDouble(Complex::re)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)));
    Chart chart =
        new Chart("Poles of " + name, "real part (1/s)", re, "imaginary part (rad/s)", im)
            .segment("", Chart.Style.GUIDE, 0, im.min(), 0, im.max())
            .points(
                continuous.isEmpty() ? "" : "paper's model", Chart.Style.LARGE_CROSSES, continuous)
            .points(
                "sampled loop",
                Chart.Style.CROSSES,
                sampled.stream().map(pole -> new Complex(pole.re(), im.clamp(pole.im()))).toList());
    return sampled.stream()
        .filter(pole -> re.contains(pole.re()) && pole.im() > im.max())
        .findFirst()
        .map(
            far ->
                chart.points(
                    "at the edge: ±" + Text.number(far.im(), 3) + "j",
                    Chart.Style.CROSSES,
                    List.of()))
        .orElse(chart);
  }

  private static Chart step(StepResponse step) {
    double[] p = step.values();
    double size = Math.abs(step.to() - step.from());
    double end =
        Math.min(p.length * step.intervalSeconds(), Math.max(0.1, 2 * step.settlingSeconds()));
    String title =
        Double.isFinite(step.settlingSeconds())
            ? "Step: "
                + Text.number(step.overshootPercent(), 3)
                + " % overshoot, settled in "
                + Text.number(step.settlingSeconds(), 3)
                + " s"
            : "Step: does not settle";
    Range shown =
        Chart.around(
            DoubleStream.concat(
                DoubleStream.of(step.to()),
                Arrays.stream(p).filter(value -> Math.abs(value - step.to()) <= 4 * size)));
    return new Chart(title, "time (s)", new Range(0, end), "p (pu)", shown)
        .line("predicted", Chart.Style.SOLID, 0, step.intervalSeconds(), p)
        .segment(
            "2 % band", Chart.Style.GUIDE, 0, step.to() + 0.02 * size, end, step.to() + 0.02 * size)
        .segment("", Chart.Style.GUIDE, 0, step.to() - 0.02 * size, end, step.to() - 0.02 * size);
  }
}
