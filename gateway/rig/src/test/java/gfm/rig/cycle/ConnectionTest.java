package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Running means connected, whatever the breaker makes of its command. */
class ConnectionTest {
  @TempDir Path directory;

  private Bench started(String variant, String simulation) throws Exception {
    String profile =
        switch (variant) {
          case "breaker" -> "reference-inverter-breaker";
          case "breaker with feedback" ->
              StandFiles.profile(
                  directory,
                  "reference-inverter-breaker",
                  "  fault:",
                  "  breaker-closed: {table: input, address: 13, type: uint16, bit: 2}\n$0");
          case "no running point" ->
              StandFiles.profile(directory, "reference-inverter", "  running", "#");
          default -> "reference-inverter";
        };
    Bench bench =
        new Bench(new StandFiles("simulation: {" + simulation + "}").inverter(profile, ""));
    bench
        .station
        .monitor()
        .onRecord(
            record ->
                assertThat(record.state == State.RUNNING && !bench.stand.truth().connected())
                    .as("Running without a connection")
                    .isFalse());
    bench.rig.run(1);
    bench.command(RunCommands.Action.START);
    return bench;
  }

  @ParameterizedTest
  @ValueSource(strings = {"breaker", "breaker with feedback", "no running point", "plain"})
  void aLateBreakerClosesInStep(String variant) throws Exception {
    Bench bench = started(variant, "breaker: {closing-time: 2.5 s}");
    bench.rig.run(2);
    bench.stand.setGridFrequency(0.9999);
    bench.await(() -> bench.stand.truth().connected(), 15);
    bench.await(() -> bench.state() == State.RUNNING, 1);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(0.12);
    bench.rig.run(4);
    assertThat(bench.meansOver(1).p()).isCloseTo(0.51, within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "breaker | breaker: {sticks: open}",
        "breaker | breaker: {sticks: open}, noise: 0.3 %, unbalance: 2 %, converter: {kind: cascade}",
        "breaker with feedback | breaker: {sticks: open}",
        "plain | breaker: {sticks: open}",
        "plain | ignores: [enable]",
        "no running point | ignores: [enable], noise: 1 %, harmonics: {5: 5 %}"
      })
  void aConnectionThatNeverComesTripsWithNothingWoundUp(String variant, String simulation)
      throws Exception {
    Bench bench = started(variant, simulation);
    bench
        .station
        .monitor()
        .onRecord(record -> assertThat(record.get(Signal.E_U)).isCloseTo(1, within(0.04)));
    bench.await(() -> bench.state() == State.TRIPPED, 21);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.NOT_CONNECTED);
    assertThat(bench.trip().describe()).contains("while waiting for");
    bench.await(() -> !bench.stand.truth().running(), 0.01);
  }

  @Test
  void aStartAlwaysSaysWhatItIsWaitingFor() throws Exception {
    Bench bench = new Bench(new StandFiles().inverter("reference-inverter-breaker", ""));
    Set<StartWait> seen = new LinkedHashSet<>();
    bench
        .station
        .monitor()
        .onRecord(
            record -> {
              assertThat(record.waitingFor == StartWait.NOTHING)
                  .isEqualTo(record.state != State.SYNCHRONISING);
              seen.add(record.waitingFor);
            });
    bench.rig.run(0.1);
    bench.command(RunCommands.Action.START);
    bench.await(() -> bench.state() == State.RUNNING, 10);
    assertThat(seen)
        .containsSubsequence(
            StartWait.GRID_VOLTAGE,
            StartWait.INVERTER_RUNNING,
            StartWait.ANGLE,
            StartWait.DWELL,
            StartWait.POWER_ANSWER);
  }

  @Test
  void aBreakerIsNotClosedOnSamplesThatHideTheRotation() throws Exception {
    Bench bench = started("breaker", "refresh: 10 ms");
    bench.await(() -> bench.state() == State.TRIPPED, 21);
    assertThat(bench.trip().waitedFor()).isEqualTo(StartWait.ROTATION);
    assertThat(bench.stand.takePeakCurrent()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"breaker", "breaker with feedback"})
  void anInverterIsNotEnabledBehindABreakerThatIsStuckClosed(String variant) throws Exception {
    Bench bench = started(variant, "breaker: {sticks: closed}");
    bench.await(() -> bench.state() == State.RUNNING, 10);
    bench.command(RunCommands.Action.STOP);
    bench.await(() -> bench.state() == State.IDLE, 6);
    bench.rig.run(2);
    bench.stand.takePeakCurrent();
    bench.command(RunCommands.Action.START);
    assertThat(bench.record().waitingFor).isEqualTo(StartWait.BREAKER_OPEN);
    bench.await(() -> bench.state() == State.TRIPPED, 21);
    assertThat(bench.stand.takePeakCurrent()).isZero();
  }
}
