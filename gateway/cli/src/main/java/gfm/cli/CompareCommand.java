package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.Subcommand;
import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.PoleSpec;
import gfm.control.StepResponse;
import gfm.control.Tuning;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.station.design.OperatingConditions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description =
        "Compares full-state feedback with a virtual synchronous generator and a droop, as a Markdown table.")
final class CompareCommand extends Subcommand implements Callable<Integer> {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "STAND",
      description = "Stand files, one row each.")
  private List<Path> files = List.of();

  @Override
  public Integer call() throws ConfigException {
    List<String> rows = new ArrayList<>();
    for (Path file : files) {
      rows.add(row(withCautionsShown(StandReader.read(file))));
    }
    say(
        "| Stand | Asked | Full-state feedback | VSG at the asked damping | VSG at the asked settling time | Droop |");
    say("|---|---|---|---|---|---|");
    rows.forEach(out()::println);
    return ExitStatus.DONE;
  }

  /**
   * A VSG has one gain, so it cannot meet both the damping and the settling time. The row shows one
   * VSG design for each.
   */
  private static String row(Stand stand) {
    Parameters asked =
        stand.described().with(Map.of(Parameter.METHOD, DesignMethod.SAMPLED.code()));
    PoleSpec spec = specOf(stand, asked);
    // The VSG's poles have the real part −k11/2, so T_s = 8/k11 and 2H = 1/(k11 D_p).
    double inertia =
        spec.settlingSeconds()
            / (16 * Math.max(1e-9, Math.abs(stand.control().droop().frequencyTerm(1, 1))));
    return Stream.of(
            stand.name().replaceAll("[\\\\|<>\\[\\]`*]", "\\\\$0"),
            figures(spec.overshootPercent(), spec.settlingSeconds()),
            response(stand, asked),
            response(stand, vsg(asked, 0)),
            response(stand, vsg(asked, inertia)),
            response(stand, asked.with(Map.of(Parameter.METHOD, DesignMethod.DROOP.code()))))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  /** If an inertia is asked for, the settling time follows from its design. */
  private static PoleSpec specOf(Stand stand, Parameters asked) {
    try {
      return stand.designer().design(asked, OperatingConditions.AT_REST).spec();
    } catch (Refusal refusal) {
      return asked.spec();
    }
  }

  private static Parameters vsg(Parameters asked, double inertiaSeconds) {
    return asked.with(
        Map.of(
            Parameter.METHOD,
            DesignMethod.VSG.code(),
            Parameter.INERTIA,
            inertiaSeconds,
            Parameter.DAMPING_FACTOR,
            0.0));
  }

  private static String response(Stand stand, Parameters asked) {
    try {
      Tuning tuning = stand.designer().design(asked, OperatingConditions.AT_REST).tuning();
      LoopModel loop = stand.settings().loop(asked, Grid.NOMINAL);
      if (!loop.analysis(asked.setpoints(), tuning).stability().isStable()) {
        return "unstable";
      }
      StepResponse step = loop.askedStep(tuning, asked.setpoints());
      return Double.isFinite(step.settlingSeconds())
          ? figures(step.overshootPercent(), step.settlingSeconds())
          : "does not settle";
    } catch (Refusal | DesignException e) {
      return "refused";
    }
  }

  private static String figures(double overshootPercent, double settlingSeconds) {
    return String.format(Locale.ROOT, "%.1f %%, %.2f s", overshootPercent, settlingSeconds);
  }
}
