package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.step.SetParameters;
import gfm.commissioning.step.StartConverter;
import gfm.commissioning.step.StepSetpoint;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.rig.Bench;
import gfm.rig.VirtualPlan;
import gfm.rig.VirtualRig;
import gfm.standfile.StandFiles;
import gfm.station.audit.Journal;
import gfm.station.audit.MemoryJournal;
import gfm.station.audit.Refusal;
import gfm.station.design.Preview;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever numbers a client sends, it gets a result or a refusal. The time-out catches a hang. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GeneratedValuesTest {
  private static final int CASES = Integer.getInteger("cases", 200);
  private static final List<Parameter> SETTABLE =
      Parameter.ALL.stream().filter(each -> each.kind() != Parameter.Kind.RESULT).toList();
  private static final double[] EXTREMES = {
    Double.MAX_VALUE, 1e308, 1e155, 1e13, 0, 1e-155, Double.MIN_NORMAL, Double.MIN_VALUE
  };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "design: {method: sampled}",
        "design: {method: paper}",
        "design: {method: lqr}",
        "design: {method: vsg}",
        "design: {method: vsg, inertia: 2 s}",
        "droop: {pairing: p-V/q-f, dp: 0.05, dq: -0.01}\nline: {resistance: 0.1 pu, reactance: 0.02 pu}"
      })
  void anyCombinationIsAppliedOrRefused(String lines) throws Exception {
    Bench bench = new Bench(new StandFiles(lines.split("\n")));
    Parameters original = bench.parameters();
    var random = new SplittableRandom(lines.hashCode());
    int applied = 0;
    for (int i = 0; i < CASES; i++) {
      Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
      for (int count = random.nextInt(1, 5); count > 0; count--) {
        Parameter parameter = SETTABLE.get(random.nextInt(SETTABLE.size()));
        values.put(parameter, value(parameter, original.get(parameter), random));
      }
      try {
        boolean redesign = random.nextBoolean();
        Preview preview = bench.tuner.preview(values, redesign);
        assertThat(Json.tree(JsonViews.preview(preview)).path("accepted").asBoolean())
            .isEqualTo(preview.refusal().isEmpty());
        if (redesign) {
          bench.tuner.redesign(Bench.ENGINEER, values);
        } else {
          bench.tuner.set(Bench.ENGINEER, values);
        }
        applied++;
        assertThat(Parameter.ALL)
            .allMatch(each -> each.bounds().contains(bench.parameters().get(each)));
        bench.tuner.set(Bench.ENGINEER, asValues(original));
      } catch (Refusal refusal) {
        assertThat(refusal.reason()).isNotBlank();
      } catch (RuntimeException e) {
        throw new AssertionError(values.toString(), e);
      }
    }
    assertThat(applied).isBetween(CASES / 20, CASES - CASES / 20);
  }

  static Stream<Parameter> writable() {
    return Parameter.ALL.stream().filter(Parameter::isWritable);
  }

  @ParameterizedTest
  @MethodSource("writable")
  void everyWayOfSettingAParameterKeepsToItsBounds(Parameter parameter) throws Exception {
    Bench bench = new Bench(new StandFiles());
    Range bounds = parameter.bounds();
    for (double value :
        new double[] {1e308, -1e308, Math.nextUp(bounds.max()), Math.nextDown(bounds.min())}) {
      Map<Parameter, Double> values = Map.of(parameter, value);
      String name = parameter.path();
      assertOutOfRange(() -> bench.tuner.set(Bench.ENGINEER, values), name);
      assertOutOfRange(() -> bench.tuner.redesign(Bench.ENGINEER, values), name);
      assertOutOfRange(() -> bench.tuner.stage(Bench.ENGINEER, values), name);
      assertOutOfRange(() -> bench.tuner.preview(values, false), name);
      assertOutOfRange(
          () ->
              VirtualPlan.run(
                  plan(new SetParameters(values, false)), new StandFiles().read(), s -> {}),
          name);
    }
  }

  @Test
  void aStoredSetBeyondTheBoundsStillOpensButIsNotLoaded() throws Exception {
    var stand = new StandFiles().read();
    var journal = new MemoryJournal();
    Parameters stored = stand.parameters().with(Map.of(Parameter.SETTLING, 1e300));
    journal.saveSet(new Journal.NamedSet("old", Instant.EPOCH, "erin", stored));
    Bench bench = new Bench(new VirtualRig(stand, journal));
    assertThat(bench.station.sets().compare("old", "")).contains("Design.SettlingTime: 1E+300");
    assertOutOfRange(() -> bench.station.sets().load(Bench.ENGINEER, "old"), "Design.SettlingTime");
  }

  @Test
  void aStandFileBeyondTheBoundsStillRunsAndTakesOtherChanges() throws Exception {
    Bench bench = new Bench(new StandFiles("design: {method: lqr, third-pole: 1e-9}")).running();
    bench.station.sets().save(Bench.ENGINEER, "first");
    bench.set(Parameter.P_SET, 0.4);
    bench.tuner.redesign(Bench.ENGINEER, Map.of());
    bench.station.sets().load(Bench.ENGINEER, "first");
    assertThat(bench.parameters().get(Parameter.THIRD_POLE)).isEqualTo(1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 1e-300, 1e-17, -1e-9})
  void aPlanWithAVanishingStepGetsItsReport(double q) throws Exception {
    PlanOutcome outcome =
        VirtualPlan.run(
            plan(
                new StartConverter(),
                new StepSetpoint(Parameter.Q_SET, q),
                new StepSetpoint(Parameter.P_SET, Math.nextUp(0.5))),
            new StandFiles(Bench.IDEAL).read(),
            line -> {});
    assertThat(outcome.parts()).hasSize(2);
    assertThat(HtmlReport.of(outcome)).contains("<svg");
  }

  /** An extreme, a bound, any size within the bounds, or something near the usual value. */
  private static double value(Parameter parameter, double usual, SplittableRandom random) {
    Range bounds = parameter.bounds();
    double sign = random.nextInt(4) == 0 ? -1 : 1;
    double extreme = sign * EXTREMES[random.nextInt(EXTREMES.length)];
    return switch (random.nextInt(8)) {
      case 0 -> extreme;
      case 1, 2 -> bounds.clamp(extreme);
      case 3 -> bounds.clamp(sign * Math.pow(10, random.nextDouble(-324, 6)));
      case 4 -> bounds.clamp(sign * Math.pow(10, random.nextDouble(-9, 6)));
      default -> bounds.clamp(usual * Math.pow(10, random.nextDouble(-0.5, 0.5)));
    };
  }

  private static Map<Parameter, Double> asValues(Parameters parameters) {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    SETTABLE.forEach(each -> values.put(each, parameters.get(each)));
    return values;
  }

  private static Plan plan(Plan.Action... actions) {
    return new Plan(
        "plan",
        "",
        Stream.of(actions)
            .map(action -> new Plan.Step("step", action, Map.of(), false, ""))
            .toList());
  }

  private static void assertOutOfRange(ThrowingCallable change, String name) {
    assertThatThrownBy(change)
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(name + " = ", "is outside its range of");
  }
}
