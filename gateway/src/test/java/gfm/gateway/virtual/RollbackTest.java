package gfm.gateway.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.control.DesignException;
import gfm.control.Line;
import gfm.control.Stability;
import gfm.core.Parameter;
import gfm.core.Parameters;
import gfm.core.State;
import gfm.core.Warning;
import gfm.core.command.Gate;
import gfm.core.command.Refusal;
import gfm.core.command.Situation;
import gfm.gateway.StandFiles;
import gfm.gateway.config.Stand;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * The nameplate says 13 mH and the line has 2.5, so the gate accepts gains that the plant does not.
 */
class RollbackTest {
  private static final Line REAL = new Line(0.0125, 0.0982);

  @Test
  void theStandRecoversFromEverySuchSetWithoutATrip() throws Exception {
    Stand stand =
        StandFiles.paper(7, "sampled")
            .inverter("reference-inverter", "delay: 8 ms")
            .with(
                "simulation: {inner-lag: 0 ms, line: {resistance: 0.0125 pu, reactance: 0.0982 pu}}",
                "design: {settling-time: 2 s, third-pole: 10}")
            .read();
    Parameters good = stand.parameters();
    var random = new SplittableRandom(4);
    var peaks = new DoubleSummaryStatistics();
    var times = new DoubleSummaryStatistics();
    while (peaks.getCount() < 200) {
      Map<Parameter, Double> gains = new EnumMap<>(Parameter.class);
      Parameter.K.forEach(k -> gains.put(k, good.get(k) * Math.pow(30, random.nextDouble(-1, 1))));
      if (!foolsTheGate(stand, good.with(gains))) {
        continue;
      }
      Bench bench = new Bench(new VirtualRig(stand)).running();
      try {
        bench.tuner.set(Bench.ENGINEER, gains);
      } catch (Refusal borderline) {
        continue;
      }
      times.accept(
          bench.await(() -> !bench.tuner.inForce().isOnTrial() || bench.trip() != null, 11));
      bench.rig.run(6);
      peaks.accept(bench.stand.takePeakCurrent());
      assertThat(bench.state()).as("%s with %s", bench.trip(), gains).isEqualTo(State.RUNNING);
      assertThat(bench.parameters()).as("%s", gains).isEqualTo(good);
      assertThat(bench.stand.truth().p()).isCloseTo(0.5, within(0.03));
      assertThat(bench.station.warnings().active()).containsKey(Warning.ROLLED_BACK);
      assertThat(bench.journal()).anyMatch(line -> line.startsWith("Rolled back: Gains.K11="));
      assertThatThrownBy(() -> bench.tuner.revert(Bench.ENGINEER))
          .hasMessageContaining("no earlier gains");
    }
    System.out.println("MEASURED rollback: seconds " + times + ", peak current " + peaks);
  }

  /** Accepted on the nameplate, and on the real line doubling within a second. */
  private static boolean foolsTheGate(Stand stand, Parameters candidate) throws DesignException {
    try {
      new Gate(stand.settings()).check(candidate, Situation.AT_REST);
    } catch (Refusal refusal) {
      return false;
    }
    return Stability.at(
                stand.plant().withLine(REAL),
                candidate.setpoints(),
                candidate.tuning(),
                stand.settings().sampling())
            .poles()
            .get(0)
            .re()
        > 0.7;
  }
}
