package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.parameter.Parameter;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Identifies drawn stands, and prints the distribution. {@code scripts/identification-survey} runs
 * it on many.
 */
class IdentificationSurveyTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nothingTripsOrDivergesAndMostStandsDeliverTheAsk(boolean slow) {
    long first = Long.getLong("first-stand", 0);
    int stands = Integer.getInteger("stands", 8) / (slow ? 2 : 1);
    List<DrawnStand> drawn =
        LongStream.iterate(first, seed -> seed + 1)
            .mapToObj(seed -> DrawnStand.of(seed, slow))
            .filter(IdentificationSurveyTest::isUsable)
            .limit(stands)
            .toList();
    List<SurveyRun> runs = drawn.parallelStream().map(IdentificationSurveyTest::run).toList();

    System.out.printf(
        "MEASURED %s links: %d stands, and %d left out that oscillate without a gateway%n",
        slow ? "slow" : "fast", stands, drawn.get(stands - 1).seed() - first + 1 - stands);
    count(runs, "on target", SurveyRun::isOnTarget);
    count(runs, "overshoot within 3 points", run -> Math.abs(run.overshootMiss()) <= 3);
    count(runs, "predicted within 2 points", run -> Math.abs(run.predictionMiss()) <= 2);
    count(runs, "within 0.01 pu of the droop line", run -> Math.abs(run.offDroopPu) <= 0.01);
    count(runs, "warned beforehand", run -> run.warnedBeforehand);
    count(runs, "refused", run -> run.real == null);
    count(runs, "rolled back", run -> run.rolledBack);
    count(runs, "tripped in identification", run -> run.trippedInIdentification);
    count(runs, "tripped afterwards", run -> run.diverged);
    spread(runs, "overshoot off the ask, points", SurveyRun::overshootMiss);
    spread(runs, "settling off the ask, %", run -> 100 * run.settlingMiss());
    spread(runs, "overshoot off the prediction, points", SurveyRun::predictionMiss);
    spread(runs, "off the droop line, pu", run -> run.offDroopPu);
    spread(
        runs,
        "line reactance off, %",
        run ->
            run.model == null
                ? Double.NaN
                : 100 * (run.model.get(Parameter.REACTANCE) / run.drawn.reactancePu() - 1));
    spread(runs, "seconds", run -> run.model == null ? Double.NaN : run.seconds);
    runs.stream()
        .filter(run -> !run.isOnTarget() || run.diverged)
        .forEach(run -> System.out.println("  missed: " + run));

    assertThat(runs).noneMatch(run -> run.trippedInIdentification || run.diverged);
    assertThat(runs.stream().filter(run -> !run.isOnTarget()).count())
        .isLessThanOrEqualTo(stands / 20);
  }

  /**
   * Converters with droops, whose steps set off lost-grid probes or whose connection is hard to
   * prove.
   */
  @ParameterizedTest
  @ValueSource(longs = {10049, 10098, 10188})
  void difficultStandsDeliverTheAsk(long seed) {
    assertThat(run(DrawnStand.of(seed, false))).matches(SurveyRun::isOnTarget);
  }

  private static boolean isUsable(DrawnStand stand) {
    try {
      return stand.isStableByItself();
    } catch (Exception e) {
      throw new AssertionError("seed " + stand.seed(), e);
    }
  }

  private static SurveyRun run(DrawnStand stand) {
    try {
      return new SurveyRun(stand);
    } catch (Exception e) {
      throw new AssertionError("seed " + stand.seed(), e);
    }
  }

  private static void count(List<SurveyRun> runs, String what, Predicate<SurveyRun> test) {
    System.out.printf("  %s: %d%n", what, runs.stream().filter(test).count());
  }

  private static void spread(
      List<SurveyRun> runs, String what, ToDoubleFunction<SurveyRun> figure) {
    double[] sorted =
        runs.stream()
            .mapToDouble(figure)
            .filter(value -> !Double.isNaN(value))
            .map(Math::abs)
            .sorted()
            .toArray();
    System.out.printf(
        "  %s: median %.3g, 90th %.3g, 95th %.3g, worst %.3g%n",
        what,
        sorted[sorted.length / 2],
        sorted[sorted.length * 9 / 10],
        sorted[sorted.length * 19 / 20],
        sorted[sorted.length - 1]);
  }
}
