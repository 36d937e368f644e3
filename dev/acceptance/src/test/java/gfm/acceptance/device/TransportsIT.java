package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.SiteTestBase;
import gfm.standfile.StandFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The whole closed loop over each kind of link. */
class TransportsIT extends SiteTestBase {
  @BeforeEach
  void slowDown() {
    site.file.with("cycle: {period: 18 ms, max-sample-age: 2 s}", "design: {third-pole: 10}");
  }

  private void followsAStepAndStops() throws IOException {
    site.start().api("POST", "/parameters", "{\"p\": 0.8}");
    site.awaitPower(0.8);
    site.api("POST", "/trip", "");
    Await.until("no current", () -> site.status().at("/signals/Telemetry.I").asDouble(1) < 0.02);
  }

  private void acceptTheCertificateThatTheLogNames() throws IOException {
    site.onStand("trust", "accept", site.daemon.await("gfm trust accept (\\w+)").group(1))
        .succeeds();
  }

  /** Returns the gateway's end of the line. */
  private Path runOverASerialLine() throws IOException {
    Path ours = site.directory.resolve("tty-gateway");
    Path theirs = site.directory.resolve("tty-inverter");
    site.opened.add(
        new Child(
            Peers.program("socat"),
            "pty,raw,echo=0,link=" + ours,
            "pty,raw,echo=0,link=" + theirs));
    Await.until("the terminals", () -> Files.exists(ours) && Files.exists(theirs));
    site.inverter(
            "reference-inverter-powers",
            "modbus-rtu:" + theirs + "?baud=115200&parity=none",
            "unit: 17")
        .simulate();
    site.file.inverter(
        "reference-inverter-powers",
        "url: 'modbus-rtu:" + ours + "?baud=115200&parity=none', unit: 17, timeout: 1800 ms");
    site.run();
    return ours;
  }

  @Test
  void overASerialLine() throws Exception {
    runOverASerialLine();
    followsAStepAndStops();
  }

  @Test
  void aSerialPortStaysOpenForTheDisableAfterSigterm() throws Exception {
    site.file.with("simulation: {watchdog: 1 h}");
    Path port = runOverASerialLine();
    site.start();
    // Without its name the port cannot be opened again, which would hide that it was closed.
    Files.delete(port);
    // A reply that is late makes the disable come well after the start of the shutdown.
    site.stand.signal("STOP");
    site.daemon.signal("TERM");
    Thread.sleep(200);
    site.stand.signal("CONT");
    site.daemon.succeeds();
    site.stand.await("output off");
  }

  @Test
  void overRtuFramesWithFunction23AndTheGridOnModbus() throws Exception {
    Path grid =
        Files.writeString(
            site.directory.resolve("grid.yaml"),
            """
        version: 1
        points:
          p: {table: input, address: 0, type: int32, unit: W}
          frequency-ref: {table: holding, address: 0, type: uint16, scale: 0.01, unit: Hz}
        """);
    site.grid("modbus-tcp", grid, "");
    site.inverter(
            StandFiles.profile(
                site.directory,
                "reference-inverter",
                "table: input",
                "table: holding",
                "points:",
                "write-function: 23\npoints:"),
            "modbus-rtu-tcp://127.0.0.1:" + site.modbusPort,
            "")
        .simulate()
        .run();
    assertTheGridIsCommanded();
    followsAStepAndStops();
  }

  @Test
  void overOpcUaWithTheGridOnOpcUa() throws Exception {
    Files.writeString(site.directory.resolve("secret"), "device secret\r\n");
    Path grid =
        Files.writeString(
            site.directory.resolve("grid.yaml"),
            """
        version: 1
        namespace: urn:some-grid
        points:
          p: {node: i=7, unit: kW}
          frequency-ref: {node: s=Frequency, unit: Hz}
        """);
    site.grid("opc.tcp", grid, "security: none, ");
    site.inverter(
            "reference-inverter-opcua",
            "opc.tcp://localhost:" + site.modbusPort,
            "user: gateway, password-file: secret")
        .simulate()
        .run();
    acceptTheCertificateThatTheLogNames();
    assertTheGridIsCommanded();
    followsAStepAndStops();
  }

