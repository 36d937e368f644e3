package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.Point;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.simulator.Imperfections;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.alarm.Alarm;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inverter acknowledges the disable and keeps running. */
class StopCheckTest {
  private static final String DEAF = "simulation: {ignores: [disable], watchdog: 2 s}";

  @ParameterizedTest
  @CsvSource({
    "STOP, as shipped",
    "TRIP, as shipped",
    "TRIP, no running point",
    "STOP, control word"
  })
  void theHeartbeatStopsAndNobodyIsToldThatItIsOff(
      RunCommands.Action action, String variant, @TempDir Path directory) throws Exception {
    String profile =
        switch (variant) {
          case "no running point" ->
              StandFiles.profile(directory, "reference-inverter", "  running", "#");
          case "control word" ->
              StandFiles.profile(
                  directory,
                  "reference-inverter",
                  "heartbeat: .*",
                  "heartbeat: {style: control-word}");
          default -> "reference-inverter";
        };
    Bench bench = new Bench(new StandFiles(DEAF).inverter(profile, "")).running();
    bench
        .station
        .monitor()
        .onRecord(
            record ->
                assertThat(record.state == State.IDLE && bench.stand.truth().running())
                    .as("Idle with the output on")
                    .isFalse());
    bench.command(action);
    bench.await(() -> !bench.record().enabled, 5);
    bench.rig.run(0.6);

    assertThat(bench.state()).isEqualTo(State.TRIPPED);
    Alarm alarm =
        bench.station.alarms().all().stream()
            .filter(each -> each.id().equals("warning.output-on"))
            .findFirst()
            .orElseThrow();
    assertThat(alarm.active()).isTrue();
    assertThat(bench.station.alarms().all())
        .allMatch(other -> other == alarm || other.severity() < alarm.severity());
    assertThatThrownBy(() -> bench.command(RunCommands.Action.RESET))
        .hasMessageContaining("still on");

    bench.await(() -> !bench.stand.truth().running(), 2);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(1);
    bench.rig.run(0.6);
    bench.command(RunCommands.Action.RESET);
    assertThat(bench.state()).isEqualTo(State.IDLE);
    bench.stand.setIgnored(Set.of());

    bench.running();
  }

  @Test
  void aResetThatComesBeforeTheVerdictDoesNotHideIt() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    bench.stand.setIgnored(Set.of(Imperfections.Command.DISABLE));
    bench.command(RunCommands.Action.TRIP);
    bench.command(RunCommands.Action.RESET);
    bench.rig.run(0.6);
    assertThat(bench.state()).isEqualTo(State.TRIPPED);
    bench.await(() -> !bench.stand.truth().running(), 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-dq", "-phasors", "-powers"})
  void neitherADeadGridNorCorruptDataLooksLikeAnOutputThatIsOn(String variant) throws Exception {
    Bench bench =
        new Bench(
            new StandFiles("simulation: {noise: 0.5 %}")
                .inverter("reference-inverter" + variant, ""));
    bench.rig.run(2);
    bench.stand.setGridOn(false);
    bench.rig.run(5);
    FaultyLink.install(bench.rig).tamper =
        raw -> Arrays.fill(raw, 0, Point.SAMPLE_COUNTER.ordinal(), Double.NaN);
    bench.rig.run(2);
    assertThat(bench.state()).isEqualTo(State.IDLE);
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @Test
  void aBreakerIsOpened() throws Exception {
    Bench bench =
        new Bench(new StandFiles(DEAF).inverter("reference-inverter-breaker", "")).running();
    bench.command(RunCommands.Action.TRIP);
    bench.await(() -> !bench.stand.truth().connected(), 0.01);
    bench.await(() -> !bench.stand.truth().running(), 2.6);
  }
}
