package gfm.cli;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "identify",
    description =
        "Measures the line impedance and the loop delay from small changes to the running converter's setpoints.")
final class IdentifyCommand extends DaemonGroup implements Callable<Integer> {
  @CommandLine.Option(
      names = "--apply",
      description = "Redesigns the gains for the line that was found.")
  private boolean apply;

  @Override
  public Integer call() throws ConfigException, IOException {
    JsonNode found = follow(daemon().post("/identify", Map.of()));
    show(found, this::print);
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
    return Main.DONE;
  }

  private void print(JsonNode found) {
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
