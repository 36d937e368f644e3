package gfm.rig.design;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.station.audit.Refusal;
import gfm.station.design.Preview;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The designs' steps, made by the whole cycle and judged by the virtual stand's true powers. */
class TrueStepSurveyTest {
  private static final int STEPS = Integer.getInteger("steps", 40);

  /** The steps are large, and some draw several times the rated current. */
  private static final String WIDE_LIMITS =
      "limits: {current: 9 pu, overload: 9 pu, power: 9 pu, angle: 90 deg, voltage: {min: 0.5 pu, max: 1.5 pu}, references: {voltage: {min: 0.5 pu, max: 1.5 pu}}}";

  @Test
  void theStandGivesTheAskedStep() {
    Map<String, Long> counts =
        LongStream.range(0, STEPS)
            .parallel()
            .mapToObj(seed -> judge(new DrawnAsk(seed).ordinary()))
            .collect(
                Collectors.groupingBy(verdict -> verdict, TreeMap::new, Collectors.counting()));
    System.out.println("MEASURED true steps: " + counts);
    assertThat(counts.keySet()).isSubsetOf("as asked", "a peak at the band", "beyond the line");
    assertThat(counts.get("as asked")).isGreaterThan(STEPS * 9 / 10);
  }

  private static String judge(DrawnAsk ask) {
    try {
      ask.file().with(WIDE_LIMITS, "simulation: {noise: 0 pu}");
      Optional<String> refusal = ask.refusal();
      if (refusal.isPresent() && !ask.follow(refusal.get())) {
        return refusal.get().contains("no operating point")
            ? "beyond the line"
            : "\n" + ask + refusal.get();
      }
      Bench bench = new Bench(ask.file()).running();
      StepResponse step = trueStep(bench, ask);
      var asked = new TextbookStep(bench.parameters().spec());
      if (bench.state() == State.RUNNING && asked.isNearlyLike(step)) {
        return asked.isLike(step) ? "as asked" : "a peak at the band";
      }
      return "\n"
          + ask
          + asked.comparedWith(step)
          + ", "
          + bench.trip()
          + " k11 "
          + bench.parameters().get(Parameter.K11);
    } catch (Exception | AssertionError e) {
      return "\n" + ask + String.valueOf(e).replaceAll("\\s+", " ");
    }
  }

  private static StepResponse trueStep(Bench bench, DrawnAsk ask) throws Refusal {
    Preview preview = bench.tuner.preview(Map.of(), false);
    double to =
        ask.usualPairing
            ? preview.analysis().orElseThrow().stepTo()
            : preview.reactiveStep().orElseThrow().to();
    DoubleSupplier power =
        () -> ask.usualPairing ? bench.stand.truth().p() : bench.stand.truth().q();
    double from = power.getAsDouble();
    bench.set(ask.usualPairing ? Parameter.P_SET : Parameter.Q_SET, to);
    double[] values = new double[2000];
    double interval = 3 * bench.parameters().spec().settlingSeconds() / values.length;
    for (int k = 0; k < values.length; k++) {
      values[k] = power.getAsDouble();
      bench.rig.run(interval);
    }
    return new StepResponse(values, interval, from, to);
  }
}
