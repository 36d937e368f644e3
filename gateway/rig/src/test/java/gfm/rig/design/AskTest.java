package gfm.rig.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.step.SetParameters;
import gfm.control.Droop;
import gfm.control.StepResponse;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.VirtualPlan;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be asked of a design, and what the gateway remembers of it. */
class AskTest {
  private static final String VSG = "design: {method: vsg, inertia: 5 s}";

  private static List<String> design(Bench bench, String keys) throws Exception {
    Plan plan = plan(bench, "[{design: {" + keys + "}}]");
    return bench.tuner.redesign(
        Bench.ENGINEER, ((SetParameters) plan.steps().get(0).action()).values());
  }

  private static Plan plan(Bench bench, String steps) throws ConfigException {
    return PlanReader.read(
        Path.of("plan.yaml"), "version: 1\nsteps: " + steps, bench.station.settings().bases());
  }

  private static String ask(Bench bench) {
    return bench.parameters().ask().describe();
  }

  @Test
  void anInertiaWithADampingGivesTheSwingEquationsFrequency() throws Exception {
    Bench bench =
        new Bench(new StandFiles("design: {inertia: 5 s, damping: 0.7}", Bench.IDEAL)).running();
    assertThat(bench.parameters().get(Parameter.K11)).isCloseTo(10, within(0.002));
    StepResponse step = bench.step(0.7);
    // ω_n² = ω_b / (2 H X), and the pair settles in 4.18 / (ξ ω_n).
    assertThat(step.overshootPercent()).isCloseTo(4.6, within(0.7));
    assertThat(step.settlingSeconds())
        .isCloseTo(4.18 / (0.7 * Math.sqrt(314.16 / (10 * 0.0982))), withinPercentage(10));
    assertThat(ask(bench))
        .isEqualTo("Full-state feedback: damping 0.7, inertia 5 s, third pole 20");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 2})
  void aStepOfQSettlesInTheVoltageSettlingTime(double seconds) throws Exception {
    Bench bench = new Bench(new StandFiles("simulation: {noise: 0 pu}")).running();
    assertThat(design(bench, "voltage-settling-time: " + seconds + " s")).isEmpty();
    StepResponse predicted = bench.tuner.preview(Map.of(), false).reactiveStep().orElseThrow();
    bench.set(Parameter.Q_SET, 0.5);
    double[] q = new double[1000];
    for (int k = 0; k < q.length; k++) {
      q[k] = bench.stand.truth().q();
      bench.rig.run(seconds / 200);
    }
    var real = new StepResponse(q, seconds / 200, q[0], q[q.length - 1]);
    assertThat(real.settlingSeconds()).isCloseTo(seconds, withinPercentage(15));
    assertThat(real.settlingSeconds()).isCloseTo(predicted.settlingSeconds(), withinPercentage(10));
    assertThat(real.to() - real.from()).isCloseTo(predicted.to() - predicted.from(), within(0.002));
  }

  @Test
  void aStepOfQThatWaitsForTheAngleGetsACaution() throws Exception {
    Bench bench = new Bench(StandFiles.paper(5, "sampled"));
    assertThat(design(bench, "settling-time: 4 s, voltage-settling-time: 0.3 s"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("A step of q is predicted to settle in", "not in the asked 0.3 s");
  }

  /** τ s² + s + D_p ω_b / X = 0 gives ξ = 0.395 and ω_n = 25.3 /s for τ = 50 ms. */
  @Test
  void theDroopMethodIsTheTextbooksFilteredDroop() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "design: {method: droop, power-filter: 50 ms}",
                    "cycle: {period: 0.5 ms}",
                    Bench.IDEAL))
            .running();
    assertThat(bench.step(0.6).overshootPercent()).isCloseTo(25.9, within(1.0));
    assertThat(ask(bench)).isEqualTo("Droop: power filter 0.05 s");
  }

  @Test
  void aRedesignKeepsAVsgAndSaysWhatItCannotMeet() throws Exception {
    Bench bench = new Bench(new StandFiles(VSG));
    assertThat(design(bench, "settling-time: 2 s, reactance: 0.2 pu"))
        .containsExactly("Method vsg has no use for settling-time. Method sampled would meet it.");
    assertThat(ask(bench))
        .isEqualTo("Virtual synchronous generator: inertia 5 s, damping factor 0, third pole 20");
    assertThat(bench.parameters().get(Parameter.K13)).isZero();
    design(bench, "damping: 0.5");
    assertThat(ask(bench)).isEqualTo("Virtual synchronous generator: damping 0.5, third pole 20");
    design(bench, "method: sampled, settling-time: 2 s");
    assertThat(ask(bench))
        .isEqualTo("Full-state feedback: damping 0.5, settling time 2 s, third pole 20");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lqr", "droop", "manual, gains: [[1, 0, 0.02], [0, 13, 0]]"})
  void aStepAskedOfAMethodThatHasNoneChangesTheMethodOpenly(String method) throws Exception {
    Bench bench = new Bench(new StandFiles("design: {method: " + method + "}"));
    assertThat(design(bench, "damping: 0.5"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .startsWith("The method is now sampled");
    assertThat(bench.journal()).anyMatch(line -> line.contains("The method is now sampled"));
    assertThat(ask(bench)).startsWith("Full-state feedback: damping 0.5");
  }

  @ParameterizedTest
  @EnumSource(names = {"K11", "KP", "DP"})
  void gainsSetByHandHaveNoAskUntilTheNextDesign(Parameter gain) throws Exception {
    Bench bench = new Bench(new StandFiles());
    design(bench, "method: vsg, inertia: 5 s");
    String vsg = ask(bench);
    bench.station.sets().save(Bench.ENGINEER, "machine");
    bench.set(Parameter.P_SET, 0.4);
    assertThat(ask(bench)).isEqualTo(vsg);
    bench.set(gain, 1.1 * bench.parameters().get(gain));
    assertThat(ask(bench)).isEqualTo("Gains given by hand");
    design(bench, "");
    assertThat(ask(bench)).isEqualTo(vsg);
    design(bench, "method: droop");
    bench.station.sets().load(Bench.ENGINEER, "machine");
    assertThat(ask(bench)).isEqualTo(vsg);
  }

  @Test
  void gainsFromAnEarlierReleaseAreRedesignedByTheStandFilesMethod() throws Exception {
    Stand stand = new StandFiles(VSG).read();
    Map<String, Double> stored = stand.parameters().byPath();
    Parameter.ADDED.forEach(each -> stored.remove(each.path()));
    Parameters old = Parameters.ofStored(Droop.Pairing.P_F_Q_V, stored);
    assertThat(old.ask().isInForce()).isFalse();
    assertThat(stand.designer().rehearse(old, Map.of(), true, OperatingConditions.AT_REST))
        .isEqualTo(stand.parameters());
  }

  @Test
  void aClientMaySendBackEveryValueThatItHasRead() throws Exception {
    Bench bench = new Bench(new StandFiles("design: {inertia: 5 s, voltage-settling-time: 1 s}"));
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    Parameter.ALL.stream()
        .filter(each -> each.kind() == Parameter.Kind.DESIGN)
        .forEach(each -> values.put(each, bench.parameters().get(each)));
    values.put(Parameter.SETTLING, 2.0);
    assertThat(bench.tuner.redesign(Bench.ENGINEER, values)).isEmpty();
    assertThat(ask(bench))
        .isEqualTo(
            "Full-state feedback: damping 0.707, settling time 2 s, voltage settling time 1 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inertia: 5 s, settling-time: 1 s            | inertia takes the place of settling-time | not both
          third-pole: 5, voltage-settling-time: 1 s   | takes the place of third-pole            | not both
          method: vsg, inertia: 5 s, damping: 0.5     | inertia takes the place of damping       | follows from the line
          power-filter: 0.1 s                         | Give method droop                        | set method: droop
          method: vsg, damping-factor: 5              | Give an inertia                          | inertia
          method: droop, inertia: 5 s                 | would ignore inertia                     | would be ignored
          method: vsm                                 | is not one of                            | is not one of
          """)
  void keysThatDoNotFitTogetherAreRefused(String keys, String remote, String inFile)
      throws Exception {
    Bench bench = new Bench(new StandFiles());
    Parameters before = bench.parameters();
    assertThatThrownBy(() -> design(bench, keys)).hasMessageContaining(remote);
    assertThat(bench.parameters()).isEqualTo(before);
    assertThatThrownBy(new StandFiles("design: {" + keys + "}")::read).hasMessageContaining(inFile);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "settling-time: 0.01 s",
        "settling-time: 100 s",
        "damping: 0.02",
        "inertia: 0.001 s",
        "method: paper, damping: 0.9"
      })
  void aRunningStandTakesTheAskThatARefusalNames(String keys) throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    String refusal = catchThrowableOfType(Refusal.class, () -> design(bench, keys)).reason();
    assertThat(
            PlanCheck.faults(
                plan(bench, "[{design: {" + keys + "}}]"), bench.station, Optional.empty()))
        .singleElement()
        .matches(fault -> fault.message().contains("The nearest ask that works is"));
    design(
        bench,
        refusal
            .replaceAll(".*The nearest ask that works is (.*)\\.$", "$1")
            .replace(" with ", ", "));
    bench.rig.run(11 + bench.parameters().spec().settlingSeconds());
    assertThat(bench.state()).isEqualTo(State.RUNNING);
    assertThat(bench.journal()).noneMatch(line -> line.toLowerCase(Locale.ROOT).contains("roll"));
    assertThat(bench.stand.truth().p()).isCloseTo(0.5, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.9})
  void thePapersUnusableGainsAreRefusedWithTheReason(double damping) throws Exception {
    Map<Parameter, Double> ask =
        Map.of(Parameter.METHOD, DesignMethod.PAPER.code(), Parameter.DAMPING, damping);
    assertThat(new Bench(new StandFiles()).tuner.preview(ask, true).refusal().orElseThrow())
        .containsPattern("would be unstable.*eigenvectors alone. Here that gives k21 = -?1\\d\\d")
        .contains("method: sampled, damping: " + damping + ", settling-time: 1 s");
  }

  @Test
  void setpointsBeyondTheLineAreNamedBeforeTheAsk() throws Exception {
    Stand stand =
        new StandFiles(
                "line: {resistance: 0.4 pu, reactance: 0.4 pu}",
                "setpoints: {p: -0.95 pu}",
                "design: {voltage-settling-time: 1 ms}")
            .read();
    assertThatThrownBy(stand::parameters).hasMessageContaining("There is no operating point");
  }

  /**
   * These gains run the power through the voltage. Their poles are where a damping of 0.15 asks.
   */
  @Test
  void theGateRefusesStableGainsWhoseStepDoesNotSettle() throws Exception {
    Stand stand =
        new StandFiles(
                "design: {method: manual, gains: [[16.6299, 0.0085944, -0.0046203], [-1622.3, 14.9454, 0.059456]]}")
            .read();
    var gate = new Gate(stand.settings());
    gate.checkSteadyState(stand.parameters(), OperatingConditions.AT_REST);
    assertThatThrownBy(() -> gate.check(stand.parameters(), OperatingConditions.AT_REST))
        .hasMessageContaining("its predicted step of p from 0.50 to 1.00 pu d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limiter: {current: 1.1 pu}            | 0.707 |
          limiter: {current: 1.1 pu}            | 0.3   | The limiter, at 1.1 pu, would hold back
          limits: {slew: {frequency: 0.2 pu/s}} | 0.3   |
          limits: {slew: {frequency: 1 %/s}}    | 0.3   | Under limits.slew.frequency
          """)
  void aCautionSaysWhenTheStandsLimitsChangeTheStep(String limit, double damping, String caution)
      throws Exception {
    Bench bench = new Bench(new StandFiles(limit, "simulation: {noise: 0 pu}")).running();
    String cautions = String.join(" ", design(bench, "damping: " + damping));
    double miss = bench.step(1).overshootPercent() - bench.parameters().spec().overshootPercent();
    assertThat(Math.abs(miss) > 1.5).as("%s points", miss).isEqualTo(caution != null);
    assertThat(cautions).matches(caution == null ? "" : Pattern.quote(caution) + ".*");
  }

  /** At 16 ms the line's resonance shows at 12.5 Hz, where it has a damping ratio of 0.04. */
  @Test
  void theGateKnowsTheLinesResonanceByItsAlias() throws Exception {
    Bench bench =
        new Bench(StandFiles.paper(7, "sampled").with("cycle: {period: 16 ms}")).running();
    design(bench, "damping: 0.6");
    assertThat(bench.step(0.8).overshootPercent()).isCloseTo(9.5, within(3.0));
  }

  @Test
  void aReportNamesTheDesignThatRan() throws Exception {
    Plan plan =
        plan(
            new Bench(new StandFiles()),
            "[{converter: start}, {design: {third-pole: 10}}, {step: {p: 0.6 pu}}, {set: {k11: 9}}, {step: {p: 0.5 pu}}]");
    assertThat(HtmlReport.of(VirtualPlan.run(plan, new StandFiles(VSG).read(), line -> {})))
        .contains(
            "Virtual synchronous generator: inertia 5 s, damping factor 0, third pole 10",
            "Gains given by hand")
        .doesNotContain("0.707");
  }
}
