package gfm.cli;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.ExitStatus;
import gfm.cli.common.JsonOption;
import gfm.cli.common.StandCommand;
import gfm.cli.remote.DaemonClient;
import gfm.commissioning.probe.ProbeReport;
import gfm.console.Json;
import gfm.gateway.Probes;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.support.SystemClock;
import gfm.support.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "probe",
    description =
        "Checks the devices' wiring and profiles. It writes nothing, and asks the daemon if one is running.")
final class ProbeCommand extends StandCommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() throws ConfigException, IOException {
    Stand stand = withCautionsShown(stand());
    Optional<List<ProbeReport>> direct = Probes.direct(stand, new SystemClock());
    JsonNode reports =
        direct.isPresent()
            ? Json.tree(direct.get())
            : DaemonClient.asLocalObserver(stand).get("/probe");
    json.show(out(), reports, () -> reports.forEach(report -> print(report, direct.isEmpty())));
    return reports.findValues("mistakes").stream().allMatch(JsonNode::isEmpty)
        ? ExitStatus.DONE
        : ExitStatus.FAILED;
  }

  private void print(JsonNode report, boolean throughDaemon) {
    say(
        "%s%s",
        report.path("device").asText(), throughDaemon ? ", as the running daemon reads it" : "");
    for (JsonNode point : report.path("points")) {
      say(
          "  %-15s %-32s %-12s %s",
          point.path("point").asText(),
          Text.printable(point.path("address").asText()),
          point.path("words").asText(),
          point.path("value").isNull()
              ? ""
              : Text.number(point.path("value").asDouble()) + " " + point.path("unit").asText());
    }
    if (report.path("reads").asInt() > 0) {
      say(
          "  Round trip over %d reads: median %s, 99th percentile %s, longest %s",
          report.path("reads").asInt(),
          millis(report.path("roundTripP50Seconds")),
          millis(report.path("roundTripP99Seconds")),
          millis(report.path("roundTripMaxSeconds")));
      JsonNode refresh = report.path("refreshSeconds");
      say(
          "  New data: %s",
          refresh.isNull()
              ? "none seen"
              : report.path("freshOnEveryRead").asBoolean()
                  ? "on every read, so at least every " + millis(refresh)
                  : "every " + millis(refresh));
      say(
          "  Shortest period that the link supports: %s",
          millis(report.path("shortestPeriodSeconds")));
    }
    report.path("mistakes").forEach(mistake -> say("  PROBLEM  %s", mistake.asText()));
    report.path("notes").forEach(note -> say("  Note     %s", note.asText()));
    say(report.path("mistakes").isEmpty() ? "  Nothing wrong was found.%n" : "");
  }

  private static String millis(JsonNode seconds) {
    return Text.number(1e3 * seconds.asDouble(), 2) + " ms";
  }
}
