package gfm.commissioning.fit;

import gfm.control.Complex;
import gfm.control.OperatingPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The references and the measurements of one experiment, at each excited frequency.
 *
 * @param point the mean operating point, without its angle
 * @param intervalSeconds the mean time between two steps of the law
 */
public record Spectrum(List<Tone> tones, OperatingPoint point, double intervalSeconds) {
  private static final int TREND_TERMS = 3;

  /** No sensor is better than this, so a noiseless simulation does not get infinite weight. */
  private static final double LEAST_NOISE_PU = 2e-6;

  /**
   * One sample, and the voltage reference that was computed from it.
   *
   * @param turnedSeconds the integral of the frequency reference less one, up to this sample
   */
  public record Observation(
      double seconds,
      double p,
      double q,
      double voltage,
      double turnedSeconds,
      double voltageRef) {}

  /**
   * Complex amplitudes at one frequency.
   *
   * @param inputs the frequency reference and the voltage reference
   * @param outputs p, q and V
   * @param noise the standard error of each output
   */
  public record Tone(
      double hertz, List<Complex> inputs, List<Complex> outputs, List<Double> noise) {
    /** What a plant with this response would give on one output. */
    Complex predicted(Complex[][] response, int output) {
      return response[output][0]
          .times(inputs.get(0))
          .plus(response[output][1].times(inputs.get(1)));
    }
  }

  double[] hertz() {
    return tones.stream().mapToDouble(Tone::hertz).toArray();
  }

  /**
   * Fits the tones and a slow trend to the samples by least squares, so the samples need not be
   * evenly spaced. A Hann window keeps transients and ripple out of the tones.
   */
  public static Spectrum of(List<Observation> samples, double[] hertz, double intervalSeconds) {
    int n = samples.size();
    double first = samples.get(0).seconds();
    double span = samples.get(n - 1).seconds() - first + intervalSeconds;
    double[] times = samples.stream().mapToDouble(at -> at.seconds() - first).toArray();
    // The square root of the window, which least squares applies twice.
    double[] roots = Arrays.stream(times).map(time -> Math.sin(Math.PI * time / span)).toArray();
    SimpleMatrix terms = new SimpleMatrix(n, TREND_TERMS + 2 * hertz.length);
    SimpleMatrix values = new SimpleMatrix(n, 5);
    for (int row = 0; row < n; row++) {
      Observation at = samples.get(row);
      double root = roots[row];
      double centred = 2 * times[row] / span - 1;
      terms.setRow(row, 0, root, root * centred, root * centred * centred);
      for (int k = 0; k < hertz.length; k++) {
        Complex turn = Complex.polar(root, 2 * Math.PI * hertz[k] * times[row]);
        terms.setRow(row, TREND_TERMS + 2 * k, turn.re(), -turn.im());
      }
      values.setRow(
          row,
          0,
          root * at.p(),
          root * at.q(),
          root * at.voltage(),
          root * at.turnedSeconds(),
          root * at.voltageRef());
    }
    SimpleMatrix transposed = terms.transpose();
    SimpleMatrix fitted = transposed.mult(terms).pseudoInverse().mult(transposed.mult(values));
    double[][] noise = noise(values.minus(terms.mult(fitted)), times, roots, hertz, 1 / span);

    List<Tone> tones = new ArrayList<>();
    for (int k = 0; k < hertz.length; k++) {
      int row = TREND_TERMS + 2 * k;
      List<Complex> all =
          IntStream.range(0, 5)
              .mapToObj(column -> new Complex(fitted.get(row, column), fitted.get(row + 1, column)))
              .toList();
      // The angle is a sum of held references: Ω = Θ (z − 1) / h
      Complex difference =
          Complex.polar(1, 2 * Math.PI * hertz[k] * intervalSeconds)
              .minus(new Complex(1, 0))
              .times(1 / intervalSeconds);
      tones.add(
          new Tone(
              hertz[k],
              List.of(all.get(3).times(difference), all.get(4)),
              all.subList(0, 3),
              List.of(noise[0][k], noise[1][k], noise[2][k])));
    }
    return new Spectrum(
        tones,
        new OperatingPoint(
            0,
            mean(samples, Observation::voltage),
            mean(samples, Observation::p),
            mean(samples, Observation::q)),
        intervalSeconds);
  }

  /** For each output and tone, the size of the residual at the frequencies beside that tone. */
  private static double[][] noise(
      SimpleMatrix residuals, double[] times, double[] roots, double[] hertz, double binHertz) {
    double[][] power = new double[3][hertz.length];
    double windowSum = Arrays.stream(roots).map(root -> root * root).sum();
    for (int k = 0; k < hertz.length; k++) {
      for (double beside : new double[] {hertz[k] - binHertz, hertz[k] + binHertz}) {
        SimpleMatrix wave = new SimpleMatrix(2, times.length);
        for (int row = 0; row < times.length; row++) {
          Complex turn =
              Complex.polar(2 * roots[row] / windowSum, 2 * Math.PI * beside * times[row]);
          wave.setColumn(row, 0, turn.re(), turn.im());
        }
        SimpleMatrix amplitudes = wave.mult(residuals);
        // The fit has absorbed about half of the noise so near a tone, so the two sides are summed.
        for (int output = 0; output < 3; output++) {
          power[output][k] += Math.pow(amplitudes.getColumn(output).normF(), 2);
        }
      }
    }
    // Two values are a poor estimate, so none counts as less than the median.
    for (double[] output : power) {
      double median = Arrays.stream(output).sorted().toArray()[output.length / 2];
      Arrays.setAll(output, k -> Math.max(LEAST_NOISE_PU, Math.sqrt(Math.max(median, output[k]))));
    }
    return power;
  }

  private static double mean(List<Observation> samples, ToDoubleFunction<Observation> value) {
    return samples.stream().mapToDouble(value).average().orElseThrow();
  }
}
