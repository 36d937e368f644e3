package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.SiteTestBase;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.recorder.cycles.RecordingFolder;
import gfm.station.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The daemon and the cycle's process under real signals. The virtual stand says what happened. */
class TwoProcessesIT extends SiteTestBase {
  private ProcessHandle cycle;

  /** Without its watchdog, only a disable turns the inverter off. */
  private void runWithoutWatchdog() throws IOException {
    site.file.with("simulation: {watchdog: 1 h}");
    site.simulate();
    restart();
  }

  private void restart() throws IOException {
    cycle = site.run().start().daemon.onlyChild();
    site.opened.add(cycle::destroyForcibly);
  }

  private void signalCycle(String name) throws IOException {
    Child.signal(name, String.valueOf(cycle.pid()));
  }

  private void awaitOff(int times) {
    site.stand.await("(?s)(output off.*){" + times + "}");
  }

  /** An orphan stays in the table of processes until the system collects it, but has no command. */
  private void awaitTheCyclesEnd() {
    Await.until("the cycle's end", () -> !cycle.isAlive() || cycle.info().command().isEmpty());
  }

  @Test
  void aFrozenDaemonLosesNoRecordUntilItHasStalledForTooLong() throws Exception {
    site.file.with(
        "cycle: {period: 4 ms, max-sample-age: 1500 ms, realtime: off, max-server-stall: 4 s}");
    runWithoutWatchdog();
    site.daemon.signal("STOP");
    Instant from = Instant.now();
    Thread.sleep(1000);
    Instant to = Instant.now();
    site.daemon.signal("CONT");
    site.api("POST", "/parameters", "{\"p\": 0.6}");
    site.awaitPower(0.6);
    assertThat(site.stand.out()).doesNotContain("output off");
    assertThat(site.metrics())
        .contains("gfm_records_dropped_total 0.0", "gfm_recorder_cycles_dropped_total 0.0");

    site.daemon.signal("STOP");
    awaitOff(1);
    site.daemon.signal("CONT");
    assertThat(site.awaitState("Tripped").at("/trip/cause").asText()).isEqualTo("server-stall");
    site.daemon.signal("TERM");
    site.daemon.succeeds();

    List<Double> cycles = new ArrayList<>();
    new RecordingFolder(site.data())
        .scan(
            Recordings.epochNanos(from),
            Recordings.epochNanos(to),
            (record, time, afterGap) -> {
              assertThat(record.state).isEqualTo(State.RUNNING);
              return cycles.add(record.get(Signal.CYCLES));
            });
    assertThat(cycles).hasSizeGreaterThan(50).doesNotHaveDuplicates();
    assertThat(cycles.get(cycles.size() - 1) - cycles.get(0)).isEqualTo(cycles.size() - 1);
  }

  @Test
  void sigtermCtrlCAndAKilledDaemonEachDisableAndLeaveNothingBehind() throws Exception {
    runWithoutWatchdog();
    String maps = Files.readString(Path.of("/proc", String.valueOf(cycle.pid()), "maps"));
    assertThat(maps).containsPattern("rw-s .*gfm-\\d+\\.rings \\(deleted\\)");
    site.daemon.signal("TERM");
    site.daemon.succeeds();
    assertThat(site.daemon.output())
        .contains("the output is off")
        .doesNotContain("compiler directives", "Failed");
    assertThat(cycle.isAlive()).isFalse();
    awaitOff(1);

    restart();
    site.daemon.signalAll("INT");
    site.daemon.succeeds();
    assertThat(site.daemon.output()).contains("the output is off").doesNotContain("Failed");
    awaitOff(2);

    restart();
    site.daemon.signal("KILL");
    awaitOff(3);
    awaitTheCyclesEnd();
  }

  @Test
  void theDaemonDisablesForACycleThatDiesOrStalls() throws Exception {
    runWithoutWatchdog();
    signalCycle("KILL");
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).contains("the output is off");
    awaitOff(1);

    restart();
    signalCycle("STOP");
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).contains("the output is off");
    assertThat(cycle.isAlive()).isFalse();
    awaitOff(2);

    restart();
    assertThat(site.api("GET", "/journal?kind=daemon", "").findValuesAsText("detail"))
        .anyMatch(detail -> detail.startsWith("The cycle's process died with status 137"))
        .anyMatch(detail -> detail.startsWith("The cycle's process stalled"));
    signalCycle("TERM");
    assertThat(site.daemon.exitStatus()).isEqualTo(1);
    assertThat(site.daemon.output()).contains("was ended by a signal", "the output is off");
    awaitOff(3);
  }

  @Test
  void theWatchdogCoversBothBeingFrozenOrKilled() throws Exception {
    site.simulate();
    restart();
    site.daemon.signalAll("STOP");
    awaitOff(1);
    site.daemon.signalAll("CONT");
    assertThat(site.awaitState("Tripped").at("/trip/cause").asText())
        .isIn("stale-data", "failed-writes");
    Await.until(
        "a reset", () -> site.request("POST", "/api/v1/reset", "operator", "").statusCode() == 200);
    assertThat(site.stand.out()).containsOnlyOnce("output on");

    killBoth(site.start().daemon);
    awaitOff(2);
  }

  @Test
  void withoutAWatchdogTheirSuccessorDisables() throws Exception {
    runWithoutWatchdog();
    killBoth(site.daemon);
    site.run().daemon.await("found enabled");
    awaitOff(1);
    assertThat(site.status().path("state").asText()).isEqualTo("Idle");
  }

  /** They are stopped first, so that neither can act on the other's death. */
  private static void killBoth(Child daemon) throws IOException {
    daemon.signalAll("STOP");
    daemon.signalAll("KILL");
    daemon.exitStatus();
  }
}
