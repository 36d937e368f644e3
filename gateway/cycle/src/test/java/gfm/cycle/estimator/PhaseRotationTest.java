package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PhaseRotationTest {
  private final PhaseRotation rotation = new PhaseRotation();
  private final Random random = new Random(1);
  private double angle;

  private void turn(int samples, double radians, double noiseRadians) {
    for (int i = 0; i < samples; i++) {
      angle += radians;
      rotation.observe(
          Angles.wrap(angle + noiseRadians * random.nextGaussian()), Math.abs(radians));
    }
  }

  @Test
  void oneStepIsNoProof() {
    turn(2, -0.7, 0);
    assertThat(rotation.isReversed()).isFalse();
    turn(3, -0.7, 0);
    assertThat(rotation.isReversed()).isTrue();
  }

  @Test
  void swappedPhasesShowHoweverLongTheyWereRight() {
    turn(10_000, 1.2, 0);
    turn(100, -1.2, 0);
    assertThat(rotation.isReversed()).isTrue();
  }

  @Test
  void itShowsInFastSamplesWhoseNoiseExceedsTheirTurn() {
    turn(1000, 0.03, 0.05);
    assertThat(rotation.isForward()).isTrue();
  }
}
