package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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
}
