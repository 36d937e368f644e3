package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.GridEvents;
import gfm.rig.OrdinaryGrids;
import gfm.simulator.Imperfections;
import gfm.standfile.StandFiles;
import gfm.station.monitor.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The limiter through grid events at 4 ms, judged by the true current. */
class RideThroughTest {
  private static final String DROOPS = "droop: {dp: 3 %, dq: 5 %, filter: 20 ms}";
  private static final String WITH_DROOPS = "kind: reactor, " + DROOPS;

  private static StandFiles file(String converter, double reactance, double p) {
    return new StandFiles(
            "line: {resistance: " + reactance / 10 + " pu, reactance: " + reactance + " pu}",
            "setpoints: {p: " + p + " pu}",
            "limiter: {current: 1.1 pu}",
            "limits: {frequency: {min: 47.5 Hz, max: 52 Hz}}",
            "simulation: {converter: {" + converter + "}}")
        .inverter(
            "reference-inverter",
            converter.contains(DROOPS) ? DROOPS + ", output-impedance: {reactance: 0.15 pu}" : "");
  }

  static Stream<Arguments> stands() {
    return Stream.concat(Stream.of(OrdinaryGrids.KINDS), Stream.of(WITH_DROOPS))
        .flatMap(kind -> Stream.of(0.1, 0.33, 0.5).map(reactance -> Arguments.of(kind, reactance)));
  }

  @ParameterizedTest
  @MethodSource("stands")
  void frequencyRampsAreHeldAtTheLimit(String kind, double reactance) throws Exception {
    Bench bench = new Bench(file(kind, reactance, 0.8)).running();
    var events = new GridEvents(bench);
    double delta = bench.stand.truth().deltaRadians();
    double peak = 0;
    double off = 0;
    for (double[] ramp : new double[][] {{-1, 1}, {1, 1}, {-1, 4}, {1, 4}, {1.5, 2}}) {
      bench.stand.takePeakCurrent();
      events.ramp(ramp[0], ramp[1]);
      bench.rig.run(0.5);
      for (int i = 0; i < 10; i++) {
        off = Math.max(off, Math.abs(events.current() / 1.1 - 1));
      }
      events.ramp(-ramp[0], ramp[1]);
      events.assertRecovery(delta);
      peak = Math.max(peak, bench.stand.takePeakCurrent());
    }
    System.out.printf(
        Locale.ROOT,
        "MEASURED ramps, %s, X = %s: peak %.2f pu, then within %.1f %%%n",
        kind,
        reactance,
        peak,
        100 * off);
    assertThat(peak).isLessThan(1.31);
    assertThat(off).isLessThan(0.02);
  }

  @ParameterizedTest
  @MethodSource("stands")
  void aRampThatBeginsWithTheConnectionIsHeldToo(String kind, double reactance) throws Exception {
    for (double hertzPerSecond : new double[] {1, 4}) {
      Bench bench = new Bench(file(kind, reactance, 0.8));
      bench.connect();
      bench.await(() -> bench.state() == State.RUNNING, 10);
      new GridEvents(bench).ramp(-1, hertzPerSecond);
      bench.rig.run(2);
      assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
      assertThat(bench.stand.takePeakCurrent()).isLessThan(1.31);
    }
  }

  /** Its ripple filter is bypassed, so there is nothing to wait for. */
  @Test
  void aSlowDeviceIsLimitedSoonAfterItsConnectionAsItIsLater() throws Exception {
    assertThat(currentWhenLimitingBegins(8)).isLessThan(currentWhenLimitingBegins(30) + 0.1);
  }

  private static double currentWhenLimitingBegins(double secondsAfterConnection) throws Exception {
    Bench bench =
        new Bench(
            new StandFiles(
                    "line: {resistance: 0.03 pu, reactance: 0.3 pu}",
                    "setpoints: {p: 0.1 pu}",
                    "limiter: {current: 1.1 pu}",
                    "cycle: {period: 20 ms, max-sample-age: 500 ms}",
                    "design: {settling-time: 3.5 s, third-pole: 4}",
                    "simulation: {refresh: 100 ms}")
                .inverter("reference-inverter-powers", "delay: 50 ms"));
    bench.connect();
    bench.rig.run(secondsAfterConnection);
    assertThat(bench.record().isLimiting()).isFalse();
    bench.stand.setGridFrequency(0.996);
    bench.await(() -> bench.record().isLimiting(), 5);
    assertThat(bench.record().isLimiting()).isTrue();
    return bench.stand.truth().current();
  }

