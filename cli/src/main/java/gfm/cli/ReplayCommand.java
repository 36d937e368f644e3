package gfm.cli;

import gfm.recorder.cycles.Replay;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "replay",
    description =
        "Feeds recorded inputs through the control cycle again, and compares the references bit for bit.")
final class ReplayCommand extends RecordingCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() throws ConfigException, IOException {
    Replay.Result result = Replay.of(selection(), fromNanos(), toNanos());
    json.show(out(), result, () -> print(result));
    return result.compared() > 0 && result.different() == 0 ? Main.DONE : Main.FAILED;
  }

  private void print(Replay.Result result) {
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
}
