package gfm.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.AnalysisText;
import gfm.cli.common.ExitStatus;
import gfm.cli.common.OutputFormat;
import gfm.commissioning.report.LoopExport;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Has the daemon measure its converter and its line. */
@Command(
    name = "identify",
    description = "Measures the converter and its line, and designs for what it finds.")
public final class IdentifyCommand extends DaemonGroup implements Callable<Integer> {
  @CommandLine.Option(
      names = "--start",
      description =
          "Starts a converter that is in Idle, under cautious gains. Without --apply it is stopped again.")
  private boolean start;

  @CommandLine.Option(
      names = "--apply",
      description = "Puts the model, and gains designed for it, in force through the gate.")
  private boolean apply;

  @CommandLine.Option(
      names = "--line-only",
      description = "Only fits the line, from small changes to the running converter's setpoints.")
  private boolean lineOnly;

  @CommandLine.Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Writes the model and its responses to a .csv or .mat file.")
  private @Nullable Path export;

  @Override
  public Integer call() throws ConfigException, IOException {
    if (lineOnly && (start || export != null)) {
      throw new ConfigException(
          "--line-only needs a running converter and makes no model, so it takes neither --start nor --export.");
    }
    OutputFormat.require("--export", export, LoopExport.FORMATS);
    if (lineOnly) {
      identifyLine();
      return ExitStatus.DONE;
    }
    show(
        follow(daemon().post("/identify", Map.of("start", start, "apply", apply))),
        this::printModel);
    if (export != null) {
      Files.write(
          export, daemon().download("/model/file?latest=true&format=" + OutputFormat.of(export)));
    }
    return ExitStatus.DONE;
  }

  private void printModel(JsonNode found) {
    out().println();
    AnalysisText.printModel(out(), found);
    if (found.hasNonNull("design")) {
      say("%nGains for this model");
      AnalysisText.print(out(), found.path("design"));
    } else {
      say("%nwarning: %s", found.path("designFailure").asText());
    }
    say(
        found.path("applied").asBoolean()
            ? "The model and these gains are in force."
            : "Nothing was changed. `gfm ctl model apply` puts the model in force.");
  }

  private void identifyLine() throws ConfigException, IOException {
    JsonNode found = follow(daemon().post("/identify", Map.of("lineOnly", true)));
    show(found, this::printLine);
    if (apply) {
      daemon()
          .post(
              "/design",
              Map.of(
                  Parameter.RESISTANCE.path(),
                  found.path("resistancePu").asDouble(),
                  Parameter.REACTANCE.path(),
                  found.path("reactancePu").asDouble()));
      progress("The gains were redesigned for this line, and are in force.");
    }
  }

  private void printLine(JsonNode found) {
    ToDoubleFunction<String> value = key -> found.path(key).asDouble();
    say(
        "%n  Resistance            %.4f ± %.4f pu",
        value.applyAsDouble("resistancePu"), value.applyAsDouble("resistanceUncertaintyPu"));
    say(
        "  Reactance             %.4f ± %.4f pu",
        value.applyAsDouble("reactancePu"), value.applyAsDouble("reactanceUncertaintyPu"));
    say(
        "  Grid voltage          %.4f ± %.4f pu",
        value.applyAsDouble("gridVoltagePu"), value.applyAsDouble("gridVoltageUncertaintyPu"));
    say("  Short-circuit ratio   %.2f", value.applyAsDouble("shortCircuitRatio"));
    say(
        "  Loop delay            %.1f ± %.1f ms (the design assumes %.1f)",
        1e3 * value.applyAsDouble("delaySeconds"),
        1e3 * value.applyAsDouble("delayUncertaintySeconds"),
        1e3 * value.applyAsDouble("assumedDelaySeconds"));
    say(
        "%nFor the stand file:%n  line: {resistance: %s ohm, inductance: %s mH}",
        Text.number(value.applyAsDouble("resistanceOhms"), 3),
        Text.number(1e3 * value.applyAsDouble("inductanceHenries"), 4));
  }
}
