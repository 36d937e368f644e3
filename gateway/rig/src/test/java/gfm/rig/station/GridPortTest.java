package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.GridPort;
import gfm.station.GridSignal;
import gfm.station.RunCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Role;
import gfm.station.monitor.Warning;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridPortTest {
  private static StandFiles withGrid(String profile, String keys) {
    return new StandFiles(
        "grid: {url: 'scpi://127.0.0.1', profile: '" + profile + "'" + keys + "}");
  }

  private static Bench bench(String keys) throws Exception {
    return new Bench(
            withGrid(StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml").toString(), keys))
        .running();
  }

  @ParameterizedTest
  @CsvSource({"warn, RUNNING", "stop, IDLE", "trip, TRIPPED"})
  void aLostLinkHasTheConfiguredEffect(String effect, State expected) throws Exception {
    Bench bench = bench(", on-link-loss: " + effect);
    GridPort grid = bench.station.grid().orElseThrow();
    bench.rig.grid().setReachable(false);
    bench.rig.run(4.5);
    assertThat(bench.state()).isEqualTo(State.RUNNING);
    bench.rig.run(5);
    assertThat(bench.state()).isEqualTo(expected);
    assertThat(bench.station.warnings().active()).containsOnlyKeys(Warning.GRID_LINK);
    assertThat(grid.value(GridSignal.P)).isNaN();
    assertThatThrownBy(() -> grid.setVoltage(Bench.ENGINEER, 1))
        .hasMessageContaining("did not confirm");
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START))
        .hasMessageContaining(expected == State.RUNNING ? "not Idle" : "link lost");
    bench.rig.grid().setReachable(true);
    bench.rig.run(1);
    assertThat(bench.station.warnings().active()).isEmpty();
    assertThat(bench.state()).isEqualTo(expected);
  }

  @Test
  void commandsKeepToRolesLimitsAndSteps() throws Exception {
    Bench bench = bench(", limits: {voltage: {min: 190 V}}");
    GridPort grid = bench.station.grid().orElseThrow();
    assertThatThrownBy(() -> grid.setVoltage(new Actor("o", Role.OBSERVER, "test"), 1))
        .hasMessageContaining("operator role");
    assertThatThrownBy(() -> grid.setVoltage(Bench.ENGINEER, 0.94))
        .hasMessageContaining("outside grid.limits");
    assertThatThrownBy(() -> grid.setFrequency(Bench.ENGINEER, Double.NaN))
        .hasMessageContaining("outside grid.limits");
    grid.setVoltage(Bench.ENGINEER, 0.99);
    assertThat(bench.stand.truth().gridVoltage() * 200 / Math.sqrt(3))
        .isCloseTo(114.3, within(1e-9));

    grid.setOutput(Bench.ENGINEER, false);
    assertThatThrownBy(() -> grid.setOutput(Bench.ENGINEER, true))
        .hasMessageContaining("Stop it first");
    bench.command(RunCommands.Action.TRIP);
    bench.stand.setGridVoltage(1.5);
    assertThatThrownBy(() -> grid.setOutput(Bench.ENGINEER, true))
        .hasMessageContaining("Grid.Setpoints.V = 1.5 pu");
    assertThat(bench.stand.truth().gridOn()).isFalse();
  }

  @Test
  void aLastingDisagreementAboutThePowerWarns() throws Exception {
    Bench bench = bench("");
    bench.step(1);
    assertThat(bench.station.warnings().active()).isEmpty();
    // Current sensors that read a fifth too high.
    FaultyLink.install(bench.rig).tamper = raw -> IntStream.range(3, 6).forEach(i -> raw[i] *= 1.2);
    bench.rig.run(4);
    assertThat(bench.station.warnings().active()).isEmpty();
    bench.rig.run(3);
    assertThat(bench.station.warnings().active().get(Warning.POWER_MISMATCH))
        .contains("it sees 0.83 pu where 1 should arrive");
  }

  @Test
  void theOtherShippedProfilesLoad(@TempDir Path directory) throws Exception {
    assertThatThrownBy(() -> new StandFiles().inverter("victron-vebus", "").read())
        .hasMessageEndingWith("no measurement set is complete. Add q.");
    Bench victron =
        new Bench(
                new StandFiles()
                    .inverter(StandFiles.profile(directory, "victron-vebus", "# q:", "q:"), ""))
            .running();
    assertThat(victron.step(1).to()).isCloseTo(1, within(0.005));

    Bench monitor = new Bench(new StandFiles().inverter("sunspec-monitor", ""));
    monitor.rig.run(1);
    assertThat(monitor.record().get(Signal.V)).isCloseTo(1, within(0.01));
    assertThatThrownBy(() -> monitor.command(RunCommands.Action.START))
        .hasMessageContaining("Monitoring only");
  }

  @Test
  void aProfileCannotSmuggleASettingIntoThePolling(@TempDir Path directory) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "chroma-61800",
            "\"FETC:FREQ\\?\"",
            "\"OUTP ON;:FETC:FREQ?\"",
            "\"FREQ \\{}\"",
            "\"FREQ {}\\\\nOUTP ON\"");
    assertThatThrownBy(() -> withGrid(profile, "").read())
        .hasMessageContainingAll(
            "points.frequency.query: expected one query",
            "points.frequency-ref.set[2]: expected a command");
  }
}
