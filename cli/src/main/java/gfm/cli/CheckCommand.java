package gfm.cli;

import gfm.console.Json;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Gate;
import gfm.station.MeasuredModel;
import gfm.station.OperatingConditions;
import gfm.station.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description =
        "Validates the stand file, its profiles and its design, without touching a device.")
final class CheckCommand extends StandCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();
  @CommandLine.Mixin private ModelOption measured = new ModelOption();

  @Override
  public Integer call() throws ConfigException {
    Stand stand = stand();
    List<String> cautions = new ArrayList<>(stand.cautions());
    if (stand.inverter().isEmpty()) {
      cautions.add("There is no inverter section, so the file can be used only with `gfm design`.");
    }
    Optional<MeasuredModel> model = measured.read(stand, cautions);
    String refusal = null;
    try {
      if (!stand.onlyMonitors()) {
        cautions.addAll(
            new Gate(stand.settings()).check(stand.parameters(model), OperatingConditions.AT_REST));
      }
    } catch (Refusal refused) {
      refusal = refused.reason();
    }
    String inOrder =
        stand.onlyMonitors()
            ? "the files are in order. The profile only monitors, so no design is needed."
            : "the files and the design are in order.";
    String verdict = refusal == null ? inOrder : refusal;
    json.show(
        out(),
        Json.object("accepted", refusal == null, "refusal", refusal, "cautions", cautions),
        () -> {
          cautions.forEach(caution -> say("warning: %s", caution));
          say("%s: %s", stand.file(), verdict);
        });
    return refusal == null ? Main.DONE : Main.FAILED;
  }
}
