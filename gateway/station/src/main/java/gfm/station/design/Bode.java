package gfm.station.design;

import gfm.control.Complex;
import gfm.control.OpenLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A frequency response as it is plotted. The phase is unwrapped, and starts from −270° to 90°. */
public record Bode(List<Double> hertz, List<Double> decibels, List<Double> degrees) {
  public static Bode of(OpenLoop loop) {
    return of(loop.response(), OpenLoop.Point::hertz, OpenLoop.Point::gain);
  }

  public static <T> Bode of(List<T> points, Function<T, Double> hertz, Function<T, Complex> gain) {
    List<Double> degrees = new ArrayList<>();
    double last = -90;
    for (T point : points) {
      double next = last + Math.IEEEremainder(Math.toDegrees(gain.apply(point).arg()) - last, 360);
      degrees.add(next);
      last = Double.isFinite(next) ? next : last;
    }
    return new Bode(
        points.stream().map(hertz).toList(),
        points.stream().map(point -> 20 * Math.log10(gain.apply(point).abs())).toList(),
        degrees);
  }

  /** The same response, with each phase moved by whole turns to the other's at that frequency. */
  public Bode alignedWith(Bode other) {
    return new Bode(
        hertz,
        decibels,
        IntStream.range(0, hertz.size())
            .mapToObj(
                i ->
                    other.degrees.get(i)
                        + Math.IEEEremainder(degrees.get(i) - other.degrees.get(i), 360))
            .toList());
  }
}
