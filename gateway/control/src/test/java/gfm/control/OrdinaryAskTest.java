package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default design over the asks that engineers bring. */
class OrdinaryAskTest {
  private static final Sampling LINK = new Sampling(0.004, 0, 0);
  private static final Setpoints FROM = new Setpoints(0.3, 0, 1, 1);
  private static final double[] DAMPINGS = {
    0.2, 0.3, 0.4, 0.5, 0.6, 0.707, 0.8, 0.85, 0.9, 0.95, 1
  };
  private static final double[] SETTLING_SECONDS = {0.7, 1, 2, 4, 8, 12};

  static List<Line> lines() {
    return List.of(
        new Line(0.08, 0.08),
        new Line(0, 0.098),
        new Line(0.03, 0.17),
        new Line(0.3, 0.3),
        new Line(0, 0.49),
        new Line(0.49, 0.49));
  }

  private static LoopModel loop(Line line, Sampling link) {
    return new LoopModel(PaperCase.CASE_3.plant.withLine(line), Converter.IDEAL, link);
  }

  private static Tuning design(LoopModel loop, double damping, double seconds)
      throws DesignException {
    return loop.design(FROM, new Method.Sampled(new PoleSpec(damping, seconds, 20)));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void eachIsStableAndPredictedWithinAPoint(Line line) throws Exception {
    LoopModel loop = loop(line, LINK);
    for (double damping : DAMPINGS) {
      for (double seconds : SETTLING_SECONDS) {
        Tuning tuning = design(loop, damping, seconds);
        StepResponse step = loop.step(tuning, FROM);
        double asked = 100 * Math.exp(-Math.PI / Math.tan(Math.acos(damping)));
        String ask = damping + " in " + seconds + " s";
        assertThat(loop.stability(FROM, tuning).isStable()).as(ask).isTrue();
        assertThat(step.to()).isCloseTo(0.8, within(1e-9));
        assertThat(step.overshootPercent()).as(ask).isCloseTo(asked, within(1.0));
        assertThat(step.settlingSeconds()).as(ask).isBetween(0.6 * seconds, 1.6 * seconds);
      }
    }
  }

  /** The paper's method runs the power through the voltage above a damping of about 0.81. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.707, 0.9, 1})
  void aStepOfPMovesQLittleMoreThanTheDroopsAsk(double damping) throws Exception {
    LoopModel loop = loop(new Line(0, 0.098), LINK);
    Tuning tuning = design(loop, damping, 1);
    StepResponse q =
        Prediction.step(loop, tuning, ReferenceLimits.NONE, FROM, FROM.withP(0.8), Prediction.Q);
    assertThat(
            Arrays.stream(q.values()).map(value -> Math.abs(value - q.from())).max().orElseThrow())
        .isLessThan(Math.abs(q.to() - q.from()) + 0.025);
  }

  @ParameterizedTest
  @MethodSource("lines")
  void theGainsChangeSmoothlyWithTheAsk(Line line) throws Exception {
    LoopModel loop = loop(line, LINK);
    Gains before = design(loop, 0.2, 1).gains();
    for (double damping = 0.202; damping <= 1; damping *= 1.01) {
      Gains after = design(loop, damping, 1).gains();
      assertNear(before, after, "damping " + damping);
      before = after;
    }
    before = design(loop, 0.9, 0.7).gains();
    for (double seconds = 0.714; seconds <= 12; seconds *= 1.02) {
      Gains after = design(loop, 0.9, seconds).gains();
      assertNear(before, after, seconds + " s");
      before = after;
    }
  }

  /** k11 goes with 1 / (ξ T_s)², so these asks move it by 2 to 4 %. */
  private static void assertNear(Gains before, Gains after, String ask) {
    double[] floors = {0, 0.01, 0.01, 1, 0, 0.01};
    for (int i = 0; i < floors.length; i++) {
      double gain = before.toArray()[i];
      assertThat(after.toArray()[i])
          .as("gain %d at %s", i, ask)
          .isCloseTo(gain, within(0.08 * (Math.abs(gain) + 10 * floors[i])));
    }
  }

  @Test
  void theLinesResonanceKeepsAMarginWhereTheDelayWouldMakeItGrow() throws Exception {
    LoopModel loop = loop(new Line(0, 0.49), new Sampling(0.004, 0.004, 0));
    Tuning tuning = design(loop, 0.3, 1);
    double[] k = tuning.gains().toArray();
    k[5] = design(loop(new Line(0, 0.49), LINK), 0.3, 1).gains().k23();
    assertThat(loop.stability(FROM, new Tuning(Gains.of(k), tuning.estimate())).isStable())
        .isFalse();
    // A quarter of ω_b R / X, with R at its floor of 0.005 pu.
    assertThat(loop.stability(FROM, tuning).poles().get(0).re()).isLessThan(-0.79);
  }

  @ParameterizedTest
  @CsvSource({"0.0001, 30", "0.004, 200", "0.004, 3600"})
  void aSlowStepIsFollowedToItsEnd(double periodSeconds, double seconds) throws Exception {
    LoopModel loop = loop(new Line(0, 0.098), new Sampling(periodSeconds, 0, 0));
    StepResponse step = loop.step(design(loop, 0.707, seconds), FROM);
    assertThat(step.overshootPercent()).isCloseTo(4.3, within(0.3));
    assertThat(step.settlingSeconds()).isCloseTo(1.054 * seconds, withinPercentage(3));
  }

  @Test
  void aStepThatSlipsAPoleHasNotSettled() throws Exception {
    LoopModel loop = loop(new Line(0.05, 0.9), LINK);
    Tuning tuning = loop.design(FROM, new Method.Swing(100, 0, 20));
    assertThat(loop.stability(FROM.withP(1), tuning).isStable()).isTrue();
    StepResponse step = loop.step(tuning, FROM.withP(-0.9), FROM.withP(1));
    assertThat(step.overshootPercent()).isNaN();
    assertThat(step.settlingSeconds()).isInfinite();
  }
}
