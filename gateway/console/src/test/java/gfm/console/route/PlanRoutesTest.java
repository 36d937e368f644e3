package gfm.console.route;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.commissioning.VirtualStandControl;
import gfm.commissioning.probe.ProbeReport;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.console.Route;
import gfm.rig.Bench;
import gfm.rig.VirtualControl;
import gfm.rig.VirtualRig;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.plan.PlanFolder;
import gfm.station.audit.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanRoutesTest {
  private static final String PLAN = "version: 1 # Prüfung\nsteps:\n  - wait: 1 s\n";
  private static final String TABLE = "time,frequency\n0,50\n1,49.9\n";

  @TempDir Path directory;
  private Path folder;
  private Bench bench;
  private List<Route> routes;
  private RouteCaller api;
  private ProcedureRunner jobs;

  @BeforeEach
  void serve() throws Exception {
    folder = Files.createDirectory(directory.resolve("plans"));
    Stand stand = new StandFiles().read();
    bench = new Bench(new VirtualRig(stand));
    bench.rig.run(1);
    jobs = new ProcedureRunner(bench.station);
    var plans = new PlanFolder(folder);
    Optional<VirtualStandControl> control =
        Optional.of(new VirtualControl(bench.stand, bench.rig, true));
    routes = new ArrayList<>(new PlanRoutes(bench.station, plans, control).routes());
    routes.addAll(
        new CommissioningRoutes(stand, jobs, directory.resolve("reports"), plans, control)
            .routes(() -> ProbeReport.silent("", List.of(), List.of())));
    api = new RouteCaller(bench.station, routes, Role.ENGINEER);
  }

  @AfterEach
  void close() {
    jobs.close();
  }

  private RouteCaller.Answer save(String name, String text, String revision) throws IOException {
    return api.post("/plans/save", Map.of("name", name, "text", text, "revision", revision));
  }

  private JsonNode faults(Object plan) throws IOException {
    return api.post("/plans/check", Map.of("plan", plan)).json().path("faults");
  }

  private static String playing(String file) {
    return "version: 1\nsteps:\n  - converter: start\n  - playback: {file: '" + file + "'}\n";
  }

  /** Waits without polling, since the job's virtual time runs much faster than this thread's. */
  private JsonNode run(Map<String, Object> request) throws Exception {
    RouteCaller.Answer started = api.post("/test", request);
    assertThat(started.status()).as(started.text()).isEqualTo(200);
    while (jobs.peek().running()) {
      Thread.sleep(5);
    }
    return api.get("/job").json();
  }

  @Test
  void aSavedPlanIsListedAndComesBackAsItWasTyped() throws Exception {
    String revision =
        save("my plan (2).yaml", PLAN + "  - {broken", "").json().path("revision").asText();
    Files.writeString(folder.resolve("grid.csv"), TABLE);
    assertThat(api.get("/plans/own").json().path("names").toString())
        .isEqualTo("[\"my plan (2).yaml\"]");
    JsonNode stored = api.get("/plans/file", "name", "my plan (2).yaml").json();
    assertThat(stored.path("text").asText()).isEqualTo(PLAN + "  - {broken");
    assertThat(stored.path("revision").asText()).isEqualTo(revision);
    assertThat(bench.journal())
        .anyMatch(line -> line.contains("Save plan") && line.contains("my plan (2).yaml"));
  }

  @Test
  void aSaveNeverReplacesWhatItsSenderHasNotSeen() throws Exception {
    String first = save("a.yaml", PLAN, "").json().path("revision").asText();
    Files.writeString(folder.resolve("a.yaml"), "from an editor");
    assertThat(save("a.yaml", "mine", first).status()).isEqualTo(409);
    assertThat(save("a.yaml", "mine", "").status()).isEqualTo(409);
    assertThat(folder.resolve("a.yaml")).hasContent("from an editor");
  }

  @Test
  void theLatestVersionsAndThePermissionsAreKept() throws Exception {
    String revision = save("a.yaml", "text 1", "").json().path("revision").asText();
    Files.setPosixFilePermissions(
        folder.resolve("a.yaml"), PosixFilePermissions.fromString("rw-rw----"));
    for (int i = 2; i <= 23; i++) {
      revision = save("a.yaml", "text " + i, revision).json().path("revision").asText();
    }
    assertThat(folder.resolve("a.yaml")).hasContent("text 23");
    assertThat(folder.resolve(".earlier/a.yaml.22")).hasContent("text 22");
    assertThat(folder.resolve(".earlier").toFile().list()).hasSize(20).contains("a.yaml.3");
    assertThat(
            PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("a.yaml"))))
        .isEqualTo("rw-rw----");
  }

  @Test
  void noNameLeadsOutOfTheFolder() throws Exception {
    Path outside = Files.writeString(directory.resolve("stand.yaml"), "outside");
    Files.createSymbolicLink(folder.resolve("link.yaml"), outside);
    Files.createSymbolicLink(folder.resolve("dangling.yaml"), directory.resolve("new.yaml"));
    Files.createSymbolicLink(folder.resolve("up"), directory);
    for (String name :
        List.of(
            "../stand.yaml",
            "..\\stand.yaml",
            outside.toString(),
            "link.yaml",
            "dangling.yaml",
            "up/stand.yaml",
            "../new.yaml",
            "a\0.yaml",
            "",
            ".yaml",
            "grid.csv",
            "x".repeat(300) + ".yaml")) {
      assertThat(api.get("/plans/file", "name", name).status()).as(name).isEqualTo(400);
      assertThat(save(name, PLAN, "").status()).as(name).isIn(400, 409);
    }
    assertThat(api.get("/plans/own").json().path("names")).isEmpty();
    assertThat(outside).hasContent("outside");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("plans", "stand.yaml");
  }

  @Test
  void aRecordingIsReadFromTheFolderAndFromNowhereElse() throws Exception {
    Path outside = Files.writeString(directory.resolve("outside.csv"), TABLE);
    Files.writeString(Files.createDirectory(folder.resolve("events")).resolve("grid.csv"), TABLE);
    Files.writeString(folder.resolve("large.csv"), TABLE + " ".repeat(3 << 20));
    Files.createSymbolicLink(folder.resolve("link.csv"), outside);
    assertThat(faults(playing("events/grid.csv"))).isEmpty();
    assertThat(faults(playing("large.csv")).toString()).contains("2 MiB");
    for (String file :
        List.of(
            "../outside.csv",
            "..\\outside.csv",
            outside.toString(),
            "link.csv",
            "events/../../outside.csv",
            "events",
            "absent.csv")) {
      assertThat(faults(playing(file)).toString())
          .as(file)
          .contains("\"line\":4", "not in the plans' folder");
      assertThat(api.post("/test", Map.of("plan", playing(file))).status()).isEqualTo(400);
    }
  }

  @Test
  void onlyAnEngineerSavesChecksOrHasFilesRead() throws Exception {
    Files.writeString(folder.resolve("grid.csv"), TABLE);
    api = new RouteCaller(bench.station, routes, Role.OPERATOR);
    assertThat(save("a.yaml", PLAN, "").status()).isEqualTo(403);
    assertThat(api.post("/plans/check", Map.of("plan", PLAN)).status()).isEqualTo(403);
    assertThat(api.post("/test", Map.of("plan", playing("grid.csv"))).text())
        .contains("reads no files");
  }

  @Test
  void faultsOfTheTextAndOfTheStandHaveTheirLines() throws Exception {
    assertThat(
            faults(PLAN + "  - wait: soon\n\n  - wait: 1 s\n    expct: {}\n")
                .findValuesAsText("line"))
        .containsExactly("4", "7");
    String idleStep = PLAN + "\n  # A comment\n  - step: {p: 0.5 pu}\n";
    assertThat(faults(idleStep).toString()).contains("\"line\":6", "would not be running");
    assertThat(
            api.post("/plans/check", Map.of("plan", idleStep, "textOnly", true))
                .json()
                .path("faults"))
        .isEmpty();
    assertThat(jobs.peek().id()).isZero();
  }

  @Test
  void aPlanIsTakenAsJson() throws Exception {
    String name = "a \"name\": #1 ξ";
    Map<String, Object> step = Map.of("wait", "1 s", "expect", Map.of("no-trip", true));
    JsonNode job = run(Map.of("plan", Map.of("version", 1, "name", name, "steps", List.of(step))));
    assertThat(job.at("/result/plan").asText()).isEqualTo(name);
    assertThat(job.at("/result/checks").asInt()).isEqualTo(1);
    assertThat(job.path("endedBecause").asText()).isEqualTo("completed");
    assertThat(
            api.post(
                    "/test",
                    Map.of("plan", Map.of("version", 1, "steps", List.of(Map.of("wait", "soon")))))
                .text())
        .contains("plan: steps[1].wait");
  }

  @Test
  void theCallerSetsHowLongItsJobRunsUnpolled() throws Exception {
    String plan = PLAN.replace("1 s", "12 s");
    JsonNode usual = run(Map.of("plan", plan));
    assertThat(usual.path("endedBecause").asText()).isEqualTo("not-polled");
    assertThat(usual.at("/result/ending").asText()).endsWith("did not poll it for 10 s.");
    assertThat(run(Map.of("plan", plan, "pollTimeoutSeconds", 13)).path("endedBecause").asText())
        .isEqualTo("completed");
    long since = bench.rig.nanos();
    run(Map.of("plan", plan, "pollTimeoutSeconds", 2));
    assertThat((double) (bench.rig.nanos() - since) * 1e-9).isBetween(2.0, 2.2);
    for (Object wrong : List.of(0, 1e9, "60")) {
      assertThat(api.post("/test", Map.of("plan", plan, "pollTimeoutSeconds", wrong)).status())
          .isEqualTo(400);
    }
  }
}
