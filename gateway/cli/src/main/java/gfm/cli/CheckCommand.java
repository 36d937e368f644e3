package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.JsonOption;
import gfm.cli.common.ModelOption;
import gfm.cli.common.StandCommand;
import gfm.console.Json;
import gfm.control.Grid;
import gfm.cycle.parameter.Parameters;
import gfm.rig.VirtualStart;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description =
        "Validates the stand file, its profiles and its design, and tries a start on the virtual stand. It touches no device.")
final class CheckCommand extends StandCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();
  @CommandLine.Mixin private ModelOption measured = new ModelOption();

  @Override
  public Integer call() throws ConfigException, IOException {
    Stand stand = stand();
    List<String> cautions = new ArrayList<>(stand.cautions());
    if (stand.inverter().isEmpty()) {
      cautions.add("There is no inverter section, so the file can be used only with `gfm design`.");
    }
    Optional<MeasuredModel> model = measured.read(stand, cautions);
    String refusal = null;
    try {
      if (!stand.onlyMonitors()) {
        Parameters designed = stand.parameters(model);
        cautions.addAll(stand.designer().check(designed, OperatingConditions.AT_REST));
        // The virtual converter knows nothing of a described or a measured one.
        if (stand.inverter().isPresent()
            && stand.settings().loop(designed, Grid.NOMINAL).isIdeal()) {
          rehearse(stand).ifPresent(cautions::add);
        }
      }
    } catch (Refusal refused) {
      refusal = refused.reason();
    }
    String inOrder =
        stand.onlyMonitors()
            ? "the files are in order. The profile only monitors, so no design is needed."
            : "the files and the design are in order.";
    String verdict =
        refusal != null
            ? refusal
            : cautions.isEmpty()
                ? inOrder
                : inOrder.replaceFirst("in order", "in order, apart from the warnings above");
    json.show(
        out(),
        Json.object("accepted", refusal == null, "refusal", refusal, "cautions", cautions),
        () -> {
          cautions.forEach(caution -> say("warning: %s", caution));
          say("%s: %s", stand.file(), verdict);
        });
    return refusal == null ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private static Optional<String> rehearse(Stand stand) throws IOException {
    try {
      return VirtualStart.trouble(stand);
    } catch (ConfigException noVirtualStand) {
      return Optional.of(
          "A start was not tried on the virtual stand. " + noVirtualStand.getMessage());
    }
  }
}
