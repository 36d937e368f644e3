package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.SiteTestBase;
import gfm.acceptance.site.UaClient;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GridSimulatorIT extends SiteTestBase {

  private String lxi(String command) throws IOException {
    return new Child(
            Peers.program("lxi"),
            "scpi",
            "--raw",
            "--address",
            "127.0.0.1",
            "--port",
            String.valueOf(site.gridPort),
            "--timeout",
            "20",
            command)
        .succeeds()
        .strip();
  }

  @Test
  void isReadAndCommandedAndItsProtectionTripsTheConverter() throws Exception {
    // While the machine stalls, the frequency step below adds 6 pu of power a second.
    site.file.with("limits: {overruns: {delay: 60 s}, power: 5 pu, current: 5 pu}");
    // Its protection also takes the grid away, which the search for a lost grid could find first.
    site.file.with("grid-probe: off");
    site.withGrid().simulate();
    assertThat(lxi("*IDN?")).startsWith("Chroma ATE,61845");
    lxi("SOURce:VOLTage:LEVel:IMMediate:AMPLitude:AC 116.0");
    assertThat(lxi("VOLT:AC 115.47;:SYST:ERR?;:VOLT:AC?"))
        .isEqualTo("-222,\"Data out of range\";116.0");
    UaClient scada = site.opened.add(new UaClient(site.run().start(), "operator"));
    Await.until(
        "the grid's power",
        () -> Math.abs(scada.read("Grid.P").path("value").asDouble() - 0.5) < 0.02);
    assertThat(scada.value("Grid.Identity").asText()).contains("61845");
    assertThat(scada.value("Grid.SI.Vb").asDouble())
        .as("the setting found is left alone")
        .isCloseTo(116, within(0.01));

    assertThat(scada.write("Grid.Setpoints.V", 0.99)).isEqualTo("Good");
    assertThat(lxi("VOLT:AC?")).isEqualTo("114.3");
    assertThat(scada.write("Grid.Setpoints.Omega", 1.2)).isEqualTo("BadOutOfRange");
    site.ctl("grid frequency 49.9 Hz").succeeds();
    site.awaitPower(0.7);

    lxi("CURR:LIM 1");
    assertThat(site.awaitState("Tripped").at("/trip/cause").asText()).isEqualTo("grid-fault");
    lxi("CURR:LIM 75");
    assertThat(List.of(scada.call("Grid.ClearFault"), scada.write("Grid.Setpoints.Output", true)))
        .containsOnly("Good");
    assertThat(lxi("OUTP?")).isEqualTo("ON");
    assertThat(site.metrics()).contains("gfm_device_round_trip_seconds_count{device=\"grid\"}");
  }

  @Test
  void aSilentInverterLeavesTheGridAndScadaServed() throws Exception {
    site.withGrid().simulate();
    // The virtual inverter keeps the socket open and ignores another unit's requests.
    UaClient scada =
        site.opened.add(
            new UaClient(
                site.inverter(
                        "reference-inverter",
                        "modbus-tcp://127.0.0.1:" + site.modbusPort,
                        "unit: 9")
                    .run(),
                "operator"));
    site.daemon.await("unit 9 did not answer");
    assertThat(scada.write("Grid.Setpoints.Omega", 1.001)).isEqualTo("Good");
    Await.until(
        "the grid's frequency",
        () -> Math.abs(scada.value("Grid.SI.Omega").asDouble() - 50.05) < 1e-6);
    assertThat(scada.read("Telemetry.P").path("status").asText()).isEqualTo("BadNoCommunication");
  }

  @Test
  void aPlanPlaysARampASagAndARecordingThroughTheList() throws Exception {
    site.file.with(
        "limits: {overruns: {delay: 60 s}, power: 5 pu, current: 5 pu}",
        "line: {resistance: 0.05 pu, reactance: 0.3 pu}",
        "limiter: {current: 1.1 pu}");
    site.withGrid().simulate().run().start();
    Files.writeString(site.directory.resolve("grid.csv"), "t;f\n0;49,4\n1;NaN\n2;50\n");
    Path plan =
        Files.writeString(
            site.directory.resolve("events.yaml"),
            """
    version: 1
    steps:
      - frequency-ramp: {to: 49.4 Hz, rate: 1 Hz/s, hold: 2 s}
        expect: {apparent-inertia: {min: 2.5 s}, peak-current: {min: 1.05 pu}}
      - playback: {file: grid.csv, hold: 2 s}
      - sag: {to: 0.9 pu, for: 300 ms, hold: 2 s}
        expect: {peak-current: {min: 0.56 pu}, no-trip: true}
    """);
    assertThat(
            site.onStand(
                    "test",
                    plan.toString(),
                    "--user",
                    "engineer",
                    "--out",
                    site.directory.toString())
                .succeeds())
        .contains("PASSED", "gaps of up to 2 s");
    assertThat(lxi("FETC:FREQ?;:FREQ?;:VOLT:AC?")).isEqualTo("50.00;50.00;115.5");
    assertThat(site.daemon.output()).contains("The limiter is holding the current", "Grid.List");
    assertThat(
            site.request(
                    "POST",
                    "/api/v1/test",
                    "engineer",
                    Json.write(Map.of("plan", Files.readString(plan))))
                .body())
        .contains("the daemon reads no files");
  }
}
