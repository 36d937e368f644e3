package gfm.cli;

import gfm.cli.common.AnalysisText;
import gfm.cli.common.ExitStatus;
import gfm.cli.common.JsonOption;
import gfm.cli.common.ModelOption;
import gfm.cli.common.OutputFormat;
import gfm.cli.common.StandCommand;
import gfm.commissioning.report.DesignPlot;
import gfm.commissioning.report.LoopExport;
import gfm.commissioning.report.ModelText;
import gfm.commissioning.report.Raster;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.control.Complex;
import gfm.control.Design;
import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.LinearModel;
import gfm.control.LoopModel;
import gfm.control.Method;
import gfm.control.OperatingPoint;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Sensitivities;
import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameters;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import gfm.station.design.Preview;
import gfm.support.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "design",
    description = "Shows the paper's four design steps and what the gains will do on this link.")
final class DesignCommand extends StandCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @CommandLine.Mixin private ModelOption measured = new ModelOption();

  @CommandLine.Option(
      names = "--plot",
      paramLabel = "FILE",
      description =
          "Draws the poles, the step, the Bode plot and any measured responses, as .svg, .png or .jpg.")
  private @Nullable Path plot;

  @CommandLine.Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Writes the model, the gains and their responses to a .csv or .mat file.")
  private @Nullable Path export;

  @Override
  public Integer call() throws ConfigException, IOException {
    OutputFormat.require(
        "--plot", plot, Stream.concat(Stream.of("", "svg"), Raster.FORMATS.stream()).toList());
    OutputFormat.require("--export", export, LoopExport.FORMATS);
    Stand stand = stand();
    List<String> cautions = new ArrayList<>(stand.cautions());
    Optional<MeasuredModel> converter = measured.read(stand, cautions);
    cautions.forEach(caution -> err().println("warning: " + caution));
    Parameters parameters = stand.designed(converter);
    LoopModel loop = stand.settings().loop(parameters, Grid.NOMINAL);
    LinearModel model = paperModel(stand, loop);
    Preview preview = stand.designer().analyse(parameters, OperatingConditions.AT_REST);
    // The paper's model says nothing of these gains on any other converter.
    List<Complex> continuous =
        loop.isIdeal() ? model.poles(parameters.tuning().gains()) : List.of();
    Map<String, @Nullable Object> view =
        Json.object(
            "name",
            stand.name(),
            "delta0",
            model.point().deltaRadians(),
            "v0",
            model.point().voltage(),
            "p0",
            model.point().p(),
            "q0",
            model.point().q(),
            "sensitivities",
            model.sensitivities(),
            "a",
            model.a(),
            "b",
            model.b(),
            "fc",
            model.fc(),
            "poles",
            JsonViews.poles(
                loop.isIdeal()
                    ? designPoles(parameters, loop, model)
                    : preview.analysis().stream()
                        .flatMap(each -> each.stability().poles().stream())
                        .limit(3)
                        .toList()),
            "measuredAt",
            converter.map(MeasuredModel::measuredAt).orElse(null));
    view.putAll(JsonViews.preview(preview));
    if (preview.analysis().isPresent()) {
      writeFiles(
          stand, continuous, new LoopExport(loop, parameters, preview.analysis().get(), converter));
    }
    if (json.isWanted()) {
      out().println(Json.pretty(view));
    } else {
      printSteps(stand, parameters, model, converter);
      AnalysisText.print(out(), Json.tree(view));
    }
    return preview.refusal().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private void writeFiles(Stand stand, List<Complex> continuous, LoopExport design)
      throws IOException {
    if (plot != null) {
      String svg = DesignPlot.svg(stand.name(), continuous, design.analysis(), design.measured());
      String format = OutputFormat.of(plot);
      Files.write(
          plot,
          Raster.FORMATS.contains(format)
              ? Raster.of(svg, format)
              : svg.getBytes(StandardCharsets.UTF_8));
    }
    if (export != null) {
      Files.write(export, design.as(OutputFormat.of(export)));
    }
  }

  private static LinearModel paperModel(Stand stand, LoopModel loop) throws ConfigException {
    try {
      return LinearModel.at(loop.plant(), stand.control().setpoints());
    } catch (DesignException e) {
      throw new ConfigException(stand.file() + ": design: " + e.getMessage());
    }
  }

  /** The three poles on the model that the method designs for. */
  private static List<Complex> designPoles(Parameters designed, LoopModel loop, LinearModel model) {
    return designed.ask().method() == DesignMethod.SAMPLED
        ? new Design(model, designed.tuning()).sampledPoles(loop.sampling())
        : model.poles(designed.tuning().gains());
  }

  private void printSteps(
      Stand stand, Parameters designed, LinearModel model, Optional<MeasuredModel> converter) {
    LoopModel loop = stand.settings().loop(designed, Grid.NOMINAL);
    Line line = loop.plant().line();
    Sampling sampling = loop.sampling();
    say(
        "%s: R = %.4f pu, X = %.4f pu, short-circuit ratio %.2f, %s droops",
        stand.name(),
        line.resistancePu(),
        line.reactancePu(),
        1 / line.impedancePu(),
        stand.control().droop().pairing().label());
    say(
        "period %s ms, delay %s ms, filter %s ms",
        Text.number(1e3 * sampling.periodSeconds()),
        Text.number(1e3 * sampling.delaySeconds()),
        Text.number(1e3 * sampling.filterSeconds()));
    converter.ifPresent(
        found -> {
          say("%nThe model in force, measured at %s", found.measuredAt());
          ModelText.findings(found).forEach((label, value) -> say("  %-24s %s", label, value));
        });
    say(
        "%nStep 1: specification%n  %s",
        specification(designed, stand.control().weights(), loop.isIdeal()));
    OperatingPoint point = model.point();
    Sensitivities s = model.sensitivities();
    say("%nStep 2: linearisation");
    say(
        "  δ0 = %.4f rad, V0 = %.4f, p0 = %.4f, q0 = %.4f",
        point.deltaRadians(), point.voltage(), point.p(), point.q());
    say(
        "  k_pδ = %.4f, k_pV = %.4f, k_qδ = %.4f, k_qV = %.4f",
        s.kpDelta(), s.kpV(), s.kqDelta(), s.kqV());
    for (int row = 0; row < 3; row++) {
      say(
          "  %s [0 0 %8.4f]   %s [%9.4f %8.4f]",
          row == 1 ? "A =" : "   ",
          model.a()[row][2],
          row == 1 ? "B =" : "   ",
          model.b()[row][0],
          model.b()[row][1]);
    }
    say("%nStep 3: controllability%n  F_c = %.4f, so the loop is controllable", model.fc());
    say("%nStep 4: gains");
  }

  private static String specification(Parameters designed, Method.Lqr lqr, boolean ideal) {
    Ask ask = designed.ask();
    if (ask.method() == DesignMethod.LQR) {
      return "LQR with Q = diag"
          + numbers(lqr.q1(), lqr.q2(), lqr.q3())
          + " and R = diag"
          + numbers(lqr.r1(), lqr.r2());
    }
    if (!ask.method().placesPoles()) {
      return ask.describe();
    }
    PoleSpec spec = designed.spec();
    return String.format(
        Locale.ROOT,
        "%s%n  a step of %s with %.1f %% overshoot and a settling time of %s s%n  poles %.3f ± %.3fj and %s, %s",
        ask.describe(),
        designed.droop().pairing() == Droop.Pairing.P_F_Q_V ? "p" : "q",
        spec.overshootPercent(),
        Text.number(spec.settlingSeconds(), 4),
        spec.dominantPole().re(),
        spec.dominantPole().im(),
        Text.number(-spec.thirdPole(), 4),
        !ideal
            ? "whose step the gains are fitted to, on this converter's model"
            : ask.method() == DesignMethod.PAPER
                ? "placed on the paper's continuous model"
                : "placed on the sampled loop, and corrected where the step needs it");
  }

  private static String numbers(double... values) {
    return DoubleStream.of(values)
        .mapToObj(Text::number)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
