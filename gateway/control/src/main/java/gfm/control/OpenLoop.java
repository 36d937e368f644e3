package gfm.control;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The frequency response of an opened loop, by rising frequency, and its margins. */
public record OpenLoop(List<Point> response) {
  /** L(jω) at one frequency. */
  public record Point(double hertz, Complex gain) {}

  public OpenLoop {
    response = List.copyOf(response);
  }

  /** L_ii − L_ij L_ji / (1 + L_jj): loop i of two, while loop j is closed. */
  static Complex withOtherClosed(Complex[][] l, int i) {
    return l[i][i].minus(l[0][1].times(l[1][0]).over(l[1 - i][1 - i].plus(1)));
  }

  /** The least factor above 1 on the gain that makes a stable loop unstable; it may be infinite. */
  public double gainMargin() {
    // At half the sampling rate, which is the last point, L is real.
    return Stream.concat(
            crossings(Complex::im), Stream.of(response.get(response.size() - 1).gain()))
        .filter(gain -> gain.re() < 0 && gain.re() > -1)
        .mapToDouble(gain -> -1 / gain.re())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The least angle between L and −1 where |L| = 1; infinite if |L| never crosses 1. */
  public double phaseMarginRadians() {
    return crossings(gain -> gain.abs() - 1)
        .mapToDouble(gain -> Math.PI - Math.abs(gain.arg()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** L where the function changes its sign, interpolated between two points. */
  private Stream<Complex> crossings(ToDoubleFunction<Complex> function) {
    Stream.Builder<Complex> found = Stream.builder();
    for (int i = 1; i < response.size(); i++) {
      Complex before = response.get(i - 1).gain();
      Complex after = response.get(i).gain();
      double from = function.applyAsDouble(before);
      double to = function.applyAsDouble(after);
      if ((from > 0) != (to > 0)) {
        found.add(before.plus(after.minus(before).times(from / (from - to))));
      }
    }
    return found.build();
  }
}
