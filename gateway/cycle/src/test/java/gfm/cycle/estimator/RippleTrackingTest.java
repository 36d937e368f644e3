package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Sample;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@link RippleFilter} follows the grid's angle, without a stand around it. */
class RippleTrackingTest {
  private final Sample raw = new Sample();
  private final Sample clean = new Sample();
  private final RippleFilter filter = new RippleFilter(Fixtures.SETTINGS, clean);
  private final Random random = new Random(1);

  private double angle() {
    return Fixtures.OMEGA_BASE * raw.nanos * 1e-9;
  }

  @Test
  void aTinyRippleOfTheVoltageIsLeftIn() {
    for (int i = 0; i < 500; i++) {
      raw.nanos += 4_000_000;
      filter.observeConnected(
          Fixtures.fill(raw, 0.5, 0, 1 + 0.0005 * Math.cos(2 * angle())), 1, 0, false);
    }
    assertThat(clean.voltage).isEqualTo(raw.voltage);
  }

  @Test
  void theSlipIsTheMeanOfANoisyFrequency() {
    for (int i = 0; i < 500; i++) {
      raw.nanos += 4_000_000;
      Fixtures.fill(raw, 0.5, 0, 1).frequency = 1.001 + (i % 2 == 0 ? 0.002 : -0.002);
      filter.observeConnected(raw, 1, 0, false);
    }
    assertThat(filter.slipPu()).isCloseTo(0.001, within(0.0001));
  }

  /** The power angle is far noisier while the ripple is still being learned. */
  @ParameterizedTest
  @CsvSource({"0.03, 750, 1000", "0.1, 50, 150"})
  void noiseOnThePowerAngleDoesNotSpoilTheCleaning(double noiseRadians, int from, int to) {
    double largestError = 0;
    for (int i = 0; i < to; i++) {
      raw.nanos += 4_000_000;
      Fixtures.fill(raw, 0.5 + 0.1 * Math.cos(6 * angle()), 0, 1);
      filter.observeConnected(raw, 1, noiseRadians * random.nextGaussian(), false);
      largestError = i < from ? 0 : Math.max(largestError, Math.abs(clean.p - 0.5));
    }
    assertThat(largestError).isLessThan(0.025);
  }
}
