package gfm.commissioning.fit;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.Complex;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  @Test
  void findsTonesInUnevenSamplesBesideATrendRippleAndNoise() {
    var random = new SplittableRandom(3);
    List<Spectrum.Observation> samples =
        IntStream.range(0, 1600)
            .mapToObj(
                k -> {
                  double t = 0.004 * (k + random.nextDouble(-0.3, 0.3));
                  double p =
                      0.3
                          + 0.01 * t
                          + 0.02 * Math.cos(2 * Math.PI * 1.25 * t + 0.7)
                          + 0.03 * Math.cos(2 * Math.PI * 100 * t)
                          + 0.002 * random.nextGaussian();
                  return new Spectrum.Observation(
                      t, p, 0.01 * Math.sin(2 * Math.PI * 5 * t), 1, 0, 1);
                })
            .toList();

    List<Spectrum.Tone> tones = Spectrum.of(samples, new double[] {1.25, 5}, 0.004).tones();

    // The phases count from the first sample, which is up to 1.2 ms from zero.
    assertThat(tones.get(0).outputs().get(0).minus(Complex.polar(0.02, 0.7)).abs())
        .isLessThan(0.0007);
    assertThat(tones.get(1).outputs().get(1).minus(new Complex(0, -0.01)).abs()).isLessThan(0.0005);
    assertThat(tones.get(1).outputs().get(0).abs()).isLessThan(0.0007);
  }
}
