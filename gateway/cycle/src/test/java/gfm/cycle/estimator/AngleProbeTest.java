package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Sample;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleProbeTest {
  private final AngleProbe probe = new AngleProbe(Fixtures.SETTINGS);
  private final Sample sample = new Sample();
  private double largestAngle;
  private double largestSlew;

  /** Runs one wave on p = K φ + extra(t), and returns its length. */
  private double wave(double interval, double puPerRadian, DoubleUnaryOperator extra) {
    double angle = 0;
    double offset = 0;
    double seconds = 0;
    do {
      double before = offset;
      offset = probe.omegaOffset(interval);
      largestSlew = Math.max(largestSlew, Math.abs(offset - before) / interval);
      angle += Fixtures.OMEGA_BASE * offset * interval;
      largestAngle = Math.max(largestAngle, angle);
      seconds += interval;
      Fixtures.fill(sample, puPerRadian * angle + extra.applyAsDouble(seconds), 0, 1);
    } while (!probe.observe(sample, sample, 1 + offset, interval));
    return seconds;
  }

  @ParameterizedTest
  @CsvSource({"0.004, 0.1", "0.05, 0.3"})
  void oneWaveOfEnoughSamplesMeasuresTheLine(double intervalSeconds, double waveSeconds) {
    probe.start(0.002, 0, intervalSeconds, 1);
    assertThat(wave(intervalSeconds, 7, t -> 0)).isCloseTo(waveSeconds, within(1e-9));
    assertThat(probe.sensitivityAtLeast()).isCloseTo(7, within(0.01));
    assertThat(probe.sensitivityAtMost()).isCloseTo(7, within(0.01));
  }

  @Test
  void theLargestWaveKeepsTheAngleSmallAndWithinTheSlewLimit() {
    probe.start(1, 1, Fixtures.PERIOD_SECONDS, 1);
    wave(Fixtures.PERIOD_SECONDS, 7, t -> 0);
    assertThat(largestAngle).isCloseTo(0.08, within(0.001));
    assertThat(largestSlew).isLessThan(0.17);
  }

  /**
   * The grid steps during the wave. Its bend looks like a part of the wave, and must not hide it.
   */
  @Test
  void aDriftThatBeginsWithinTheWaveDoesNotHideTheGrid() {
    probe.start(0.002, 0, 0.001, 1);
    wave(0.001, 3, t -> 3 * Math.max(0, t - 0.01));
    assertThat(probe.sensitivityAtMost()).isGreaterThan(3);
  }

  @Test
  void theNoiseOfFewSamplesSeldomHidesTheGrid() {
    Random random = new Random(1);
    int hidden = 0;
    for (int i = 0; i < 2000; i++) {
      probe.start(0.002, 0, 0.05, 1);
      wave(0.05, 1, t -> 0.002 * random.nextGaussian());
      hidden += probe.sensitivityAtMost() < 1 ? 1 : 0;
    }
    assertThat(hidden).isLessThan(15);
  }
}
