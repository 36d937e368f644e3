package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Saboteur;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.SiteTestBase;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failures within the daemon end with the output off. {@link TwoProcessesIT} has the signals. */
class ProcessFailureIT extends SiteTestBase {

  private void withoutWatchdog() {
    site.file.with("simulation: {watchdog: 1 h}");
  }

  @Test
  void aDaemonWhoseInverterIgnoresTheDisableExitsWithOne() throws Exception {
    site.file.with("simulation: {watchdog: 1 h, ignores: [disable]}");
    site.simulate().run().start();
    site.daemon.signal("TERM");
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).doesNotContain("the output is off");
    assertThat(site.stand.out()).doesNotContain("output off");
  }

  @ParameterizedTest
  @CsvSource({"bug, IllegalStateException", "memory, OutOfMemoryError"})
  void aFailureInAnyThreadDisablesAndExitsNonZero(String failure, String reported)
      throws Exception {
    withoutWatchdog();
    site.simulate();
    String classes =
        Site.LIB.resolve("gfm-cli.jar")
            + File.pathSeparator
            + Path.of(Saboteur.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    site.daemon =
        site.opened.add(
            new Child(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes,
                Saboteur.class.getName(),
                "run",
                site.standFile()));
    site.daemon.await("is ready");
    site.start().daemon.send(failure);
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).contains(reported, "the output is off");
    site.stand.await("output off");
  }

  @Test
  void aFullDiskRefusesChangesButNotAStop() throws Exception {
    String prlimit = Peers.program("prlimit");
    site.simulate().run().start();
    new Child(prlimit, "--pid", String.valueOf(site.daemon.pid()), "--fsize=1:").succeeds();
    var refused = site.request("POST", "/api/v1/parameters", "engineer", "{\"k22\": 9}");
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(site.status().path("warnings").has("journal")).isTrue();
    assertThat(site.status().at("/parameters/Gains.K22").asDouble()).isNotEqualTo(9);
    site.api("POST", "/stop", "");
    site.stand.await("output off");
    site.api("POST", "/trip", "");

    new Child(prlimit, "--pid", String.valueOf(site.daemon.pid()), "--fsize=unlimited:").succeeds();
    site.api("POST", "/parameters", "{\"k22\": 9}");
    assertThat(site.api("GET", "/journal?limit=1000", "").findValuesAsText("subject"))
        .contains("Stop", "Trip");
    assertThat(site.status().path("warnings").has("journal")).isFalse();
  }

  @Test
  void aSecondDaemonAndAPortInUseAreClearErrors() throws Exception {
    site.run();
    assertFails("Another daemon is already running on the data directory");
    site.file.with("data-dir: elsewhere");
    assertFails(
        "The HTTP server cannot listen on 127.0.0.1:" + site.httpPort + ": Address already in use");
    site.file.with("http: {port: " + Site.freePort() + "}");
    assertFails("The OPC UA server cannot listen on " + site.opcUaUrl());
  }

  private void assertFails(String message) throws IOException {
    Child second = site.gfm("run", site.standFile());
    assertThat(second.exitStatus()).isEqualTo(1);
    assertThat(second.output()).contains(message).doesNotContain("\tat ");
  }
}
