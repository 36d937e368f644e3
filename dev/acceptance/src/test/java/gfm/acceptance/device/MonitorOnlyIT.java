package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.SiteTestBase;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MonitorOnlyIT extends SiteTestBase {
  @Test
  void aSlowMonitorRunsWithoutALineDroopsOrADesign() throws Exception {
    site.closesALoop = false;
    site.file.with("cycle: {period: 1 s, realtime: off}");
    site.inverter("sunspec-monitor", "modbus-tcp://127.0.0.1:" + site.modbusPort, "");
    Path file =
        Files.writeString(
            site.directory.resolve("monitor.yaml"),
            site.file.text().replaceAll("(?m)^(line|droop):.*", ""));
    site.environment.put("GFM_STAND", file.toString());
    site.gfm("simulate").await("is ready");
    site.gfm("run").await("is ready");
    Await.until("a voltage", () -> site.status().at("/signals/Telemetry.V").asDouble() > 0.95);
    assertThat(site.request("POST", "/api/v1/start", "operator", "").statusCode()).isEqualTo(409);
    assertThat(site.gfm("probe").succeeds()).contains("as the running daemon reads it");
  }
}
