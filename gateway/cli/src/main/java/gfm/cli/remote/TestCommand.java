package gfm.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.ExitStatus;
import gfm.console.Json;
import gfm.console.route.PlanResult;
import gfm.rig.VirtualPlan;
import gfm.standfile.plan.PlanFile;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.playback.Recording;
import gfm.standfile.playback.RecordingReader;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.TextFile;
import gfm.station.audit.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs test plans, through the daemon or in virtual time. */
@Command(
    name = "test",
    description =
        "Runs test plans in the daemon, and writes an HTML report and JUnit XML for each.")
public final class TestCommand extends DaemonGroup implements Callable<Integer> {
  @CommandLine.Parameters(arity = "1..*", paramLabel = "PLAN", description = "Plan files.")
  private List<Path> files = List.of();

  @CommandLine.Option(
      names = "--virtual",
      description = "Runs against the virtual stand in simulated time, with no daemon.")
  private boolean virtual;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the reports go; the default is reports.")
  private Path directory = Path.of("reports");

  private long lastJob;

  private record Loaded(Path file, String text, PlanFile content) {}

  @Override
  public Integer call() throws ConfigException, IOException {
    List<Loaded> plans = new ArrayList<>();
    for (Path file : new LinkedHashSet<>(files)) {
      String text = text(file);
      plans.add(
          new Loaded(
              file,
              text,
              PlanReader.load(file, text, stand().settings().bases(), RecordingReader::read)));
    }
    if (virtual) {
      withCautionsShown(stand());
    }
    Files.createDirectories(directory);
    List<Object> summaries = new ArrayList<>();
    boolean passed = true;
    for (Loaded loaded : plans) {
      progress(loaded.content().plan().name());
      JsonNode result = virtual ? runVirtual(loaded.content()) : runInDaemon(loaded);
      Path html = unusedReportPath(loaded.file());
      Path junit =
          html.resolveSibling(String.valueOf(html.getFileName()).replaceFirst("html$", "xml"));
      Files.writeString(html, result.path("html").asText());
      Files.writeString(junit, result.path("junit").asText());
      String ending = result.path("ending").asText();
      progress(
          (result.path("passed").asBoolean() ? "PASSED" : "FAILED")
              + ": "
              + result.path("failed")
              + " of "
              + result.path("checks")
              + " checks failed. "
              + (result.path("notJudged").asInt() == 0
                  ? ""
                  : result.path("notJudged") + " could not be judged. ")
              + (ending.isEmpty() ? "" : ending + " ")
              + (result.path("simulated").asBoolean() ? "SIMULATED: no hardware was tested. " : "")
              + "Report: "
              + html
              + "\n");
      summaries.add(
          Json.object(
              "plan",
              result.path("plan"),
              "passed",
              result.path("passed"),
              "simulated",
              result.path("simulated").asBoolean(),
              "checks",
              result.path("checks"),
              "failed",
              result.path("failed"),
              "notJudged",
              result.path("notJudged").asInt(),
              "ending",
              ending,
              "html",
              html.toString(),
              "junit",
              junit.toString()));
      passed &= result.path("passed").asBoolean();
      // After a stop or a trip, the next plan must not start the converter again.
      if (!ending.isEmpty() && !virtual) {
        break;
      }
    }
    show(Json.tree(summaries), summary -> {});
    return passed ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  /**
   * Sends the previous job's id, so that the daemon can detect a stop that came between two plans.
   */
  private JsonNode runInDaemon(Loaded loaded) throws ConfigException, IOException {
    Map<String, Object> request =
        new LinkedHashMap<>(
            Map.of(
                "plan",
                loaded.text(),
                "recordings",
                loaded.content().recordings().stream().map(Recording::plain).toList()));
    if (lastJob != 0) {
      request.put("afterJob", lastJob);
    }
    JsonNode job = daemon().post("/test", request);
    lastJob = job.path("id").asLong();
    return follow(job);
  }

  private JsonNode runVirtual(PlanFile content) throws ConfigException, IOException {
    try {
      return Json.tree(
          PlanResult.of(
              VirtualPlan.run(
                  content.plan(), content.virtualStand(stand()), line -> progress("  " + line))));
    } catch (Refusal refusal) {
      throw new ConfigException(refusal.reason());
    }
  }

  /**
   * Returns an unused file name. An earlier report may have been signed off, so it is never
   * overwritten.
   */
  private Path unusedReportPath(Path plan) {
    String stem = String.valueOf(plan.getFileName()).replaceFirst("\\.ya?ml$", "");
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> directory.resolve(stem + (n == 1 ? "" : "-" + n) + ".html"))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }

  private String text(Path file) throws ConfigException {
    try {
      return TextFile.read(file, caution -> progress("warning: " + file + ": " + caution));
    } catch (IOException e) {
      throw new ConfigException(file + ": " + e.getMessage() + ".");
    }
  }
}
