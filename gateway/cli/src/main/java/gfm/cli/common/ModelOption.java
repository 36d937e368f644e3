package gfm.cli.common;

import gfm.gateway.ModelFile;
import gfm.gateway.RunFolder;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.design.MeasuredModel;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/** Chooses the measured model for a command that needs no daemon. */
public final class ModelOption {
  @CommandLine.Option(
      names = "--virtual",
      description = "Uses the model that was measured in a rehearsal.")
  private boolean virtual;

  /**
   * The model that the daemon would start with. If it would drop one, that is added to the
   * cautions.
   */
  public Optional<MeasuredModel> read(Stand stand, List<String> cautions) throws ConfigException {
    ModelFile file = RunFolder.of(stand, virtual).modelFile(stand);
    file.mismatch()
        .ifPresent(
            reason ->
                cautions.add(
                    "The measured model is not used, and the daemon will drop it: "
                        + reason
                        + "."));
    return file.model();
  }
}