  @ParameterizedTest
  @MethodSource("stands")
  void aConverterThatLimitsItsCurrentRidesThroughJumpsAndASagWithGainsOnTrial(
      String kind, double reactance) throws Exception {
    String limited =
        (kind.contains("ideal") ? "kind: cascade, voltage-loop: 80 Hz, feed-forward: 0.75" : kind)
            + ", current-limit: 1.25 pu";
    Bench bench = new Bench(file(limited, reactance, 0.5).with("gate: {trial: 100 s}")).running();
    bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.DAMPING, 0.75));
    var events = new GridEvents(bench);
    double delta = bench.stand.truth().deltaRadians();
    for (double degrees : new double[] {-10, 10, -25, 25}) {
      bench.stand.jumpGridPhase(Math.toRadians(degrees));
      events.assertRecovery(delta);
    }
    events.sag(0.5, 0.15);
    events.assertRecovery(delta);
    events.ramp(-1, 4);
    events.ramp(1, 4);
    events.assertRecovery(delta);
    assertThat(bench.parameters().spec().damping())
        .as("%s", bench.station.warnings().active())
        .isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource({"0.88, 1", "1.12, -1"})
  void reactiveCurrentIsHeldInBothDirections(double gridVoltage, double sign) throws Exception {
    Bench bench =
        new Bench(
                file("kind: reactor", 0.1, 0.5)
                    .with(
                        "droop: {dp: 0.01, dq: 0.005}",
                        "limits: {references: {voltage: {min: 0.7 pu, max: 1.3 pu}}}"))
            .running();
    var events = new GridEvents(bench);
    double delta = bench.stand.truth().deltaRadians();
    bench.stand.setGridVoltage(gridVoltage);
    bench.rig.run(3);
    assertThat(events.current()).isCloseTo(1.1, withinPercentage(5));
    assertThat(sign * bench.meansOver(0.1).q()).isGreaterThan(0.8);
    bench.stand.setGridVoltage(1);
    events.assertRecovery(delta);
  }

  @Test
  void aResistiveLineIsHeldToo() throws Exception {
    Bench bench =
        new Bench(StandFiles.paper(5, "sampled").with("limiter: {current: 1.1 pu}")).running();
    var events = new GridEvents(bench);
    events.ramp(-0.6, 1);
    bench.rig.run(1);
    assertThat(events.current()).isCloseTo(1.1, withinPercentage(5));
    assertThat(bench.stand.takePeakCurrent()).isLessThan(1.31);
  }

  @ParameterizedTest
  @MethodSource("stands")
  void belowTheLimitTheReferencesAreBitForBitThoseWithoutIt(String kind, double reactance)
      throws Exception {
    List<List<Double>> runs = new ArrayList<>();
    for (String limit : List.of("1.1", "10")) {
      Bench bench =
          new Bench(
              file(kind, reactance, 0.3)
                  .with(
                      "limiter: {current: " + limit + " pu}",
                      "simulation: {converter: {" + kind + "}, " + OrdinaryGrids.USUAL + "}"));
      List<Double> references = new ArrayList<>();
      bench
          .station
          .monitor()
          .onRecord(
              record ->
                  references.addAll(List.of(record.get(Signal.OMEGA_U), record.get(Signal.E_U))));
      bench.running().set(Parameter.P_SET, 0.9);
      bench.rig.run(2);
      bench.set(Parameter.P_SET, -0.5);
      bench.set(Parameter.Q_SET, 0.5);
      bench.rig.run(2);
      runs.add(references);
    }
    assertThat(runs.get(0).equals(runs.get(1))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 0", "4, 10", "10, 0", "20, 0", "20, 20"})
  void theRampThatTheDesignStatesIsHeld(int periodMillis, int delayMillis) throws Exception {
    for (String kind : OrdinaryGrids.KINDS) {
      Bench bench =
          new Bench(
                  file(kind, 0.12, 1)
                      .with("cycle: {period: " + periodMillis + " ms}")
                      .inverter("reference-inverter", "delay: " + delayMillis + " ms"))
              .running();
      double stated =
          bench.tuner.preview(Map.of(), false).steepestRampHertzPerSecond().orElseThrow();
      var events = new GridEvents(bench);
      bench.stand.takePeakCurrent();
      events.ramp(-1, stated);
      bench.rig.run(3);
      System.out.printf(
          Locale.ROOT,
          "MEASURED %d + %d ms, %s: %.2f Hz/s, peak %.2f pu%n",
          periodMillis,
          delayMillis,
          kind,
          stated,
          bench.stand.takePeakCurrent());
      assertThat(bench.state()).as("%s: %s", kind, bench.trip()).isEqualTo(State.RUNNING);
    }
  }

  @Test
  void statusAndJournalSayWhenItActsAndALostGridStillTrips() throws Exception {
    Bench bench = new Bench(file("kind: cascade", 0.2, 0.8)).running();
    new GridEvents(bench).ramp(-0.3, 1);
    bench.rig.run(10);
    assertThat(bench.record().isLimiting()).isTrue();
    assertThat(bench.station.warnings().active()).containsOnlyKeys(Warning.LIMITING);
    assertThat(bench.journal()).filteredOn(line -> line.contains("limiter")).hasSize(1);
    bench.stand.setLoad(new Imperfections.Load(0.5, 0));
    bench.stand.setGridContactor(false);
    assertThat(bench.await(() -> !bench.stand.truth().running(), 2)).isLessThan(0.5);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.GRID_LOST);
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, 0.9, true",
    "0.8, 1.1, false",
    "0.6, 0.25, true",
    "0.6, 0.35, false",
    "0.4, 0.03, true",
    "0.4, 0.07, false",
    "1.2, 0.3, false"
  })
  void eachLevelOfACurveHasItsOwnTime(double level, double seconds, boolean ridesThrough)
      throws Exception {
    Bench bench =
        new Bench(
                file("kind: cascade, current-limit: 1.15 pu", 0.03, 0.2)
                    .with(
                        "line: {resistance: 0.02 pu, reactance: 0.02 pu}",
                        "design: {settling-time: 3 s, third-pole: 3}",
                        "grid-probe: off",
                        "simulation: {converter: {kind: reactor, current-limit: 1.15 pu}}",
                        "limits: {angle: 179 deg, voltage: [{min: 0.88 pu, delay: 1 s}, {min: 0.7 pu, delay: 300 ms}, {min: 0.5 pu, delay: 50 ms}]}"))
            .running();
    new GridEvents(bench).sag(level, seconds);
    bench.rig.run(0.1);
    assertThat(bench.trip() == null ? null : bench.trip().cause())
        .isEqualTo(ridesThrough ? null : TripCause.VOLTAGE);
  }
}
