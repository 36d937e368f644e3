package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.Signal;
import gfm.rig.Bench;
import gfm.simulator.VirtualStand;
import gfm.standfile.StandFiles;
import gfm.station.monitor.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A converter with droops of its own, described by hand in the stand file. */
class OwnDroopTest {
  private static Bench running(String profile, String given, String more) throws Exception {
    return new Bench(
            new StandFiles(
                    "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
                    "setpoints: {p: 0.8 pu}",
                    "limits: {references: {frequency: {min: 0.98 pu, max: 1.02 pu}}}",
                    "simulation: {converter: {kind: cascade, droop: {dp: 4 %, dq: 5 %}}"
                        + more
                        + "}")
                .inverter(profile, given))
        .running();
  }

  @Test
  void withoutTheKeyItDeliversAFifthAndWarns() throws Exception {
    Bench bench = running("reference-inverter", "", "");
    bench.rig.run(15);
    assertThat(bench.meansOver(1).p()).isCloseTo(0.8 * 0.01 / 0.05, within(0.01));
    assertThat(bench.station.warnings().active()).containsKey(Warning.OFF_DROOP);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"reference-inverter", "reference-inverter-dq", "reference-inverter-powers"})
  void itFollowsTheUsersDroopLineAlsoOffNominal(String profile) throws Exception {
    Bench bench = running(profile, "droop: {dp: 4 %, dq: 5 %}", "");
    assertThat(bench.meansOver(1).p()).isCloseTo(0.8, within(0.01));
    // 1.032 is sent, beyond the clamp, while the converter runs at the grid's frequency.
    assertThat(bench.record().get(Signal.OMEGA_U))
        .isGreaterThan(bench.station.settings().limits().references().frequency().max());
    assertThat(bench.record().get(Signal.GRID_OMEGA)).isCloseTo(1, within(2e-4));

    for (int i = 1; i <= 30; i++) {
      bench.stand.setGridFrequency(1 + 0.003 * i / 30);
      bench.rig.run(0.1);
    }
    bench.rig.run(4);
    VirtualStand.Means means = bench.meansOver(1);
    assertThat(means.p()).isCloseTo(0.8 - 0.003 / 0.01, within(0.01));
    assertThat(means.q()).isCloseTo((1 - means.voltage()) / 0.05, within(0.01));
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @Test
  void theMeasuredFrequencyCorrectsADroopThatIsGivenFivePercentWrong() throws Exception {
    Bench bench = running("reference-inverter", "droop: {dp: 3.8 %, dq: 5 %}", "");
    bench.rig.run(60);
    assertThat(bench.meansOver(1).p()).isCloseTo(0.8, within(0.01));
  }

  @Test
  void aSlowDeviceProvesItsConnectionAndTakesAStepWithoutALostGrid() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                        "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
                        "cycle: {period: 50 ms, max-sample-age: 400 ms}",
                        "setpoints: {p: 0.3 pu}",
                        "design: {settling-time: 3.5 s, third-pole: 2}",
                        "simulation: {refresh: 100 ms, sensors: {averaged: true}, converter: {kind: reactor, droop: {dp: 4 %, dq: 5 %, filter: 50 ms}}}")
                    .inverter(
                        "reference-inverter-powers",
                        "delay: 100 ms, droop: {dp: 4 %, dq: 5 %, filter: 50 ms}, output-impedance: {reactance: 0.15 pu}"))
            .running();
    assertThat(bench.step(0.8).to()).isCloseTo(0.8, within(0.01));
  }
}
