package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.SiteTestBase;
import gfm.acceptance.site.UaClient;
import gfm.standfile.StandFiles;
import gfm.support.Threads;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Identification, the limiter, islands and the breaker, for a client that has only OPC UA. */
class CommissioningNodesIT extends SiteTestBase {
  private UaClient client;

  @Test
  void aConverterIsIdentifiedByScalarWrites() throws Exception {
    site.file.with(
        "line: {resistance: 0.02 pu, reactance: 0.26 pu}",
        "simulation: {line: {resistance: 0.02 pu, reactance: 0.2 pu}}");
    client = site.opened.add(new UaClient(site.simulate().run(), "engineer"));
    UaClient operator = site.opened.add(new UaClient(site, "operator"));
    for (String path : List.of("Measured.Reactance", "Measured.Findings", "Status.BreakerClosed")) {
      assertThat(client.read(path).path("status").asText()).as(path).startsWith("Bad");
    }
    for (String name :
        List.of(
            "Identify",
            "IdentifyAndApply",
            "IdentifyLine",
            "CancelIdentification",
            "ApplyModel",
            "DiscardModel")) {
      assertThat(client.write("Commands." + name, true)).as(name).isEqualTo("BadInvalidState");
    }
    assertThat(operator.write("Commands.StartAndIdentify", true)).isEqualTo("BadUserAccessDenied");
    double gain = number("Gains.K11");

    // The client that started it keeps its session, and falls silent. Another one's requests do not
    // count.
    press("StartIdentifyAndApply");
    await(operator, "Identification.Running", false);
    assertCancelled(gain, "Its client did not poll it for 10 s.");

    assertThat(client.call("Identification.Identify", true, false)).isEqualTo("Good");
    Await.until(
        "an experiment",
        () ->
            text("Identification.Progress").contains("Experiment")
                && number("Identification.Elapsed") > 0);
    assertThat(operator.write("Commands.CancelIdentification", true)).isEqualTo("Good");
    awaitEnd();
    assertCancelled(gain, "operator asked for that.");

    measure("StartIdentifyAndApply");
    assertThat(text("Identification.Outcome")).startsWith("The model and its gains are in force.");
    assertThat(number("Measured.Reactance")).isCloseTo(0.2, withinPercentage(10));
    assertThat(number("Measured.ReactanceUncertainty")).isStrictlyBetween(0.0, 0.03);
    assertThat(text("Measured.Findings")).contains("Reactance of the line: 0.");
    assertThat(text("Measured.StandFile")).startsWith("line: {resistance:");
    await("Measured.InForce", true);
    press("DiscardModel");
    await("Measured.InForce", false);
    assertThat(number("Design.Reactance")).isCloseTo(0.26, withinPercentage(0.1));
    press("ApplyModel");
    await("Measured.InForce", true);

    measure("IdentifyLine");
    assertThat(number("Identification.Line.Reactance")).isCloseTo(0.2, withinPercentage(10));
  }

  @Test
  void theBreakerFollowsAnIslandThatIsRaisedAndReconnected() throws Exception {
    site.file.with(
        "grid-loss: island",
        "island: {trust-profile: true}",
        "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
        "simulation: {load: {p: 0.6 pu, q: 0.1 pu}}");
    site.inverter(
        StandFiles.breakerWithPosition(site.directory),
        "modbus-tcp://127.0.0.1:" + site.modbusPort,
        "breaker-at: grid");
    client = site.opened.add(new UaClient(site.run("--virtual"), "engineer"));
    assertThat(client.write("Limiter.Current", 1.1)).isEqualTo("Good");
    assertThat(site.status().at("/parameters/Limiter.Current").asDouble()).isEqualTo(1.1);
    await("Status.BreakerClosed", false);

    site.api("POST", "/virtual/inject", "{\"seconds\": 600, \"openContactor\": true}");
    Await.until(
        () -> "a black start:\n" + site.daemon.output(),
        () -> client.write("Commands.BlackStart", true).equals("Good"));
    await("Status.Islanded", true);
    site.awaitState("Running");
    await("Status.BreakerClosed", false);
    site.api("POST", "/virtual/clear", "");
    press("Reconnect");
    await("Status.BreakerClosed", true);
    await("Status.Islanded", false);
    await("Status.Limiting", false);
  }

  /** A stall of the machine spoils a measurement, and an engineer would then take it again. */
  private void measure(String command) throws IOException {
    press(command);
    awaitEnd();
    if (!client.value("Identification.Succeeded").asBoolean()) {
      assertThat(text("Identification.Outcome")).doesNotContain("cancelled");
      press(command);
      awaitEnd();
    }
    assertThat(client.value("Identification.Succeeded").asBoolean())
        .as(text("Identification.Outcome"))
        .isTrue();
  }

  private void assertCancelled(double gain, String reason) throws IOException {
    assertThat(text("Identification.Outcome")).isEqualTo("It was cancelled. " + reason);
    assertThat(client.value("Identification.Succeeded").asBoolean()).isFalse();
    site.awaitState("Idle");
    Await.until("the earlier gains", () -> number("Gains.K11") == gain);
    assertThat(text("Status.LockHolder")).isEmpty();
  }

  private void awaitEnd() {
    await("Identification.Running", false);
  }

  private void await(String path, boolean value) {
    await(client, path, value);
  }

  private void await(UaClient reader, String path, boolean value) {
    Await.until(
        () -> path + " = " + value + ":\n" + site.daemon.output(),
        () -> {
          Threads.sleepUntil(System.nanoTime() + 100_000_000);
          return reader.read(path).path("value").asText().equals(String.valueOf(value));
        });
  }

  private void press(String command) throws IOException {
    assertThat(client.write("Commands." + command, true))
        .as(text("Status.LastRejection"))
        .isEqualTo("Good");
  }

  private String text(String path) throws IOException {
    return client.value(path).asText();
  }

  private double number(String path) throws IOException {
    return client.value(path).asDouble();
  }
}
