package gfm.cli.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.AnalysisText;
import gfm.cli.common.Subcommand;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "model", description = "Manages the model that `gfm identify` has measured.")
final class ModelCommand extends Subcommand {
  @CommandLine.ParentCommand private @Nullable CtlCommand parent;

  @Command(description = "Shows the model in force, and a later measurement if there is one.")
  void show() throws ConfigException, IOException {
    ctl()
        .show(
            ctl().daemon().get("/model"),
            models -> {
              if (models.hasNonNull("inForce")) {
                print("In force", models.path("inForce"));
              } else {
                say("No measured model is in force.");
              }
              if (models.hasNonNull("latest")
                  && !models.path("latest").equals(models.path("inForce"))) {
                print("Not in force", models.path("latest"));
              }
            });
  }

  @Command(description = "Designs for the latest measurement, and puts it in force.")
  void apply() throws ConfigException, IOException {
    ctl()
        .confirm(
            ctl().daemon().post("/model/apply", Map.of()), "The model and its gains are in force.");
  }

  @Command(description = "Returns to the stand file's line and converter, and designs for them.")
  void discard() throws ConfigException, IOException {
    ctl()
        .confirm(
            ctl().daemon().post("/model/discard", Map.of()),
            "The model is discarded, and the gains are for the stand file's converter.");
  }

  private void print(String title, JsonNode model) {
    say("%s, measured at %s", title, model.path("measuredAt").asText());
    AnalysisText.printModel(out(), model);
  }

  private CtlCommand ctl() {
    return requireNonNull(parent);
  }
}
