package gfm.commissioning.report;

import gfm.control.Analysis;
import gfm.control.OpenLoop;
import gfm.control.Range;
import gfm.station.design.Bode;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The loop's Bode plot, and a measurement's frequency responses. */
final class FrequencyCharts {
  private FrequencyCharts() {}

  /** The magnitude and the phase of the loop through ω_u. The titles give the margins. */
  static List<Chart> openLoop(Analysis analysis) {
    OpenLoop loop = analysis.stability().openLoop();
    Bode bode = Bode.of(loop);
    boolean stable = analysis.stability().isStable();
    String gain =
        stable ? "gain margin " + margin(20 * Math.log10(loop.gainMargin()), "dB") : "unstable";
    String phase =
        stable
            ? "phase margin "
                + margin(Math.toDegrees(loop.phaseMarginRadians()), "deg")
                + ", delay margin "
                + margin(1e3 * analysis.delayMarginSeconds(), "ms")
            : "unstable";
    return List.of(
        Chart.overFrequency(
                "Open loop: " + gain,
                bode.hertz(),
                "magnitude (dB)",
                around(bode.decibels(), new Range(-80, 80)))
            .level(0)
            .curve(
                "through ω_u, with the loop through E_u closed",
                Chart.Style.SOLID,
                bode.hertz(),
                bode.decibels()),
        Chart.overFrequency(
                "Open loop: " + phase,
                bode.hertz(),
                "phase (deg)",
                around(bode.degrees(), new Range(-540, 180)))
            .level(-180)
            .curve("", Chart.Style.SOLID, bode.hertz(), bode.degrees()));
  }

  private static String margin(double value, String unit) {
    return Double.isFinite(value) ? Text.number(value, 3) + " " + unit : "unlimited";
  }

  /** The magnitudes, the phases and the coherences of the two main responses. */
  static List<Chart> measured(MeasuredModel model) {
    List<MeasuredModel.Response> responses = model.mainResponses();
    return Stream.of(
            responses.stream().map(each -> compared(each, "magnitude (dB)", Bode::decibels)),
            responses.stream().map(each -> compared(each, "phase (deg)", Bode::degrees)),
            responses.stream().map(FrequencyCharts::coherence))
        .flatMap(charts -> charts)
        .toList();
  }

  private static Chart compared(
      MeasuredModel.Response response, String label, Function<Bode, List<Double>> part) {
    Bode measured = response.measured();
    List<Double> modelled = part.apply(response.modelled());
    Range span =
        Chart.around(
            Stream.concat(part.apply(measured).stream(), modelled.stream())
                .mapToDouble(value -> value));
    return Chart.overFrequency(title(response), measured.hertz(), label, span)
        .curve("model", Chart.Style.SOLID, measured.hertz(), modelled)
        .curve("measured", Chart.Style.DOTS, measured.hertz(), part.apply(measured));
  }

  private static Chart coherence(MeasuredModel.Response response) {
    List<Double> hertz = response.measured().hertz();
    return Chart.overFrequency(title(response), hertz, "coherence", new Range(0, 1.05))
        .curve(
            "",
            Chart.Style.DOTS,
            hertz,
            response.points().stream().map(MeasuredModel.Point::coherence).toList());
  }

  private static String title(MeasuredModel.Response response) {
    return "Converter and line: " + response.name().replace("omega", "ω");
  }

  private static Range around(List<Double> values, Range bounds) {
    return Chart.around(values.stream().mapToDouble(bounds::clamp));
  }
}
