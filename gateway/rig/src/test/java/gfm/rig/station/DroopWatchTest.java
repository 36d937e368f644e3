package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.parameter.Parameter;
import gfm.rig.Bench;
import gfm.rig.OrdinaryGrids;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.monitor.Warning;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DroopWatchTest {
  private static double warnedDistance(Bench bench, String pattern) {
    String warning = bench.station.warnings().active().getOrDefault(Warning.OFF_DROOP, "none");
    Matcher matcher = Pattern.compile(pattern).matcher(warning);
    assertThat(matcher.find()).as(warning).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-powers"})
  void aConvertersOwnDroopIsNotSilent(String variant) throws Exception {
    Bench bench =
        new Bench(
                OrdinaryGrids.stand(
                    50,
                    4,
                    variant,
                    "converter: {kind: reactor, droop: {dp: 3 %}}, " + OrdinaryGrids.USUAL))
            .running();
    bench.rig.run(6);
    assertThat(warnedDistance(bench, "p is ([\\d.]+) pu below it.*droop of its own"))
        .isCloseTo(0.5 - bench.meansOver(1).p(), within(0.01));
    bench.command(RunCommands.Action.STOP);
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @Test
  void norIsAClampThatHoldsTheVoltage() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles("limits: {references: {voltage: {max: 1.005 pu}}, saturation: 1 h}"))
            .running();
    bench.set(Parameter.Q_SET, 0.5);
    bench.rig.run(5);
    var truth = bench.meansOver(1);
    // The line is V + D_q q = V_set + D_q Q_set.
    assertThat(warnedDistance(bench, "q is ([\\d.]+) pu below"))
        .isCloseTo(0.5 - truth.q() - (truth.voltage() - 1) / 0.05, within(0.01));
    bench.set(Parameter.Q_SET, 0);
    bench.rig.run(3);
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 20})
  void aStandOnItsLinesIsNotWarnedOf(int periodMillis) throws Exception {
    Bench bench =
        new Bench(
                OrdinaryGrids.stand(
                    50,
                    periodMillis,
                    "",
                    OrdinaryGrids.WORST_LOW_ORDERS + ", noise: 1 %, grid-frequency: 49.9 Hz"))
            .running();
    bench.set(Parameter.P_SET, 0.2);
    bench.rig.run(20);
    assertThat(bench.journal()).noneMatch(line -> line.contains("droop line"));
  }
}
