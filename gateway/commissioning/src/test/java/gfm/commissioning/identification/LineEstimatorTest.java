package gfm.commissioning.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.commissioning.identification.LineEstimator.Observation;
import gfm.control.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineEstimatorTest {
  /**
   * A current I = a − jb flows through Z = 0.05 + j0.2 into V_g = 1.02. Then p = V_g a + R |I|², q
   * = V_g b + X |I|², and V = V_g + Z I.
   */
  private static final List<List<Observation>> POINTS =
      List.of(
          point(0.5225, 0.05, Math.hypot(1.045, 0.1)), // a = 0.5, b = 0
          point(0.848, 0.128, Math.hypot(1.06, 0.16)), // a = 0.8, b = 0
          point(0.206, 0.008, Math.hypot(1.03, 0.04)), // a = 0.2, b = 0
          point(0.5305, 0.49, Math.hypot(1.125, 0.08)), // a = 0.5, b = 0.4
          point(0.5305, -0.326, Math.hypot(0.965, 0.12))); // a = 0.5, b = −0.4

  private static List<Observation> point(double p, double q, double v) {
    return Collections.nCopies(10, new Observation(0, p, q, v, 1));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0.05, 0.2", "0.3, 0.01", "0, 0.6"})
  void theLineAndTheGridAreFoundFromAnyNameplate(double resistancePu, double reactancePu) {
    LineEstimator.Fit fit = LineEstimator.fit(POINTS, new Line(resistancePu, reactancePu));
    assertThat(fit.values().get(0)).isCloseTo(0.05, within(1e-9));
    assertThat(fit.values().get(1)).isCloseTo(0.2, within(1e-9));
    assertThat(fit.values().get(2)).isCloseTo(1.02, within(1e-9));
    assertThat(fit.errors().elementMaxAbs()).isLessThan(1e-9);
  }

  @Test
  void aGridThatMovesBetweenPointsShowsInTheUncertainty() {
    List<List<Observation>> points = new ArrayList<>(POINTS);
    // a = 0.5 and b = 0.4 again, but V_g = 1.03.
    points.set(3, point(0.5355, 0.494, Math.hypot(1.135, 0.08)));
    LineEstimator.Fit fit = LineEstimator.fit(points, new Line(0, 0.1));
    assertThat(Math.abs(fit.values().get(1) - 0.2)).isBetween(0.005, 3 * fit.errors().get(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.003, 0.04})
  void theDelayIsFoundThoughTheGridDrifts(double delaySeconds) {
    double omegaBase = 100 * Math.PI;
    List<Observation> step =
        IntStream.range(0, 250)
            .mapToObj(
                i -> {
                  // ω_u is 0.001 pu higher from 0.3 s to 0.5 s. With V = V_g = 1 and X = 0.2,
                  // p = sin δ / X and q = (1 − cos δ) / X.
                  double seconds = 0.004 * i;
                  double raisedSeconds = Math.max(0, Math.min(0.2, seconds - 0.3 - delaySeconds));
                  double delta = 0.1 + 0.01 * seconds + omegaBase * 0.001 * raisedSeconds;
                  return new Observation(
                      seconds,
                      Math.sin(delta) / 0.2,
                      (1 - Math.cos(delta)) / 0.2,
                      1,
                      i >= 75 && i < 125 ? 1.001 : 1);
                })
            .toList();
    assertThat(LineEstimator.delaySeconds(step, new Line(0, 0.2), omegaBase))
        .isCloseTo(delaySeconds, within(1e-4));
  }
}
