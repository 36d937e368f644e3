package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.SiteTestBase;
import gfm.standfile.StandFiles;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The whole product over UDP. */
class SimulatorsIT extends SiteTestBase {
  private static final Path EXAMPLE = StandFiles.CONFIG.resolve("udp-plant");

  private final int listenPort = Site.freePort();

  private static String url(int port, int listen) {
    return "udp://127.0.0.1:" + port + "?listen=" + listen;
  }

  private Child plant(int watchdogSeconds) throws IOException {
    Peers.needPython("socket");
    Child plant =
        site.opened.add(
            new Child(
                Peers.PYTHON,
                EXAMPLE.resolve("plant.py").toString(),
                "--port=" + site.modbusPort,
                "--gateway-port=" + listenPort,
                "--watchdog=" + watchdogSeconds));
    plant.await("is ready");
    plant.favour();
    return plant;
  }

  private double packets(String device, String kind) throws IOException {
    String name = "gfm_device_packets_total{device=\"" + device + "\",kind=\"" + kind + "\"}";
    return site.metrics()
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void thePythonPlantIsControlledThroughASilenceARestartAndADeathOfTheCycle() throws Exception {
    site.file.with(
        Files.readAllLines(EXAMPLE.resolve("stand.yaml")).stream()
            .filter(line -> line.startsWith("line:"))
            .toArray(String[]::new));
    site.inverter(
        EXAMPLE.resolve("inverter.yaml").toString(), url(site.modbusPort, listenPort), "");
    Child plant = plant(3600);
    site.run().start().api("POST", "/parameters", "{\"p\": 0.8}");
    plant.await("p = (39[5-9]|40[0-4])\\d W");
    assertThat(packets("inverter", "thinned")).isGreaterThan(packets("inverter", "good") / 2);

    try (var stray = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      stray.send(
          new java.net.DatagramPacket(
              new byte[5], 5, InetAddress.getLoopbackAddress(), listenPort));
    }
    Await.until("the count", () -> packets("inverter", "short") == 1);

    plant.close();
    assertThat(site.awaitState("Tripped").at("/trip/cause").asText()).isEqualTo("stale-data");
    site.daemon.await("no good packet from 127.0.0.1");
    Child restarted = plant(3600);
    Await.until(
        "a reset", () -> site.request("POST", "/api/v1/reset", "operator", "").statusCode() == 200);
    site.start();
    assertThat(packets("inverter", "restart")).isEqualTo(1);

    site.daemon.onlyChild().destroyForcibly();
    restarted.await("output off: disabled");
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).doesNotContain("may still be on");
  }

  @Test
  void theVirtualInverterAndGridAreProbedCommandedAndLeftOff() throws Exception {
    site.file.with(
        "simulation: {watchdog: 1 h, refresh: 2 ms}",
        "grid: {url: '"
            + url(site.gridPort, Site.freePort())
            + "', profile: '"
            + StandFiles.CONFIG.resolve("profiles/simulator-grid.yaml")
            + "'}");
    site.inverter("opal-rt", url(site.modbusPort, listenPort), "").simulate().run();
    Await.until("the grid", () -> site.status().at("/grid/connected").asBoolean());
    site.api("POST", "/grid", "{\"frequency\": 1.001}");
    Await.until(
        "the inverter to see it",
        () -> Math.abs(site.status().at("/signals/Telemetry.GridOmega").asDouble() - 1.001) < 3e-4);
    site.api("POST", "/grid", "{\"frequency\": 1}");
    site.start();

    assertThat(site.gfm("probe", site.standFile()).succeeds())
        .contains("in, byte 8, float64", "Packets: ", "Nothing wrong");
    assertThat(packets("grid", "good")).isPositive();
    site.daemon.signal("TERM");
    site.daemon.succeeds();
    site.stand.await("output off");
  }
}
