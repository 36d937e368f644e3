package gfm.commissioning.probe;

import gfm.cycle.device.Point;
import gfm.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Names the points whose values cannot be right for the stand's rating, with the likely mistake.
 */
record PointCheck(PointSeries series, boolean isInverter) {
  private static final double ABSURD_PU = 3;
  private static final double USUAL_PU = 1.5;

  /** An integer that is read as a float is far smaller than any rounding error. */
  private static final double DENORMAL_PU = 1e-30;

  /** No scale or unit is off by more. */
  private static final double MOST_SCALE_ERROR = 1e4;

  /** The points that cannot be right. */
  List<Point> suspects() {
    return series.quantities().stream().filter(this::isSuspect).toList();
  }

  private boolean isSuspect(Point point) {
    double[] values = series.perUnit(point);
    if (Arrays.stream(values).filter(value -> !(Math.abs(value) < ABSURD_PU)).count()
            > 0.1 * values.length
        || Arrays.stream(values).filter(PointCheck::isDenormal).count() > 0.3 * values.length) {
      return true;
    }
    double median = PointSeries.median(values);
    // A grid simulator may be set to any voltage, and an inverter behind a breaker may have none.
    boolean mustBeRated =
        point == Point.FREQUENCY
            || (point == Point.V_RMS && isInverter && !series.profile().has(Point.BREAKER));
    return mustBeRated && !fits(point, new double[] {median}) && mend(point, values).isPresent();
  }

  private static boolean isDenormal(double value) {
    return value != 0 && Math.abs(value) < DENORMAL_PU;
  }

  String explain(Point point) {
    double[] values = series.perUnit(point);
    double worst =
        Arrays.stream(values).boxed().max(Comparator.comparingDouble(Math::abs)).orElseThrow();
    return "Wrong point: "
        + point.key()
        + " reads "
        + Text.number(worst * series.rated(point), 4)
        + " "
        + PointSeries.unit(point)
        + ". "
        + mend(point, values).orElse("Check its address, type and scale against the manual")
        + ".";
  }

  private Optional<String> mend(Point point, double[] values) {
    Map<String, double[]> remedies = new LinkedHashMap<>(series.otherSigns(point));
    double size = PointSeries.rms(values);
    if (size < MOST_SCALE_ERROR * USUAL_PU) {
      remedies.putAll(series.otherScales(point));
    }
    series.otherDecodings(point).forEach(remedies::putIfAbsent);
    Optional<String> first =
        remedies.keySet().stream()
            .filter(remedy -> fits(point, remedies.getOrDefault(remedy, values)))
            .findFirst();
    // A power or a current has no expected size, so the power of ten is only a bound.
    return first.map(
        remedy ->
            remedy.startsWith("Multiply") && !isRated(point)
                ? remedy + " or less, or correct its unit or type"
                : remedy);
  }

  private static boolean isRated(Point point) {
    return point == Point.FREQUENCY
        || point.kind() == Point.Kind.RMS_VOLTS
        || point.kind() == Point.Kind.PHASE_VOLTS;
  }

  private static boolean fits(Point point, double[] values) {
    return isRated(point)
        ? Arrays.stream(values).allMatch(value -> Math.abs(value - 1) < Readings.NEAR)
        : Arrays.stream(values).allMatch(value -> Math.abs(value) < USUAL_PU)
            && PointSeries.rms(values) > 1e-5;
  }

  /**
   * Names a grid simulator's phase voltage that is a power of ten, or a sign, away from the others.
   */
  Optional<String> oddPhaseVoltage() {
    List<Point> phases = List.of(Point.VA_RMS, Point.VB_RMS, Point.VC_RMS);
    if (!series.profile().has(Point.VA_RMS)) {
      return Optional.empty();
    }
    List<Point> odd = phases.stream().filter(point -> !fits(point, series.perUnit(point))).toList();
    return odd.size() == 1 && mend(odd.get(0), series.perUnit(odd.get(0))).isPresent()
        ? Optional.of(explain(odd.get(0)))
        : Optional.empty();
  }
}
