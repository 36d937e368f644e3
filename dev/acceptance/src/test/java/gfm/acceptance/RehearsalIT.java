package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.SiteTestBase;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What `gfm run --virtual` leaves behind is marked, and kept apart from the real stand's data. */
class RehearsalIT extends SiteTestBase {
  @BeforeEach
  void stayIdle() {
    site.closesALoop = false;
    site.file.with("recording: {before: 1 s, after: 1 s}");
  }

  private void end() throws IOException {
    site.daemon.signal("TERM");
    site.daemon.succeeds();
  }

  private JsonNode runPlan() throws IOException {
    site.api(
        "POST",
        "/test",
        Json.write(Map.of("plan", "version: 1\nname: Idle\nsteps: [wait: 0.1 s]")));
    Await.until("the plan", () -> !site.api("GET", "/job", "").path("running").asBoolean());
    return site.api("GET", "/job", "").path("result");
  }

  private Map<Path, Long> realFiles() throws IOException {
    Map<Path, Long> sizes = new TreeMap<>();
    for (String folder : List.of("recordings", "captures", "reports")) {
      try (Stream<Path> files = Files.list(site.data().resolve(folder))) {
        files.forEach(file -> sizes.put(file, file.toFile().length()));
      }
    }
    return sizes;
  }

  private List<String> alarms() throws IOException {
    return site.status().path("alarms").findValuesAsText("id");
  }

  @Test
  void reportsNameTheInverterAndOnlyARealOneCanBeSigned() throws Exception {
    String inverter = "Modbus 127.0.0.1:" + site.modbusPort + " unit 1";
    site.run("--virtual");
    JsonNode simulated = runPlan();
    assertThat(simulated.path("html").asText())
        .contains("<title>SIMULATED", "<h1>SIMULATED", "virtual stand, in place of " + inverter)
        .doesNotContain("Signature", "Approved by");
    assertThat(simulated.path("junit").asText())
        .contains("classname=\"SIMULATED", "name=\"simulated\" value=\"true\"", inverter);
    assertThat(site.api("GET", "/reports", "").get(0).asText()).contains("-SIMULATED-");
    end();

    site.run();
    JsonNode real = runPlan();
    assertThat(real.path("html").asText())
        .contains("<th>Inverter<td>" + inverter, "gfm simulate", "Signature")
        .doesNotContain("SIMULATED");
    assertThat(real.path("junit").asText()).contains(inverter).doesNotContain("SIMULATED");
  }

  @Test
  void aPlanInVirtualTimeIsMarkedToo() throws Exception {
    Path plan =
        Files.writeString(site.directory.resolve("idle.yaml"), "version: 1\nsteps: [wait: 1 s]");
    Child test =
        site.onStand(
            "test", "--virtual", "--json", "--out", site.directory.toString(), plan.toString());
    assertThat(Json.read(test.succeeds()).at("/0/simulated").asBoolean()).isTrue();
    assertThat(site.directory.resolve("idle.html"))
        .content()
        .contains("<h1>SIMULATED", "in place of Modbus")
        .doesNotContain("Signature");
    assertThat(site.directory.resolve("idle.xml")).content().contains("classname=\"SIMULATED");
  }

  @Test
  void aRehearsalStartsFromTheRealStandAndChangesNothingOfIt() throws Exception {
    site.run().api("POST", "/parameters", "{\"k22\": 9, \"p\": 0.3}");
    site.api("POST", "/trip", "");
    runPlan();
    Await.until("the alarm", () -> alarms().contains("trip.operator"));
    end();
    Map<Path, Long> before = realFiles();

    JsonNode rehearsed = site.run("--virtual").status();
    assertThat(rehearsed.at("/parameters/Gains.K22").asDouble()).isEqualTo(9);
    site.api("POST", "/acknowledge", "{\"comment\": \"only rehearsed\"}");
    site.api("POST", "/parameters", "{\"k22\": 11, \"p\": 0.9}");
    site.api("POST", "/capture", "");
    runPlan();
    JsonNode changes = site.api("GET", "/journal?kind=change", "");
    end();
    String log = site.daemon.output();

    Map<Path, Long> after = realFiles();
    JsonNode real = site.run().status();
    assertThat(real.at("/parameters/Gains.K22").asDouble()).isEqualTo(9);
    assertThat(real.at("/parameters/Setpoints.P").asDouble()).isEqualTo(0.3);
    assertThat(alarms()).contains("trip.operator");
    assertThat(site.api("GET", "/journal?limit=1000", "").toString())
        .doesNotContain("only rehearsed", "SIMULATED");
    assertThat(after).isEqualTo(before);
    assertThat(changes.findValuesAsText("detail"))
        .map(detail -> detail.endsWith("[SIMULATED]"))
        .containsExactly(true, true, false, false);
    assertThat(log).containsPattern("Gains.K22=11.*\\[SIMULATED]");
    end();

    assertThat(site.onStand("export").succeeds()).doesNotContain("SIMULATED");
    assertThat(site.onStand("export", "--virtual").succeeds().lines().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.endsWith(",SIMULATED"));
  }

  @Test
  void withoutRealRecordingsTheRehearsalsAreExportedAndMarked() throws Exception {
    site.run("--virtual").api("POST", "/capture", "");
    Await.until("cycles", () -> site.status().at("/signals/Timing.Cycles").asDouble() > 200);
    end();
    Child export = site.onStand("export", "--last", "10min");
    List<String> rows = export.succeeds().lines().toList();
    assertThat(rows.get(0)).startsWith("time,seconds,gap,state,").endsWith(",simulated");
    assertThat(rows.stream().skip(1)).isNotEmpty().allMatch(row -> row.endsWith(",SIMULATED"));
    assertThat(export.output()).contains("SIMULATED: ");

    Path cfg = site.directory.resolve("last.cfg");
    site.onStand("export", "--capture", "last", "--out", cfg.toString()).succeeds();
    assertThat(cfg).content().startsWith("SIMULATED ").contains(",Simulated,");
  }
}
