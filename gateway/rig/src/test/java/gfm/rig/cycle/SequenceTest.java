package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.device.Point;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-powers"})
  void connectsWithoutABumpOnAGridThatIsOffNominal(String variant) throws Exception {
    double worst = 0;
    double slowest = 0;
    for (int number = 1; number <= 7; number++) {
      for (int corner = 0; corner < 4; corner++) {
        double hertz = corner % 2 == 0 ? 49.8 : 50.2;
        String simulation =
            "simulation: {noise: 0.003 pu, seed: "
                + (4 * number + corner)
                + ", grid-frequency: "
                + hertz
                + " Hz, grid-voltage: "
                + (corner < 2 ? 97 : 103)
                + " %}";
        Bench bench =
            new Bench(
                StandFiles.paper(number, "sampled")
                    .with(simulation)
                    .inverter("reference-inverter" + variant, ""));
        bench.connect();
        slowest = Math.max(slowest, bench.rig.nanos() * 1e-9 - 1);
        bench.rig.run(0.05);
        worst = Math.max(worst, bench.stand.takePeakCurrent());
        assertThat(worst).as("case %d, %s", number, simulation).isLessThan(0.1);
        bench.rig.run(7);
        assertThat(bench.stand.truth().p()).isCloseTo(0.5 + 2 * (50 - hertz), within(0.02));
      }
    }
    System.out.printf(
        "MEASURED start%s: peak %.3f pu, connected within %.1f s%n", variant, worst, slowest);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void aStopRampsDownBeforeItDisables(int number) throws Exception {
    Bench bench =
        new Bench(
                StandFiles.paper(number, "sampled")
                    .with("simulation: {grid-frequency: 49.9 Hz, grid-voltage: 0.97 pu}"))
            .running();
    bench.command(RunCommands.Action.STOP);
    assertThat(bench.state()).isEqualTo(State.STOPPING);
    double[] lastCurrent = {1};
    double seconds =
        bench.await(
            () -> {
              lastCurrent[0] =
                  bench.stand.truth().running() ? bench.stand.truth().current() : lastCurrent[0];
              return !bench.stand.truth().running();
            },
            4.5);
    assertThat(seconds).isGreaterThan(0.9);
    assertThat(lastCurrent[0]).isLessThan(0.04);
    bench.await(() -> bench.state() == State.IDLE, 0.015);
  }

  @Test
  void aTripLatchesAndAResetDoesNotRestart() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    bench.command(RunCommands.Action.TRIP);
    bench.await(() -> !bench.stand.truth().running(), 0.005);
    bench.stand.setReachable(false);
    bench.rig.run(1);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.OPERATOR);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START))
        .hasMessageContaining("Reset it first");
    assertThatThrownBy(() -> bench.command(RunCommands.Action.RESET))
        .hasMessageContaining("Stale data");
    bench.stand.setReachable(true);
    bench.rig.run(0.1);
    bench.command(RunCommands.Action.RESET);
    bench.rig.run(5);
    assertThat(bench.state()).isEqualTo(State.IDLE);
    assertThat(bench.stand.truth().running()).isFalse();
    bench.running();
  }

  @Test
  void aStartIsRefusedWithItsReason() throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.stand.setReachable(false);
    assertRefused(bench, "has not answered");
    bench.stand.setReachable(true);
    bench.stand.setGridVoltage(0);
    assertRefused(bench, "Voltage out of range");
    bench.stand.setGridVoltage(1);
    bench.stand.setGridFrequency(1.2);
    assertRefused(bench, "Frequency out of range: 1.2 pu, limit 1.03");
    bench.stand.setGridFrequency(1);
    bench.stand.setFrozen(true);
    assertRefused(bench, "Frozen data");
    bench.stand.setFrozen(false);
    bench.stand.haltInverter(true);
    assertRefused(bench, "Inverter fault");
    bench.command(RunCommands.Action.RESET);
    bench.running();
  }

  @Test
  void swappedPhasesNeverCloseTheBreaker(@TempDir Path directory) throws Exception {
    for (Point swapped : List.of(Point.VB, Point.GRID_VB)) {
      Bench bench = new Bench(new StandFiles().inverter("reference-inverter-breaker", ""));
      FaultyLink.install(bench.rig).tamper =
          raw -> {
            double b = raw[swapped.ordinal()];
            raw[swapped.ordinal()] = raw[swapped.ordinal() + 1];
            raw[swapped.ordinal() + 1] = b;
          };
      if (swapped == Point.GRID_VB) {
        assertRefused(bench, "Wrong phase rotation");
      } else {
        assertThatThrownBy(bench::connect).hasMessageContaining("PHASE_ROTATION");
      }
      assertThat(bench.stand.takePeakCurrent()).isZero();
    }
  }

  @Test
  void synchronisingGivesUpOnAGridThatWillNotHoldStill() throws Exception {
    Bench bench =
        new Bench(
            new StandFiles("start: {timeout: 5 s}").inverter("reference-inverter-breaker", ""));
    bench.rig.run(1);
    bench.command(RunCommands.Action.START);
    for (int i = 0; i < 26; i++) {
      bench.stand.jumpGridPhase(0.3);
      bench.rig.run(0.2);
    }
    assertThat(bench.trip().cause()).isEqualTo(TripCause.SYNC_TIMEOUT);
    assertThat(bench.stand.truth().running()).isFalse();
    assertThat(bench.stand.takePeakCurrent()).isZero();
  }

  @Test
  void theDisableGoesOutFirstWhenALostLinkReturns() throws Exception {
    Bench bench = new Bench(new StandFiles("simulation: {watchdog: 60 s}"));
    FaultyLink link = FaultyLink.install(bench.rig);
    bench.running();
    link.silent = true;
    bench.rig.run(1);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.STALE_DATA);
    assertThat(bench.stand.truth().running()).isTrue();
    link.delivered.clear();
    link.silent = false;
    bench.rig.run(0.1);
    assertThat(link.delivered).startsWith("enable=0.0", "read");
    assertThat(bench.stand.truth().running()).isFalse();
  }

  @Test
  void nothingButADisableIsWrittenUntilTheMeasurementsMakeSense() throws Exception {
    Bench bench = new Bench(new StandFiles());
    FaultyLink link = FaultyLink.install(bench.rig);
    link.tamper = raw -> Arrays.fill(raw, 0, 6, 1e-20);
    bench.rig.run(2);
    assertThat(link.delivered).containsOnly("enable=0.0", "read");
  }

  private static void assertRefused(Bench bench, String reason) {
    bench.rig.run(3);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START)).hasMessageContaining(reason);
    assertThat(bench.station.audit().lastRejection()).contains(reason);
    assertThat(bench.stand.truth().running()).isFalse();
  }
}
