package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.Point;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.rig.OrdinaryGrids;
import gfm.simulator.Imperfections;
import gfm.simulator.VirtualStand;
import gfm.standfile.StandFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The far end of the line opens, and what looks a little like it. */
class LostGridTest {
  private static final String WITH_SENSOR_ERRORS =
      OrdinaryGrids.WORST_LOW_ORDERS + ", sensors: {offset: 0.5 %, gain-error: 0.5 %}";

  /** A stand that the events below do not trip in other ways. */
  private static StandFiles stand(int periodMillis, String converter, String grid) {
    return OrdinaryGrids.stand(50, periodMillis, "", "converter: {" + converter + "}, " + grid)
        .with(
            "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
            "limits: {current: 9 pu, overload: 9 pu, power: 9 pu, oscillation: 9 pu, angle: 170 deg}");
  }

  private static double secondsToTrip(Bench bench, double loadP, double loadQ, double atMost) {
    bench.stand.setLoad(new Imperfections.Load(loadP, loadQ));
    bench.stand.setGridContactor(false);
    double seconds = bench.await(() -> !bench.stand.truth().running(), atMost);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.GRID_LOST);
    return seconds;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0.3",
    "4, 0, 0.3",
    "10, 0, 0.3",
    "20, 0, 0.3",
    "1, 0.3, 0.5",
    "4, 0.3, 0.5",
    "4, 0.4, 0.5",
    "4, 0.8, 0.5",
    "10, 0.3, 0.5",
    "20, 0.3, 0.5"
  })
  void aLostGridTripsInTime(int periodMillis, double load, double bound) throws Exception {
    double slowest = 0;
    for (String converter : OrdinaryGrids.KINDS) {
      for (String grid : List.of("noise: 0.3 %", OrdinaryGrids.USUAL)) {
        Bench bench = new Bench(stand(periodMillis, converter, grid)).running();
        slowest = Math.max(slowest, secondsToTrip(bench, load, load / 4, bound));
      }
    }
    System.out.printf(
        "MEASURED lost grid at %d ms, load %.1f: off in %.3f s%n", periodMillis, load, slowest);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 10, 20})
  void noEventOnALiveGridLooksLikeItsLoss(int periodMillis) throws Exception {
    for (String converter : OrdinaryGrids.KINDS) {
      for (String grid : List.of("noise: 0.3 %", OrdinaryGrids.USUAL)) {
        Bench bench = new Bench(stand(periodMillis, converter, grid)).running();
        List<Consumer<Bench>> events =
            List.of(
                it -> it.stand.jumpGridPhase(Math.toRadians(10)),
                it -> it.stand.jumpGridPhase(Math.toRadians(-10)),
                it -> it.stand.jumpGridPhase(it.stand.truth().deltaRadians()),
                it -> ramp(it, 1, 0.994, 1),
                it -> ramp(it, 0.994, 1.005, 1),
                it -> ramp(it, 1.005, 1, 4),
                it -> it.stand.setGridVoltage(0.92),
                it -> it.stand.setGridVoltage(1),
                it -> it.stand.setLine(0.08, 0.8));
        for (int i = 0; i < events.size(); i++) {
          events.get(i).accept(bench);
          bench.rig.run(2.5);
          assertThat(bench.trip()).as("event %d, %s, %s", i, converter, grid).isNull();
        }
      }
    }
  }

  /** The step bends the power's course, and at some moment that cancels the probe's answer. */
  @ParameterizedTest
  @ValueSource(doubles = {0.996, 0.997, 1.003, 1.004})
  void aFrequencyStepDuringAProbeDoesNotTrip(double frequencyPu) throws Exception {
    for (int millis = 0; millis < 50; millis += 5) {
      Bench bench =
          new Bench(
                  stand(4, OrdinaryGrids.KINDS[2], "noise: 0.1 %")
                      .with(
                          "line: {resistance: 0.05 pu, reactance: 0.5 pu}", "grid-probe: regular"))
              .running();
      awaitProbe(bench);
      bench.rig.run(millis * 1e-3);
      bench.stand.setGridFrequency(frequencyPu);
      bench.rig.run(1);
      assertThat(bench.trip()).as("%d ms into the probe", millis).isNull();
    }
  }

  private static void awaitProbe(Bench bench) {
    bench.await(() -> Math.abs(bench.record().get(Signal.OMEGA_U) - 1) > 0.0003, 2);
  }

  /**
   * At some of these moments a regular probe is under way, which is too small for a verdict. With
   * the load, one moment takes 0.53 s and misses the target of 0.5 s, as docs/verification.md says.
   */
  @ParameterizedTest
  @CsvSource({"0, 0.3, 0.3", "0.85, 0.5, 0.535"})
  void aLossAtAnyMomentOfTheRegularProbeTripsInTime(double load, double target, double worst)
      throws Exception {
    int late = 0;
    for (int moment = 0; moment < 30; moment++) {
      Bench bench =
          new Bench(
                  stand(20, "kind: reactor", WITH_SENSOR_ERRORS)
                      .with(
                          "line: {resistance: 0.01 pu, reactance: 0.1 pu}", "grid-probe: regular"))
              .running();
      bench.rig.run(0.05 * moment);
      late += secondsToTrip(bench, load, load / 4, worst) > target ? 1 : 0;
    }
    assertThat(late).isLessThanOrEqualTo(1);
  }

  /** The law moves the island's voltage, and the sensors' errors ripple with its load. */
  @ParameterizedTest
  @CsvSource({"4, 0.1", "7, 0.1", "20, 0.1", "20, 0.5"})
  void aHeavyLoadOnADistortedGridTripsInTime(int periodMillis, double reactance) throws Exception {
    for (String converter : OrdinaryGrids.KINDS) {
      for (int seed = 0; seed < 6; seed++) {
        String grid = seed % 2 == 0 ? OrdinaryGrids.USUAL : WITH_SENSOR_ERRORS;
        String line =
            "line: {resistance: " + reactance / 10 + " pu, reactance: " + reactance + " pu}";
        Bench bench =
            new Bench(stand(periodMillis, converter, grid + ", seed: " + seed).with(line))
                .running();
        secondsToTrip(bench, 0.95, 0.3, 0.5);
      }
    }
  }

  @Test
  void aLossDuringAWideSwingTripsInTime() throws Exception {
    for (int moment = 1; moment <= 12; moment++) {
      Bench bench = new Bench(stand(2, "kind: ideal", "noise: 0.1 %")).running();
      for (int i = 0; i < 1000 + 50 * moment; i++) {
        bench.stand.setGridFrequency(1 + 0.006 * Math.cos(2 * Math.PI * 1.5 * i * 0.001));
        bench.rig.run(0.001);
      }
      secondsToTrip(bench, 0.8, 0.4, 0.5);
    }
  }

  /** With this much noise the regular probe is large, and the powers are seldom steady. */
  @Test
  void anOpenLineOnANoisyStandTripsInTime() throws Exception {
    for (int moment = 0; moment < 15; moment++) {
      Bench bench =
          new Bench(stand(20, "kind: cascade", "noise: 1 %").with("grid-probe: regular")).running();
      bench.rig.run(0.13 * moment);
      secondsToTrip(bench, 0, 0, 0.3);
    }
  }

  private static void ramp(Bench bench, double fromPu, double toPu, double hertzPerSecond) {
    long steps = Math.round(Math.abs(toPu - fromPu) * 50 / hertzPerSecond / 0.001);
    for (long i = 1; i <= steps; i++) {
      bench.stand.setGridFrequency(fromPu + (toPu - fromPu) * i / steps);
      bench.rig.run(0.001);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theRegularProbeFindsAMatchedLoad(double power) throws Exception {
    double slowest = 0;
    for (String converter : OrdinaryGrids.KINDS) {
      for (int phase = 0; phase < 5; phase++) {
        Bench bench =
            new Bench(
                    stand(4, converter, "noise: 0.1 %")
                        .with(
                            "grid-probe: regular",
                            "setpoints: {p: " + power + " pu, q: " + power + " pu}"))
                .running();
        bench.rig.run(3 + 0.29 * phase);
        assertThat(bench.state()).isEqualTo(State.RUNNING);
        VirtualStand.Truth truth = bench.stand.truth();
        slowest =
            Math.max(
                slowest,
                power == 0
                    ? secondsToTrip(bench, 0, 0, 2)
                    : secondsToTrip(bench, truth.gridP(), truth.gridQ(), 2));
      }
    }
    System.out.printf("MEASURED matched load of %.1f: off in %.3f s%n", power, slowest);
  }

  @Test
  void theRegularProbeNeitherRollsBackGoodGainsNorHidesBadOnes() throws Exception {
    Bench bench =
        new Bench(
                OrdinaryGrids.stand(50, 4, "", "converter: {kind: cascade}")
                    .with("grid-probe: regular", "gate: {trial: 20 s}"))
            .running();
    bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.DAMPING, 0.5));
    bench.rig.run(21);
    assertThat(bench.journal()).anyMatch(line -> line.startsWith("Trial passed"));

    bench =
        new Bench(
                new StandFiles(
                    "grid-probe: regular", "setpoints: {p: 0 pu}", "cycle: {period: 1 ms}"))
            .running();
    bench.stand.setLine(0.0002, 0.0982);
    bench.rig.run(15);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.OSCILLATION);
  }

  @Test
  void aBreakerThatOpensByItselfTripsAtOnce(@TempDir Path directory) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter-breaker",
            "  fault:",
            "  breaker-closed: {table: input, address: 13, type: uint16, bit: 2}\n$0");
    Bench bench = new Bench(new StandFiles("grid-probe: off").inverter(profile, "")).running();

    FaultyLink.install(bench.rig).tamper = raw -> raw[Point.BREAKER_CLOSED.ordinal()] = 0;
    bench.await(() -> !bench.stand.truth().running(), 0.02);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.GRID_LOST);
  }

  @ParameterizedTest
  @CsvSource({
    "'refresh: 100 ms, sensors: {averaged: true}', 50",
    "'refresh: 20 ms, sensors: {averaged: true}', 10"
  })
  void aDeviceThatAveragesIsProbedSlowlyEnoughToSeeIt(String sensors, int delayMillis)
      throws Exception {
    Bench bench =
        new Bench(
                stand(10, "kind: cascade", sensors + ", delay: 0 ms, " + OrdinaryGrids.USUAL)
                    .with(
                        "grid-probe: regular",
                        "cycle: {period: 10 ms, max-sample-age: 300 ms}",
                        "design: {settling-time: 3 s, third-pole: 4}")
                    .inverter("reference-inverter-powers", "delay: " + delayMillis + " ms"))
            .running();
    bench.stand.jumpGridPhase(0.05);
    bench.rig.run(10);
    assertThat(bench.trip()).isNull();
    System.out.printf(
        "MEASURED lost grid with %s: off in %.2f s%n", sensors, secondsToTrip(bench, 0.2, 0, 3));
  }

  @Test
  void withoutItAMatchedLoadIsFoundOnlyWhenThePowerShouldMove() throws Exception {
    Bench bench =
        new Bench(stand(4, "kind: ideal", "noise: 0.1 %").with("setpoints: {q: 0.5 pu}")).running();
    bench.stand.setLoad(
        new Imperfections.Load(bench.stand.truth().gridP(), bench.stand.truth().gridQ()));
    bench.stand.setGridContactor(false);
    bench.rig.run(5);
    assertThat(bench.state()).as("the blind zone").isEqualTo(State.RUNNING);
    bench.set(Parameter.P_SET, 0.8);
    bench.await(() -> !bench.stand.truth().running(), 3);
  }
}
