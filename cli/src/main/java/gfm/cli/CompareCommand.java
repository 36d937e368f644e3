package gfm.cli;

import gfm.control.Analysis;
import gfm.control.Design;
import gfm.control.DesignException;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Setpoints;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description =
        "Compares full-state feedback with a virtual synchronous generator, as a Markdown table.")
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
        "| Stand | Asked | Full-state feedback | VSG at the asked damping | VSG at the asked settling time |");
    say("|---|---|---|---|---|");
    rows.forEach(out()::println);
    return Main.DONE;
  }

  /**
   * A VSG has one gain, so it cannot meet both the damping and the settling time. The row shows one
   * VSG design for each.
   */
  private static String row(Stand stand) {
    PoleSpec spec = stand.control().spec();
    // The VSG's poles have the real part −k11/2, so T_s = 8/k11 and 2H = 1/(k11 D_p).
    double inertia =
        spec.settlingSeconds()
            / (16 * Math.max(1e-9, Math.abs(stand.control().droop().frequencyTerm(1, 1))));
    return Stream.of(
            stand.name().replaceAll("[\\\\|<>\\[\\]`*]", "\\\\$0"),
            figures(spec.overshootPercent(), spec.settlingSeconds()),
            response(stand, new Method.Sampled(spec)),
            response(stand, new Method.Vsg(spec)),
            response(stand, new Method.Swing(inertia, 0, spec.thirdPole())))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String response(Stand stand, Method method) {
    Sampling sampling = stand.settings().sampling();
    Setpoints setpoints = stand.control().setpoints();
    try {
      Analysis analysis =
          Analysis.of(
              stand.plant(),
              setpoints,
              Design.of(stand.plant(), setpoints, sampling, method).tuning(),
              sampling);
      return analysis.stability().isStable()
          ? figures(analysis.step().overshootPercent(), analysis.step().settlingSeconds())
          : "unstable";
    } catch (DesignException e) {
      return Text.key(e.reason()).replace('-', ' ');
    }
  }

  private static String figures(double overshootPercent, double settlingSeconds) {
    return String.format(Locale.ROOT, "%.1f %%, %.2f s", overshootPercent, settlingSeconds);
  }
}
