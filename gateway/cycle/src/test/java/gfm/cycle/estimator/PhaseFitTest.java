package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PhaseFitTest {
  private static final double OMEGA = 100 * Math.PI;

  @Test
  void aShortFitIsNotLockedHoweverWellItAgrees() {
    PhaseFit fit = new PhaseFit(OMEGA);
    for (int k = 1; k <= 110; k++) {
      fit.observe(Angles.wrap(OMEGA * k * 0.004), 0.004, 0);
      assertThat(k < 100 && fit.isLocked()).isFalse();
    }
    assertThat(fit.isLocked()).isTrue();
  }

  @Test
  void whenLockedItIsRightDespiteJitterStallsAndAStep() {
    for (long seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      PhaseFit fit = new PhaseFit(OMEGA);
      double frequency = random.nextDouble(0.99, 1.01);
      double angle = 0;
      double lastError = 0;
      for (int k = 0; k < 1500; k++) {
        frequency += k == 500 ? 0.004 : 0;
        angle += OMEGA * frequency * 0.004;
        // The true instant lies anywhere within the round trip, which is now and then a stall.
        double roundTrip = random.nextInt(50) == 0 ? 0.03 : random.nextDouble(0.0001, 0.0005);
        double error = roundTrip * random.nextDouble(-0.5, 0.5);
        fit.observe(
            Angles.wrap(angle + 0.003 * random.nextGaussian()),
            0.004 + error - lastError,
            roundTrip);
        lastError = error;
        if (fit.isLocked() && (k < 500 || k > 560)) {
          assertThat(50 * fit.frequencyPu())
              .as("seed %d, sample %d", seed, k)
              .isCloseTo(50 * frequency, within(0.025));
        }
      }
      assertThat(fit.isLocked()).isTrue();
    }
  }
}
