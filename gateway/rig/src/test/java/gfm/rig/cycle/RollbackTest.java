package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.control.DesignException;
import gfm.control.Line;
import gfm.control.Stability;
import gfm.cycle.device.Point;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.rig.VirtualRig;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Warning;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The nameplate says 13 mH and the line has 2.5, so the gate accepts gains that the plant does not.
 */
class RollbackTest {
  private static final Line REAL = new Line(0.0125, 0.0982);

  @ParameterizedTest
  @ValueSource(doubles = {10, 1.1})
  void theStandRecoversFromEverySuchSetWithoutATrip(double limiterPu) throws Exception {
    Stand stand =
        StandFiles.paper(7, "sampled")
            .inverter("reference-inverter", "delay: 8 ms")
            .with(
                "simulation: {inner-lag: 0 ms, line: {resistance: 0.0125 pu, reactance: 0.0982 pu}}",
                "design: {settling-time: 2 s, third-pole: 10}",
                "limiter: {current: " + limiterPu + " pu}")
            .read();
    Parameters good = stand.parameters();
    var random = new SplittableRandom(4);
    var peaks = new DoubleSummaryStatistics();
    var times = new DoubleSummaryStatistics();
    Map<String, Integer> outcomes = new TreeMap<>();
    while (peaks.getCount() < 200) {
      Map<Parameter, Double> gains = new EnumMap<>(Parameter.class);
      Parameter.K.forEach(k -> gains.put(k, good.get(k) * Math.pow(30, random.nextDouble(-1, 1))));
      outcomes.merge(tryOut(stand, gains, times, peaks), 1, Integer::sum);
    }
    System.out.println(
        "MEASURED rollback: " + outcomes + ", seconds " + times + ", peak current " + peaks);
  }

  /** What became of these gains. Every set that is drawn ends in one of the counts. */
  private static String tryOut(
      Stand stand,
      Map<Parameter, Double> gains,
      DoubleSummaryStatistics times,
      DoubleSummaryStatistics peaks)
      throws Exception {
    Parameters good = stand.parameters();
    double growthPerSecond = growthOnTheRealLine(stand, good.with(gains));
    if (growthPerSecond < 0) {
      return "stable on the real line";
    }
    try {
      new Gate(stand.settings()).check(good.with(gains), OperatingConditions.AT_REST);
    } catch (Refusal refusal) {
      return "refused on the nameplate";
    }
    Bench bench = new Bench(new VirtualRig(stand)).running();
    try {
      bench.tuner.set(Bench.ENGINEER, gains);
    } catch (Refusal refusal) {
      return "refused at the measured point";
    }
    double seconds =
        bench.await(() -> !bench.tuner.inForce().isOnTrial() || bench.trip() != null, 11);
    assertThat(bench.state()).as("%s with %s", bench.trip(), gains).isEqualTo(State.RUNNING);
    if (!bench.parameters().equals(good)) {
      assertThat(growthPerSecond).as("%s doubles within a second", gains).isLessThan(0.7);
      return "too slow to show in the trial";
    }
    bench.rig.run(6);
    times.accept(seconds);
    peaks.accept(bench.stand.takePeakCurrent());
    assertThat(bench.state()).as("%s with %s", bench.trip(), gains).isEqualTo(State.RUNNING);
    assertThat(bench.stand.truth().p()).isCloseTo(0.5, within(0.03));
    assertThat(bench.station.warnings().active()).containsKey(Warning.ROLLED_BACK);
    assertThat(bench.journal()).anyMatch(line -> line.startsWith("Rolled back: Gains.K11="));
    assertThatThrownBy(() -> bench.tuner.revert(Bench.ENGINEER))
        .hasMessageContaining("no earlier gains");
    return "rolled back";
  }

  @Test
  void gainsThatTheGateWouldRefuseAtTheNewSetpointsAreNotRolledBackTo() throws Exception {
    for (double power : new double[] {0.3, 1}) {
      // On this weak line the file's gains have the margin at 0.2 pu, and not at 1 pu.
      Bench bench =
          new Bench(
                  StandFiles.paper(7, "sampled")
                      .with(
                          "line: {resistance: 0.02 pu, reactance: 0.5 pu}",
                          "setpoints: {p: 0.2 pu}",
                          "gate: {decay: 3.8 /s}"))
              .running();
      Parameters good = bench.parameters();
      bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.SETTLING, 0.7));
      List<String> cautions = bench.tuner.set(Bench.ENGINEER, Map.of(Parameter.P_SET, power));
      bench.rig.run(2);
      assertThat(bench.tuner.inForce().isOnTrial()).isTrue();
      FaultyLink.install(bench.rig).tamper =
          raw -> raw[Point.IA.ordinal()] += 5 * Math.sin(bench.rig.nanos() * 1e-7);
      bench.await(() -> !bench.tuner.inForce().isOnTrial(), 6);

      assertThat(
              new Gate(bench.station.settings())
                  .check(bench.parameters(), OperatingConditions.AT_REST))
          .isEmpty();
      assertThat(bench.parameters().tuning()).isEqualTo(good.tuning());
      assertThat(bench.state()).isEqualTo(power == 1 ? State.TRIPPED : State.RUNNING);
      assertThat(bench.parameters().setpoints().p()).isEqualTo(power == 1 ? 0.2 : power);
      assertThat(cautions).hasSize(power == 1 ? 1 : 0);
    }
  }

  private static double growthOnTheRealLine(Stand stand, Parameters candidate)
      throws DesignException {
    return Stability.at(
            stand.plant().withLine(REAL),
            candidate.setpoints(),
            candidate.tuning(),
            stand.settings().sampling())
        .poles()
        .get(0)
        .re();
  }
}
