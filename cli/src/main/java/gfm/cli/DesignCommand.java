package gfm.cli;

import gfm.commissioning.report.DesignPlot;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.control.Complex;
import gfm.control.Line;
import gfm.control.LinearModel;
import gfm.control.Method;
import gfm.control.OperatingPoint;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Sensitivities;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.OperatingConditions;
import gfm.station.TuningCommands;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "design",
    description = "Shows the paper's four design steps and what the gains will do on this link.")
final class DesignCommand extends StandCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @CommandLine.Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draws the pole map and the step response.")
  private @Nullable Path plot;

  @Override
  public Integer call() throws ConfigException, IOException {
    Stand stand = stand();
    stand.cautions().forEach(caution -> err().println("warning: " + caution));
    LinearModel model = stand.design().model();
    TuningCommands.Preview preview =
        TuningCommands.preview(stand.settings(), stand.parameters(), OperatingConditions.AT_REST);
    List<Complex> continuous = model.poles(preview.candidate().tuning().gains());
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
            JsonViews.poles(designPoles(stand, continuous)));
    view.putAll(JsonViews.preview(preview));
    if (plot != null && preview.analysis().isPresent()) {
      Files.writeString(plot, DesignPlot.svg(stand.name(), continuous, preview.analysis().get()));
    }
    if (json.isWanted()) {
      out().println(Json.pretty(view));
    } else {
      printSteps(stand, model);
      AnalysisText.print(out(), Json.tree(view));
    }
    return preview.refusal().isEmpty() ? Main.DONE : Main.FAILED;
  }

  /** The three poles on the model that the method designs for. */
  private static List<Complex> designPoles(Stand stand, List<Complex> continuous)
      throws ConfigException {
    return stand.control().method() instanceof Method.Sampled
        ? stand.design().sampledPoles(stand.settings().sampling())
        : continuous;
  }

  private void printSteps(Stand stand, LinearModel model) {
    Line line = stand.control().line();
    Sampling sampling = stand.settings().sampling();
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
    say("%nStep 1: specification%n  %s", specification(stand.control().method()));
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

  private static String specification(Method method) {
    if (method instanceof Method.Lqr lqr) {
      return "LQR with Q = diag"
          + numbers(lqr.q1(), lqr.q2(), lqr.q3())
          + " and R = diag"
          + numbers(lqr.r1(), lqr.r2());
    }
    if (method instanceof Method.Swing swing) {
      return "VSG with an inertia of "
          + Text.number(swing.inertiaSeconds())
          + " s and a damping factor of "
          + Text.number(swing.dampingPu());
    }
    if (method instanceof Method.Vsg vsg) {
      return "VSG with a damping ratio of "
          + Text.number(vsg.spec().damping(), 4)
          + "; the settling time follows from the line";
    }
    if (method instanceof Method.Manual) {
      return "gains given by hand";
    }
    PoleSpec spec =
        method instanceof Method.Paper paper ? paper.spec() : ((Method.Sampled) method).spec();
    return String.format(
        Locale.ROOT,
        "damping %s (%.1f %% overshoot), settling time %s s%n  poles %.3f ± %.3fj and %s, placed on the %s",
        Text.number(spec.damping(), 4),
        spec.overshootPercent(),
        Text.number(spec.settlingSeconds()),
        spec.dominantPole().re(),
        spec.dominantPole().im(),
        Text.number(-spec.thirdPole()),
        method instanceof Method.Paper ? "paper's continuous model" : "sampled loop");
  }

  private static String numbers(double... values) {
    return DoubleStream.of(values)
        .mapToObj(Text::number)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
