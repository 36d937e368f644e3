package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gfm.control.Range;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.GridEvents;
import gfm.rig.OrdinaryGrids;
import gfm.standfile.StandFiles;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limiter and the analysis with a measured model. */
class MeasuredRideThroughTest {
  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("stands", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDrawnConverterIsHeldAtTheLimit(long seed) throws Exception {
    DrawnStand drawn = DrawnStand.of(seed, false);
    assumeTrue(drawn.isStableByItself());
    Bench bench =
        new Bench(drawn.file().with("cycle: {period: 4 ms}", "limiter: {current: 1.1 pu}"));
    SurveyRun.identify(bench, true, true, line -> {});
    bench.rig.run(3);
    var events = new GridEvents(bench);
    for (double[] ramp : new double[][] {{-1, 4}, {1, 1}}) {
      bench.stand.takePeakCurrent();
      events.ramp(ramp[0], ramp[1]);
      bench.rig.run(2);
      double held = events.current();
      events.ramp(-ramp[0], ramp[1]);
      bench.rig.run(3);
      System.out.printf(
          Locale.ROOT,
          "MEASURED seed %d, %s: peak %.2f pu, held at %.2f pu%n",
          seed,
          drawn.kind(),
          bench.stand.takePeakCurrent(),
          held);
      assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
      assertThat(held).isCloseTo(1.1, withinPercentage(5));
      assertThat(bench.meansOver(0.5).p()).isCloseTo(0.3, within(0.05));
    }
    assertThat(bench.parameters().isMeasured())
        .as("%s", bench.station.warnings().active())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aRatioFallingFrom20IsStableOrOutsideTheRangeThatTheAnalysisGives(int kind) throws Exception {
    Bench bench =
        new Bench(
            new StandFiles(
                "line: {resistance: 0.0082 pu, reactance: 0.0493 pu}",
                "setpoints: {p: 0.8 pu}",
                "limiter: {current: 1.1 pu}",
                "simulation: {converter: {" + OrdinaryGrids.KINDS[kind] + "}}"));
    SurveyRun.identify(bench, true, true, line -> {});
    Range stable =
        bench
            .tuner
            .preview(Map.of(), false)
            .analysis()
            .orElseThrow()
            .stableImpedancePu()
            .orElseThrow();
    System.out.println(
        "MEASURED " + OrdinaryGrids.KINDS[kind] + ": stable up to " + stable.max() + " pu");
    assertThat(stable.max()).isGreaterThan(0.3);
    for (double ratio : new double[] {20, 10, 3, 2, 1.5, 1.25}) {
      bench.stand.setLine(0.164 / ratio, 0.986 / ratio);
      bench.rig.run(20);
      if (1 / ratio <= stable.max()) {
        assertThat(bench.state()).as("at %s: %s", ratio, bench.trip()).isEqualTo(State.RUNNING);
        assertThat(bench.meansOver(0.2).p()).as("at %s", ratio).isCloseTo(0.8, within(0.02));
      }
    }
  }
}
