package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwingCounterTest {
  private final SwingCounter counter = new SwingCounter();
  private double value;
  private double direction = 1;

  /** A swing is counted when the next one begins, so the last one only ends the others. */
  private void swing(double secondsEach, double... sizes) {
    counter.observe(value, 0, 0.01);
    for (double size : sizes) {
      value += direction * size;
      direction = -direction;
      counter.observe(value, secondsEach, 0.01);
    }
  }

  @Test
  void growthGoesOnAfterAShortPauseOfManySwings() {
    swing(0.05, 1, 2, 2, 2, 2, 2, 2, 3, 1);
    assertThat(counter.grownSwing(3)).isEqualTo(3);
  }

  @Test
  void growthGoesOnAfterALongPauseOfFewSwings() {
    swing(1, 1, 2, 2, 2, 3, 1);
    assertThat(counter.grownSwing(3)).isEqualTo(3);
  }

  @Test
  void growthEndsAfterALongPauseOfManySwings() {
    swing(0.2, 1, 2, 2, 2, 2, 2, 2, 3, 1);
    assertThat(counter.grownSwing(3)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"6, 2", "0.1, 1.004"})
  void stepsThatAreFarApartOrNearlyEqualAreNoGrowth(double secondsEach, double ratio) {
    swing(secondsEach, 1, ratio, ratio * ratio, 1);
    assertThat(counter.grownSwing(3)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.99, 0"})
  void aFastSwingLastsUnlessItDecays(double ratio, double lasting) {
    double[] sizes = new double[90];
    Arrays.setAll(sizes, i -> Math.pow(ratio, i));
    swing(0.05, sizes);
    assertThat(counter.lastingSwing()).isEqualTo(lasting);
  }
}
