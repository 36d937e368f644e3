package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.control.Gains;
import gfm.cycle.device.Point;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.GainSets;
import gfm.station.audit.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "K11 | NaN | must be a finite number",
        "K22 | -1 | unstable at the target operating point (p = 0.5 pu): a drift from the setpoints would double every",
        "K13 | -0.01 | an oscillation at 0.87 Hz would double",
        "K13 | 0.6 | the line's own resonance at",
        "K13 | -0.002 | damping ratio of only",
        "K11 | 0 | nearly unstable",
        "K22 | 1e6 | unstable",
        "K22 | 1e300 | Gains.K22 = 1E+300 1/s is outside its range of -1000000 to 1000000 1/s",
        "P_SET | 50 | outside its range of -1.1 to 1.1 pu",
        "REACTANCE | 1e-300 | must add up to at least 0.0001 pu",
        "P_SET | 5 | outside its range of -1.1 to 1.1 pu",
        "DP | 0 | uncontrollable",
        "DQ | -0.1 | dq may be negative only",
        "SETTLING | 0.01 | The nearest ask that works is",
        "REACTANCE | 5 | no operating point",
        "DELTA0 | 1 | cannot be set"
      })
  void aRefusalChangesNothingAndSaysWhy(Parameter parameter, double value, String reason)
      throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    Parameters before = bench.parameters();
    assertThatThrownBy(() -> bench.set(parameter, value)).hasMessageContaining(reason);
    assertThat(bench.parameters()).isEqualTo(before);
    assertThat(bench.station.audit().lastRejection()).contains(reason);
    assertThat(bench.journal()).last().asString().contains("refused", "erin, test");
  }

  @Test
  void noValueOfAnyParameterIsMoreThanARefusal() throws Exception {
    Bench bench = new Bench(new StandFiles());
    var random = new SplittableRandom(3);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      Parameter parameter = Parameter.ALL.get(random.nextInt(Parameter.ALL.size()));
      double value =
          (random.nextBoolean() ? 1 : -1)
              * Math.pow(10, random.nextDouble(-1, 1) * (random.nextBoolean() ? 308 : 12));
      try {
        refused +=
            bench.tuner.preview(Map.of(parameter, value), false).refusal().isPresent() ? 1 : 0;
      } catch (Refusal refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(750, 1499);
  }

  @Test
  void theGateChecksThePresentOperatingPointAsWellAsTheTarget() throws Exception {
    Bench bench = new Bench(StandFiles.paper(7, "sampled").with("setpoints: {p: 1 pu}"));
    // A gain from q to the frequency is harmless at no load, where q does not move with the angle.
    Map<Parameter, Double> change = Map.of(Parameter.P_SET, 0.0, Parameter.KQ, 6.0);
    assertThat(bench.tuner.preview(change, false).refusal()).isEmpty();
    bench.running();
    assertThatThrownBy(() -> bench.tuner.set(Bench.ENGINEER, change))
        .hasMessageContaining("at the present operating point (p = 1 pu)");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void thePublishedGainsPassAtFourMilliseconds(int number) throws Exception {
    assertThat(
            new Bench(StandFiles.paper(number, "paper"))
                .tuner
                .preview(Map.of(Parameter.P_SET, 1.0), false)
                .refusal())
        .isEmpty();
  }

  @Test
  void aChangeLandsWholeAndWithoutAJump() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(Bench.IDEAL.replace("0 pu}", "0 pu, seed: 2}"))
                    .inverter("reference-inverter-powers", ""))
            .running();
    bench.step(1);
    bench.rig.run(5);
    // A steady sample, so that whatever moves is the change's doing.
    double[] steady = new double[Point.ALL.size()];
    steady[Point.P.ordinal()] = 5000;
    steady[Point.V_RMS.ordinal()] = 200;
    FaultyLink.install(bench.rig).tamper =
        raw ->
            Stream.of(Point.P, Point.Q, Point.V_RMS)
                .forEach(point -> raw[point.ordinal()] = steady[point.ordinal()]);
    bench.rig.run(0.012);
    List<CycleRecord> records = new ArrayList<>();
    bench.station.monitor().onRecord(record -> records.add(record.copy()));
    bench.rig.run(0.004);
    bench.tuner.set(
        Bench.ENGINEER, Map.of(Parameter.K13, 0.03, Parameter.K23, 0.1, Parameter.KP, 0.12));
    CycleRecord before = records.get(0);
    CycleRecord after = records.get(records.size() - 1);
    assertThat(records).hasSize(2);
    assertThat(after.inForce.parameters().differencesFrom(before.inForce.parameters()))
        .containsExactly(Parameter.K13, Parameter.K23, Parameter.KP, Parameter.DESIGNED);
    // What is left is one period of the integrators, which the change does not touch.
    Gains k = after.inForce.parameters().tuning().gains();
    assertThat(
            after.get(Signal.OMEGA_U)
                + 0.004 * (k.k11() * before.get(Signal.E1) + k.k12() * before.get(Signal.E2)))
        .isCloseTo(before.get(Signal.OMEGA_U), within(1e-12));
    assertThat(
            after.get(Signal.E_U)
                + 0.004 * (k.k21() * before.get(Signal.E1) + k.k22() * before.get(Signal.E2)))
        .isCloseTo(before.get(Signal.E_U), within(1e-12));
  }

  @Test
  void aRedesignForTheRealLineRestoresTheResponse() throws Exception {
    Bench bench =
        new Bench(new StandFiles("simulation: {noise: 0 pu, line: {inductance: 10 mH}}")).running();
    assertThat(bench.step(0.9).settlingSeconds()).isGreaterThan(1.5);
    bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.REACTANCE, 0.3927));
    assertThat(bench.parameters().get(Parameter.P0)).isCloseTo(0.9, within(0.01));
    bench.rig.run(3);
    assertThat(bench.step(0.7).overshootPercent()).isCloseTo(4.3, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 7})
  void goodGainsPassTheirTrialThroughFullStepsAndCanStillBeReverted(int number) throws Exception {
    Bench bench =
        new Bench(StandFiles.paper(number, "sampled").with("simulation: {noise: 0.003 pu}"));
    Parameters original = bench.parameters();
    bench.set(Parameter.K22, 10);
    bench.rig.run(30);
    assertThat(bench.tuner.inForce().isOnTrial()).as("time in Idle proves nothing").isTrue();
    bench.running().step(1);
    bench.step(0.5);
    assertThat(bench.journal()).contains("Trial passed");
    assertThat(bench.parameters().get(Parameter.K22)).isEqualTo(10);
    bench.tuner.revert(Bench.ENGINEER);
    assertThat(bench.parameters()).isEqualTo(original);
  }

  @Test
  void stagedEditsPassTheGateOnlyTogether() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    bench.tuner.stage(Bench.ENGINEER, Map.of(Parameter.K13, -0.01));
    assertThatThrownBy(() -> bench.tuner.applyStaged(Bench.ENGINEER))
        .hasMessageContaining("unstable");
    bench.tuner.stage(Bench.ENGINEER, Map.of(Parameter.K11, 15.0));
    bench.tuner.applyStaged(Bench.ENGINEER);
    assertThat(bench.parameters().get(Parameter.K13)).isEqualTo(-0.01);
    bench.tuner.stage(Bench.ENGINEER, Map.of(Parameter.K11, 2.0));
    bench.tuner.discardStaged(Bench.ENGINEER);
    assertThatThrownBy(() -> bench.tuner.applyStaged(Bench.ENGINEER))
        .hasMessageContaining("nothing to change");
  }

  @Test
  void refusalsThatDifferOnlyInTheirNumbersAreCountedButNoChangeIs() throws Exception {
    Bench bench = new Bench(new StandFiles());
    for (int i = 0; i < 100; i++) {
      double p = 2 + i / 100.0;
      assertThatThrownBy(() -> bench.tuner.set(Bench.ENGINEER, Map.of(Parameter.P_SET, p)))
          .isInstanceOf(Refusal.class);
      bench.set(Parameter.P_SET, 0.5);
    }
    assertThat(bench.station.audit().lastRejection()).contains("2.99 pu");
    bench.rig.stall(600);
    bench.station.audit().noteRepeats();
    assertThat(bench.journal()).filteredOn(line -> !line.contains("refused")).hasSize(100);
    assertThat(bench.journal())
        .filteredOn(line -> line.contains("refused"))
        .hasSize(6)
        .last()
        .asString()
        .contains("Setpoints.P=2.99 refused", "the last of 95 like it since");
  }

  @Test
  void aSetSurvivesExportAndWarnsOnAnotherLine() throws Exception {
    Bench bench = new Bench(StandFiles.paper(5, "sampled"));
    GainSets sets = bench.station.sets();
    Parameters saved = bench.parameters();
    sets.save(Bench.ENGINEER, "first: try");
    assertThatThrownBy(() -> sets.save(Bench.ENGINEER, "first: try"))
        .hasMessageContaining("exists");
    Parameters exported =
        new StandFiles(sets.export("first: try").split("\n(?! )")).read().parameters();
    assertThat(exported.differencesFrom(saved)).containsOnly(Parameter.METHOD, Parameter.DESIGNED);
    bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.REACTANCE, 0.1));
    assertThat(sets.compare("first: try", ""))
        .contains("Gains.K11: ", "Design.Reactance: 0.0785398 -> 0.1")
        .doesNotContain("Droop");
    assertThat(sets.load(Bench.ENGINEER, "first: try"))
        .singleElement()
        .asString()
        .contains("another line");
    assertThat(bench.parameters().tuning()).isEqualTo(saved.tuning());
  }
}
