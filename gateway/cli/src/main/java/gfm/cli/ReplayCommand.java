package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.JsonOption;
import gfm.recorder.replay.ControllerComparison;
import gfm.recorder.replay.Replay;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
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
    return result.compared() > 0 && result.unexplained() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private void print(Replay.Result result) {
    ControllerComparison.Report changed = result.changedController();
    if (changed != null) {
      say(
          "The controller has changed since release %s recorded this. Today's controller ran on the recorded inputs, so differences are expected.",
          changed.release());
    }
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
    if (changed != null) {
      print(changed);
      if (result.unexplained() > 0) {
        say(
            "%d of the cycles that differ were recorded by today's controller.",
            result.unexplained());
      }
    }
  }

  private void print(ControllerComparison.Report changed) {
    print("ω_u", changed.largestOmegaU(), "Hz");
    print("E_u", changed.largestEu(), "V");
    say("Differences of state: %d.", changed.stateDifferenceCount());
    for (ControllerComparison.StateDifference each : changed.stateDifferences()) {
      say(
          "  %s, for %s s: recorded %s; today %s",
          each.time(), Text.number(each.seconds(), 3), each.recorded(), each.replayed());
    }
    long unlisted = changed.stateDifferenceCount() - changed.stateDifferences().size();
    if (unlisted > 0) {
      say("  and %d more; --from shows them.", unlisted);
    }
  }

  private void print(String name, ControllerComparison.@Nullable Deviation largest, String unit) {
    if (largest == null) {
      say("No difference of %s with the output on and the states in step.", name);
    } else {
      say(
          "The largest difference of %s: %s pu (%s %s) at %s.",
          name, Text.number(largest.pu(), 3), Text.number(largest.si(), 3), unit, largest.time());
    }
  }
}
