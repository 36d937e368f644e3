package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.UaClient;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A SCADA client's day, from outside. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ScadaIT {
  private Site site;
  private UaClient engineer;

  @BeforeAll
  void open(@TempDir Path directory) throws Exception {
    site = new Site(directory, "gate: {trial: 1 s}");
    site.simulate().run();
    engineer = site.opened.add(new UaClient(site, "engineer"));
  }

  @AfterAll
  void close() {
    site.close();
  }

  @Test
  @Order(1)
  void startsStepsWatchesAndRetunes() throws Exception {
    engineer.ask(
        "subscribe",
        "paths",
        List.of("Telemetry.P", "Status.StateName", "Gains.K22"),
        "interval",
        20,
        "queue",
        500);
    Await.until("a start", () -> engineer.call("Control.Start").equals("Good"));
    engineer.receiveUntil(update -> is(update, "Telemetry.P", 0.5));
    assertThat(engineer.value("Status.StateName").asText()).isEqualTo("Running");
    assertThat(engineer.write("Setpoints.P", 1.0)).isEqualTo("Good");
    List<JsonNode> rise = engineer.receiveUntil(update -> is(update, "Telemetry.P", 1));
    assertThat(rise).anyMatch(update -> Math.abs(update.path("value").asDouble() - 0.75) < 0.15);
    assertThat(rise.get(rise.size() - 1).path("time").asLong())
        .isCloseTo(System.currentTimeMillis(), within(10_000L));
    assertThat(engineer.value("Telemetry.SI.P").asDouble()).isCloseTo(5000, within(600.0));
    assertThat(engineer.value("Telemetry.SI.P.EngineeringUnits").at("/displayName/text").asText())
        .isEqualTo("W");

    assertThat(engineer.write("Gains.K22", 10.0)).isEqualTo("Good");
    assertThat(engineer.value("Gains.K").path(4).asDouble()).isEqualTo(10);
    engineer.receiveUntil(update -> is(update, "Gains.K22", 10));
    assertThat(engineer.call("Gains.Design", 0.5, 1.5, 15.0)).isEqualTo("Good");
    assertThat(engineer.value("Design.SettlingTime").asDouble()).isEqualTo(1.5);
    assertThat(engineer.call("Gains.Revert")).isEqualTo("Good");
    assertThat(engineer.value("Design.SettlingTime").asDouble()).isEqualTo(1);
    assertThat(site.metrics())
        .contains(
            "gfm_state{state=\"running\"} 1.0",
            "gfm_cycle_latency_seconds_bucket",
            "gfm_device_errors_total{device=\"inverter\"");
  }

  @Test
  @Order(2)
  void eachBadWriteIsRefusedWithItsReason() throws Exception {
    JsonNode before = engineer.value("Gains.K");
    assertRefused(
        engineer.write("Gains.K11", "Float", 1.5),
        "BadTypeMismatch",
        "must be a Double, not a Float");
    assertRefused(engineer.write("Gains.K11", "Int32", 2), "BadTypeMismatch", "not an Int32");
    assertRefused(engineer.write("Gains.K11", "1.5"), "BadTypeMismatch", "not a String");
    assertRefused(
        engineer.write("Gains.K11", List.of(1.0, 2.0)), "BadTypeMismatch", "not an array of 2");
    assertRefused(engineer.write("Gains.K", List.of(1.0, 2.0)), "BadTypeMismatch", "Double[6]");
    assertRefused(engineer.write("Gains.K11", "Double", "NaN"), "BadOutOfRange", "finite");
    assertRefused(engineer.write("Gains.K22", -3.0), "BadOutOfRange", "unstable");
    assertRefused(engineer.write("Setpoints.P", 7.0), "BadOutOfRange", "outside its range");
    assertRefused(
        engineer
            .ask(
                "write",
                "path",
                "Gains.K11",
                "type",
                "Double",
                "value",
                1.1,
                "status",
                "BadSensorFailure")
            .asText(),
        "BadWriteNotSupported",
        "not Good");
    assertRefused(engineer.write("Telemetry.P", 1.0), "BadUserAccessDenied", "read-only");
    assertRefused(engineer.call("Gains.Design", 0.5), "BadArgumentsMissing", "takes 3");
    assertRefused(engineer.call("Control.Start"), "BadInvalidState", "Running, not Idle");
    assertThat(engineer.value("Gains.K")).isEqualTo(before);
  }

  @Test
  @Order(3)
  void twoClientsWritingDifferentGainsLoseNeither() throws Exception {
    try (UaClient other = new UaClient(site, "engineer")) {
      for (int i = 1; i <= 15; i++) {
        double k22 = 10 + 0.1 * i;
        var second = new FutureTask<>(() -> other.write("Gains.K22", k22));
        new Thread(second).start();
        assertThat(List.of(engineer.write("Gains.K11", 1 + 0.01 * i), second.get()))
            .containsOnly("Good");
        assertThat(
                List.of(
                    other.value("Gains.K11").asDouble(), engineer.value("Gains.K22").asDouble()))
            .containsExactly(1 + 0.01 * i, k22);
      }
    }
  }

  @Test
  @Order(4)
  void stagesPreviewsAndKeepsSetsWithScalarWritesAlone() throws Exception {
    assertThat(
            List.of(
                engineer.write("Commands.SaveSet", "before"),
                engineer.write("Staged.Damping", 0.4),
                engineer.write("Commands.Preview", true)))
        .containsOnly("Good");
    assertThat(engineer.value("Preview.OvershootPercent").asDouble()).isCloseTo(25.4, within(1.0));
    assertThat(engineer.value("Design.Damping").asDouble()).isEqualTo(0.707);
    assertThat(engineer.write("Commands.Apply", true)).isEqualTo("Good");
    assertThat(engineer.value("Gains.K11").asDouble()).isCloseTo(3.1, within(0.15));
    assertThat(engineer.invoke("Sets.Compare", "before", "").at("/outputs/0").asText())
        .contains("Design.Damping: 0.707 -> 0.4");
    assertThat(
            List.of(
                engineer.write("Commands.ExportSet", "before"),
                engineer.write("Commands.LoadSet", "before")))
        .containsOnly("Good");
    assertThat(engineer.value("Sets.Report").asText()).contains("method: manual");
    assertThat(engineer.value("Sets.Names").toString()).isEqualTo("[\"before\"]");
    assertThat(engineer.value("Gains.K11").asDouble()).isCloseTo(1.15, within(1e-12));
    assertThat(engineer.value("Design.Ask").asText()).isEqualTo("Gains given by hand");
    assertOtherAsksAreTaken();
  }

  private void assertOtherAsksAreTaken() throws Exception {
    assertRefused(engineer.write("Design.Method", "vsm"), "BadInvalidArgument", "is not one of");
    assertRefused(
        engineer.write("Design.SettlingTime", 100.0),
        "BadOutOfRange",
        "The nearest ask that works is");
    assertThat(engineer.write("Staged.SettlingTime", 0.001)).isEqualTo("Good");
    assertThat(engineer.write("Commands.Preview", true)).isEqualTo("BadOutOfRange");
    assertThat(engineer.value("Preview.Verdict").asText())
        .contains("The nearest ask that works is");
    assertThat(
            List.of(
                engineer.write("Commands.Discard", true),
                engineer.write("Staged.Method", "vsg"),
                engineer.write("Staged.Inertia", 20.0),
                engineer.write("Commands.Preview", true),
                engineer.write("Commands.Apply", true)))
        .containsOnly("Good");
    assertThat(engineer.value("Design.Method").asText()).isEqualTo("vsg");
    assertThat(List.of("Gains.Inertia", "Preview.Inertia"))
        .allSatisfy(
            node -> assertThat(engineer.value(node).asDouble()).isCloseTo(20, within(1e-9)));
    assertThat(engineer.call("Gains.Revert")).isEqualTo("Good");
  }

  @Test
  @Order(5)
  void theCommandLineDoesTheSame() throws Exception {
    site.ctl("stage k22=9 dq=4%").succeeds();
    assertThat(site.ctl("preview").succeeds())
        .contains("9.0000", "delay margin", "The gate accepts");
    site.ctl("apply").succeeds();
    assertThat(site.ctl("sets compare before").succeeds()).contains("Droop.Dq: 0.05 -> 0.04");
    site.ctl("sets load before").succeeds();
    site.ctl("set p 3 kW").succeeds();
    assertThat(
            Json.read(site.ctl("status --json").succeeds())
                .at("/parameters/Setpoints.P")
                .asDouble())
        .isCloseTo(0.6, within(1e-12));
    Child refused = site.ctl("set k22=-1");
    assertThat(refused.exitStatus()).isEqualTo(1);
    assertThat(refused.output()).contains("refused: The loop would be unstable");
    assertThat(site.ctl("journal").succeeds())
        .contains("Setpoints.P=1 -> Setpoints.P=0.6 (engineer, http 127.0.0.1)");
  }

  @Test
  @Order(6)
  void aKilledStandTripsAndTurnsTheValuesBad() throws Exception {
    engineer.ask("drain");
    site.stand.close();
    engineer.receiveUntil(update -> update.path("status").asText().equals("BadNoCommunication"));
    site.awaitState("Tripped");
    assertThat(engineer.value("Status.TripCause").asText()).startsWith("Stale data");
    assertThat(engineer.value("Status.State").asInt()).isEqualTo(4);
    assertThat(engineer.read("Telemetry.SI.V").path("status").asText())
        .isEqualTo("BadNoCommunication");
    site.simulate();
    Await.until("a reset", () -> engineer.write("Commands.Reset", true).equals("Good"));
    assertThat(engineer.value("Status.StateName").asText()).isEqualTo("Idle");
    assertThat(site.stand.out()).doesNotContain("output on");
  }

  private void assertRefused(String status, String expected, String reason) throws IOException {
    assertThat(status).isEqualTo(expected);
    assertThat(engineer.value("Status.LastRejection").asText()).contains(reason);
  }

  private static boolean is(JsonNode update, String path, double value) {
    return update.path("path").asText().equals(path)
        && Math.abs(update.path("value").asDouble() - value) < 0.01;
  }
}
