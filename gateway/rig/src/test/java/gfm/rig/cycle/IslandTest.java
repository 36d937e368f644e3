package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.OrdinaryGrids;
import gfm.simulator.Imperfections;
import gfm.simulator.VirtualStand;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import gfm.station.monitor.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Islands, judged by the stand's true state. */
class IslandTest {
  @TempDir Path directory;

  private static StandFiles file(String converter, String more) {
    return new StandFiles(
        "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
        "grid-loss: island",
        "limiter: {current: 1.1 pu}",
        "simulation: {converter: {" + converter + "}, load: {p: 0.8 pu, q: 0.2 pu}" + more + "}");
  }

  private StandFiles withBreakerAtGrid(String converter, String more) throws IOException {
    return file(converter, more)
        .inverter(StandFiles.breakerWithPosition(directory), "breaker-at: grid");
  }

  private static void assertOnItsDroops(Bench bench) {
    VirtualStand.Means means = bench.meansOver(0.5);
    assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
    assertThat(bench.record().isIslanded()).isTrue();
    assertThat(means.p()).isBetween(0.65, 0.82);
    assertThat(means.voltage()).isCloseTo(1 - 0.05 * means.q(), within(0.002));
    double delta = bench.stand.truth().deltaRadians();
    bench.rig.run(1);
    double frequency = 1 + (bench.stand.truth().deltaRadians() - delta) / (2 * Math.PI * 50);
    assertThat(frequency).isCloseTo(1 + 0.01 * (0.5 - means.p()), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void itCarriesTheLoadOnItsDroopsAndStopsAtOnce(int kind) throws Exception {
    Bench bench = new Bench(file(OrdinaryGrids.KINDS[kind], "")).running();
    bench.stand.setGridContactor(false);
    assertThat(bench.await(() -> bench.record().isIslanded(), 2)).isLessThan(0.5);
    bench.rig.run(5);
    assertOnItsDroops(bench);
    assertThat(bench.station.warnings().active()).containsOnlyKeys(Warning.ISLANDED);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.RECONNECT))
        .hasMessageContaining("breaker-at");
    bench.command(RunCommands.Action.STOP);
    assertThat(bench.await(() -> bench.state() == State.IDLE, 1)).isLessThan(0.1);
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "1, ''", "3, ''", "1, -breaker", "1, -dq", "3, -powers"})
  void aBlackStartRampsTheVoltage(int kind, String profile) throws Exception {
    Bench bench =
        new Bench(file(OrdinaryGrids.KINDS[kind], "").inverter("reference-inverter" + profile, ""));
    bench.rig.run(1);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.BLACK_START))
        .hasMessageContaining("The bus is live");
    bench.stand.setGridContactor(false);
    bench.rig.run(3);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START)).isInstanceOf(Refusal.class);
    assertThat(bench.stand.truth().running()).isFalse();
    bench.command(RunCommands.Action.BLACK_START);
    bench.rig.run(1);
    assertThat(bench.stand.truth().voltage()).isCloseTo(0.5, within(0.05));
    bench.rig.run(6);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(0.85);
    assertOnItsDroops(bench);
  }

  @ParameterizedTest
  @CsvSource({"grid-loss: trip, grid-loss: island", "grid-loss: island, trust-profile"})
  void aBlackStartNeedsLeaveAndAProvenProfile(String line, String advice) throws Exception {
    Bench bench = new Bench(file("kind: cascade", "").with(line));
    bench.stand.setGridContactor(false);
    bench.rig.run(1);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.BLACK_START))
        .hasMessageContaining(advice);
    bench.rig.run(1);
    assertThat(bench.stand.truth().running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBlackStartIntoAShortOrAReturningGridEndsWithTheOutputOff(boolean shorted) throws Exception {
    Bench bench =
        new Bench(
            file("kind: reactor, current-limit: 1.3 pu", "").with("island: {trust-profile: true}"));
    bench.stand.setGridContactor(false);
    bench.stand.setLoad(new Imperfections.Load(shorted ? 10 : 0.5, 0));
    bench.rig.run(1);
    bench.command(RunCommands.Action.BLACK_START);
    bench.rig.run(0.3);
    bench.stand.setGridContactor(!shorted);
    bench.await(() -> !bench.stand.truth().running(), shorted ? 4 : 0.05);
    assertThat(bench.state()).isEqualTo(State.TRIPPED);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "3, false", "1, true"})
  void itOpensTheBreakerAndClosesItInStepWhenTheGridIsBack(int kind, boolean distorted)
      throws Exception {
    Bench bench =
        new Bench(
                withBreakerAtGrid(
                    OrdinaryGrids.KINDS[kind], distorted ? ", " + OrdinaryGrids.USUAL : ""))
            .running();
    bench.stand.setGridContactor(false);
    bench.await(() -> !bench.stand.truth().connected(), 0.6);
    bench.rig.run(4);
    bench.command(RunCommands.Action.RECONNECT);
    bench.rig.run(1);
    assertThat(bench.record().waitingFor).isEqualTo(StartWait.GRID_RETURN);
    assertOnItsDroops(bench);

    bench.stand.jumpGridPhase(2);
    bench.stand.setGridFrequency(1.002);
    bench.stand.setGridContactor(true);
    bench.stand.takePeakCurrent();
    double seconds = bench.await(() -> !bench.record().isIslanded(), 15);
    bench.rig.run(4);
    double peak = bench.stand.takePeakCurrent();
    System.out.printf(
        Locale.ROOT, "MEASURED reconnected after %.1f s, peak %.2f pu%n", seconds, peak);
    assertThat(peak).isLessThan(0.95);
    assertThat(bench.stand.truth().connected()).isTrue();
    assertThat(bench.meansOver(0.5).p()).isCloseTo(0.3, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"never", "2 s"})
  void itReconnectsByItselfOnlyIfTheFileSaysSo(String after) throws Exception {
    Bench bench =
        new Bench(
            withBreakerAtGrid("kind: cascade", "")
                .with("island: {reconnect-after: " + after + "}"));
    bench.rig.run(1);
    bench.command(RunCommands.Action.BLACK_START);
    bench.rig.run(4);
    assertThat(bench.stand.truth().connected()).isFalse();
    bench.rig.run(12);
    assertThat(bench.state()).isEqualTo(State.RUNNING);
    assertThat(bench.stand.truth().connected()).isEqualTo(!after.equals("never"));
  }

  @Test
  void aBreakerThatWillNotOpenTrips() throws Exception {
    Bench bench =
        new Bench(withBreakerAtGrid("kind: cascade", ", breaker: {sticks: closed}")).running();
    bench.stand.setGridContactor(false);
    bench.await(() -> !bench.stand.truth().running(), 1.2);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.BREAKER_NOT_OPEN);
  }

  @ParameterizedTest
  @CsvSource({"0.02, true", "0.03, false", "0.01, true"})
  void twoGatewaysShareALoadInTheRatioOfTheirDroops(double dp, boolean fromDeadBus)
      throws Exception {
    Bench first = new Bench(file("kind: cascade", "").with("setpoints: {p: 0 pu}"));
    Bench second =
        new Bench(
            first.rig.join(
                file("kind: reactor", ", seed: 2")
                    .with(
                        "setpoints: {p: 0 pu}",
                        "droop: {dp: " + dp + ", dq: 0.05}",
                        "line: {resistance: 0.03 pu, reactance: 0.12 pu}")
                    .read()));
    first.rig.run(1);
    first.stand.setGridContactor(!fromDeadBus);
    first.rig.run(0.1);
    first.command(fromDeadBus ? RunCommands.Action.BLACK_START : RunCommands.Action.START);
    first.rig.run(5);
    second.running();
    first.stand.setGridContactor(false);
    first.stand.setLoad(new Imperfections.Load(1.3, 0.2));
    first.rig.run(8);
    Supplier<VirtualStand.Means> meter = second.stand.meter();
    double p1 = first.meansOver(1).p();
    double p2 = meter.get().p();
    System.out.printf(Locale.ROOT, "MEASURED shares %.4f for %.0f%n", p1 / p2, dp / 0.01);
    assertThat(p1 + p2).isBetween(1.1, 1.3);
    assertThat(p1 / p2).isCloseTo(dp / 0.01, withinPercentage(2));
  }
}