  private void assertTheGridIsCommanded() throws IOException {
    Await.until("the grid", () -> site.status().at("/grid/connected").asBoolean());
    site.api("POST", "/grid", "{\"frequency\": 1.001}");
    Await.until(
        () -> "the inverter to see it: " + site.daemon.output(),
        () -> Math.abs(site.status().at("/signals/Telemetry.GridOmega").asDouble() - 1.001) < 3e-4);
    site.api("POST", "/grid", "{\"frequency\": 1}");
  }

  @Test
  void throughASunSpecVendorModel() throws Exception {
    site.inverter("epc-power", "modbus-tcp://127.0.0.1:" + site.modbusPort, "").simulate().run();
    followsAStepAndStops();
  }

  @Test
  void againstAnAwkwardNodeOpcuaServerThatRestarts() throws Exception {
    Path profile =
        Files.writeString(
            site.directory.resolve("other.yaml"),
            """
        version: 1
        namespace: urn:other-inverter
        points:
          p: {node: s=P, unit: W}
          q: {node: s=Q, unit: var}
          v-rms: {node: s=V, unit: V}
          frequency: {node: s=F, unit: Hz}
          frequency-ref: {node: s=FrequencyRef, unit: Hz}
          voltage-ref: {node: s=VoltageRef, unit: V}
          enable: {node: s=Enable}
          heartbeat: {node: s=Heartbeat}
        """);
    String port = String.valueOf(site.modbusPort);
    String pki = site.directory.resolve("device-pki").toString();
    Child device = site.opened.add(Peers.node("opcua-device.js", port, pki));
    device.await("listening");
    site.environment.put("DEVICE_PASSWORD", "device secret");
    site.inverter(
            profile.toString(),
            "opc.tcp://127.0.0.1:" + port,
            "user: gateway, password-env: DEVICE_PASSWORD")
        .run();
    acceptTheCertificateThatTheLogNames();
    site.start();
    device.send("fail");
    assertThat(site.awaitState("Tripped").at("/trip/cause").asText()).isEqualTo("stale-data");
    site.daemon.await("q is Bad_SensorFailure");

    device.close();
    device = site.opened.add(Peers.node("opcua-device.js", port, pki, "restarted"));
    device.await("listening");
    long since = System.nanoTime();
    Await.until(
        "a reset", () -> site.request("POST", "/api/v1/reset", "operator", "").statusCode() == 200);
    // At the longest back-off there is one attempt a second: a discovery and a session.
    assertThat(device.out().lines().filter("connection"::equals).count())
        .isLessThanOrEqualTo(2 * (2 + (System.nanoTime() - since) / 1_000_000_000));
    followsAStepAndStops();
    assertThat(site.daemon.output()).doesNotContain("device secret");
  }

  @Test
  void aMapThatIsOffByOneIsNeverStartedOrWrittenTo() throws Exception {
    // Every point of the device lies one register later than the profile says.
    String text = Files.readString(StandFiles.CONFIG.resolve("profiles/reference-inverter.yaml"));
    String shifted =
        Pattern.compile("address: (\\d+)")
            .matcher(text)
            .replaceAll(match -> "address: " + (Integer.parseInt(match.group(1)) + 1));
    String url = "modbus-tcp://127.0.0.1:" + site.modbusPort;
    site.inverter(
            Files.writeString(site.directory.resolve("shifted.yaml"), shifted).toString(), url, "")
        .simulate();
    site.inverter("reference-inverter", url, "").run();
    Await.until("some cycles", () -> site.status().at("/signals/Timing.Cycles").asDouble() > 100);
    assertThat(site.request("POST", "/api/v1/start", "operator", "").statusCode()).isEqualTo(409);
    assertThat(site.stand.out()).doesNotContain("output on");
  }
}
