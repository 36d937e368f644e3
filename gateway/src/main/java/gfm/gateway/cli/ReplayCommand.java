package gfm.gateway.cli;

import gfm.console.Json;
import gfm.gateway.yaml.ConfigException;
import gfm.recorder.cycles.Replay;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "replay",
    description =
        "Feeds recorded inputs through the control cycle again, and compares the references bit for bit.")
final class ReplayCommand extends RecordingCommand {
  @CommandLine.Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException, IOException {
    Replay.Result result = Replay.of(selection(), fromNanos(), toNanos());
    if (json) {
      out().println(Json.pretty(result));
    } else {
      say(
          "%d cycles replayed, %d different; %d gaps, and %d cycles that only led up to a checkpoint.",
          result.compared(), result.different(), result.gaps(), result.skipped());
      say(
          "%s",
          result.different() > 0
              ? "The first difference: " + result.firstDifference()
              : result.compared() > 0
                  ? "ω_u and E_u were reproduced bit for bit."
                  : "There was nothing to replay.");
    }
    return result.compared() > 0 && result.different() == 0 ? Main.DONE : Main.FAILED;
  }
}
