package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.OrdinaryGrids;
import gfm.simulator.VirtualStand;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Warning;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The filter and the stagger: what they remove, what they leave, and where they cannot help. */
class RippleFilterTest {
  private static double swingOver(Bench bench, Signal signal, double seconds) {
    var values = new DoubleSummaryStatistics();
    var listening = bench.station.monitor().onRecord(record -> values.accept(record.get(signal)));
    bench.rig.run(seconds);
    listening.close();
    return values.getMax() - values.getMin();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 10, 20})
  void theStepKeepsItsShapeOnTheWorstGrid(int periodMillis) throws Exception {
    Bench bench =
        new Bench(
                OrdinaryGrids.stand(50, periodMillis, "", OrdinaryGrids.WORST_LOW_ORDERS)
                    .with("design: {damping: 0.4}", "setpoints: {p: 0.2 pu}"))
            .running();
    bench.rig.run(4);
    double swing = swingOver(bench, Signal.P, 1);
    bench.set(Parameter.P_SET, 0.7);
    double peak = 0;
    for (int i = 0; i < 50; i++) {
      peak = Math.max(peak, bench.meansOver(0.02).p());
    }
    System.out.printf(
        "MEASURED at %d ms: %.3f pu of ripple left, true overshoot %.1f %%%n",
        periodMillis, swing, 200 * (peak - 0.7));
    assertThat(swing).isLessThan(0.03);
    assertThat(200 * (peak - 0.7)).isCloseTo(25.4, within(1.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 10, 15, 20})
  void aStartOnTheWorstGridHasNoBump(int periodMillis) throws Exception {
    for (int seed = 0; seed < 20; seed++) {
      Bench bench =
          new Bench(
              OrdinaryGrids.stand(
                      50, periodMillis, "", OrdinaryGrids.WORST_LOW_ORDERS + ", seed: " + seed)
                  .with("setpoints: {p: 0 pu}", "design: {settling-time: 2 s}"));
      bench.rig.run(0.017 * seed);
      bench.connect();
      for (int cycle = 0; cycle < 50; cycle++) {
        VirtualStand.Means means = bench.meansOver(0.02);
        assertThat(Math.hypot(means.p(), means.q())).as("seed %d", seed).isLessThan(0.2);
      }
    }
  }

  @Test
  void aCleanGridsSamplesPassUnchanged() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    bench
        .station
        .monitor()
        .onRecord(
            record ->
                assertThat(record.get(Signal.P)).isCloseTo(record.inputs.sample.p, within(1e-5)));
    bench.step(1);
  }

  @Test
  void rippleThatIsLeftInDoesNotShiftThePower() throws Exception {
    Bench bench =
        new Bench(
                OrdinaryGrids.stand(50, 4, "", "unbalance: 2 %")
                    .with("cycle: {ripple-filter: off}", "limits: {oscillation: 1 pu}"))
            .running();
    assertThat(swingOver(bench, Signal.P, 1)).isGreaterThan(0.3);
    assertThat(bench.meansOver(1).p()).isCloseTo(0.5, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"49.5, 90", "49.5, 110", "50.5, 90", "50.5, 110"})
  void itWorksAtTheEdgesOfFrequencyAndVoltage(double hertz, int percent) throws Exception {
    for (int period : new int[] {1, 4, 10, 20}) {
      Bench bench =
          new Bench(
                  OrdinaryGrids.stand(
                          50,
                          period,
                          "",
                          OrdinaryGrids.WORST_LOW_ORDERS
                              + ", grid-frequency: "
                              + hertz
                              + " Hz, grid-voltage: "
                              + percent
                              + " %")
                      .with("droop: {dp: 0.04, dq: 0.1}"))
              .running();
      assertThat(bench.meansOver(2).p())
          .as("%d ms", period)
          .isCloseTo(0.5 + (1 - hertz / 50) / 0.04, within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'period: 4 ms', refresh: 10 ms, true",
    "'period: 10 ms, stagger: off', seed: 1, true",
    "'period: 10 ms', seed: 1, false",
    "'period: 4 ms', refresh: 7 ms, false"
  })
  void samplesInStepWithTheGridAreWarnedOfWithTheSizeOfTheError(
      String cycle, String simulation, boolean warns) throws Exception {
    Bench bench =
        new Bench(OrdinaryGrids.stand(50, 4, "", simulation).with("cycle: {" + cycle + "}"))
            .running();
    assertThat(
            bench
                .station
                .warnings()
                .active()
                .getOrDefault(Warning.ALIASING, "")
                .contains("up to 0.2 pu at 2 % unbalance"))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({
    "5, 1, 50.03, ''",
    "5, 1, 50.03, -breaker",
    "5, 1, 50, -breaker",
    "10, 1, 49.8, ''",
    "10, 10, 50, ''",
    "10, 10, 49.8, ''",
    "20, 4, 49.8, ''",
    "20, 10, 50.03, ''"
  })
  void aDeviceThatRefreshesSlowlyStartsSmoothlyAndHoldsItsDroopLine(
      int refreshMillis, int periodMillis, double hertz, String variant) throws Exception {
    String simulation =
        "refresh: " + refreshMillis + " ms, grid-frequency: " + hertz + " Hz, noise: 0.3 %";
    Bench bench = new Bench(OrdinaryGrids.stand(50, periodMillis, variant, simulation)).running();
    double onTheLine = 0.5 + (1 - hertz / 50) / 0.01;
    assertThat(bench.meansOver(2).p()).isCloseTo(onTheLine, within(0.01));
    assertThat(bench.stand.takePeakCurrent()).isLessThan(onTheLine + 0.15);
  }

  @Test
  void theGateRefusesGainsThatOnlyTheFilterMakesUnstable() throws Exception {
    StandFiles file =
        StandFiles.paper(1, "sampled")
            .with(
                "limits: {slew: {frequency: 100 pu/s}}",
                "simulation: {inner-lag: 0 ms, unbalance: 0.5 %}");
    Stand with = file.with("cycle: {period: 8 ms}").read();
    var gains = with.parameters().with(Map.of(Parameter.K13, 0.2716, Parameter.K22, 23.0));
    assertThatThrownBy(() -> new Gate(with.settings()).check(gains, OperatingConditions.AT_REST))
        .hasMessageContaining("unstable with the ripple filter");

    // A rig takes its file's gains unchecked, which shows that the gate is right both times.
    var k = gains.tuning().gains();
    file.with(
        "design: {method: manual, gains: [[%s, %s, %s], [%s, %s, %s]]}"
            .formatted(k.k11(), k.k12(), k.k13(), k.k21(), k.k22(), k.k23()));
    for (String filter : new String[] {"auto", "off"}) {
      Bench bench = new Bench(file.with("cycle: {period: 8 ms, ripple-filter: " + filter + "}"));
      bench.connect();
      bench.rig.run(10);
      assertThat(bench.state()).isEqualTo(filter.equals("off") ? State.RUNNING : State.TRIPPED);
    }
    assertThat(
            new Gate(file.read().settings()).checkSteadyState(gains, OperatingConditions.AT_REST))
        .isEmpty();
  }
}
