package gfm.commissioning.probe;

import gfm.control.Bases;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.RawRead;
import gfm.support.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Each point's values over a run of reads, in per unit, and as they would be after a correction.
 */
record PointSeries(Profile profile, Bases bases, List<RawRead> reads) {
  static final String INVERT = "Give it invert: true";

  /** The points that hold a measured quantity. */
  List<Point> quantities() {
    return profile.points().keySet().stream()
        .filter(
            point ->
                !point.isWritten()
                    && point.kind() != Point.Kind.FLAG
                    && point.kind() != Point.Kind.COUNT)
        .toList();
  }

  /** What is 1 pu. For a wave that is its peak, and for an angle a whole turn. */
  double rated(Point point) {
    return switch (point.kind()) {
      case VOLTS -> bases.voltageVolts() * Math.sqrt(2.0 / 3);
      case RMS_VOLTS -> bases.voltageVolts();
      case PHASE_VOLTS -> bases.voltageVolts() / Math.sqrt(3);
      case AMPS -> bases.currentAmps() * Math.sqrt(2);
      case RMS_AMPS -> bases.currentAmps();
      case WATTS, VARS -> bases.powerVa();
      case HERTZ -> bases.frequencyHz();
      case RADIANS -> 2 * Math.PI;
      case COUNT, FLAG -> 1;
    };
  }

  static String unit(Point point) {
    return switch (point.kind()) {
      case VOLTS, RMS_VOLTS, PHASE_VOLTS -> "V";
      case AMPS, RMS_AMPS -> "A";
      case WATTS -> "W";
      case VARS -> "var";
      case HERTZ -> "Hz";
      case RADIANS -> "rad";
      case COUNT, FLAG -> "";
    };
  }

  double[] raw(Point point) {
    return reads.stream().mapToDouble(read -> read.raw().get(point.ordinal())).toArray();
  }

  double[] perUnit(Point point) {
    return perUnit(point, raw(point));
  }

  private double[] perUnit(Point point, double[] raw) {
    return Arrays.stream(raw)
        .map(each -> profile.scaling(point).value(each) / rated(point))
        .toArray();
  }

  /** The values with the opposite sign, or as a signed type, by the remedy. */
  Map<String, double[]> otherSigns(Point point) {
    Map<String, double[]> series = new LinkedHashMap<>();
    double[] raw = raw(point);
    for (int bits : new int[] {16, 32}) {
      double range = Math.scalb(1.0, bits);
      if (Arrays.stream(raw)
          .allMatch(each -> each == Math.rint(each) && each >= 0 && each < range)) {
        series.put(
            "Give it type: int" + bits,
            perUnit(
                point,
                Arrays.stream(raw).map(each -> each < range / 2 ? each : each - range).toArray()));
      }
    }
    series.put(INVERT, times(perUnit(point), -1));
    return series;
  }

  /** The values under another type or word order, by the remedy. */
  Map<String, double[]> otherDecodings(Point point) {
    List<Map<String, Double>> views =
        reads.stream().map(read -> read.image().otherReadings(point)).toList();
    Map<String, double[]> series = new LinkedHashMap<>();
    for (String key : views.get(0).keySet()) {
      series.put(
          "Give it " + key,
          perUnit(
              point,
              views.stream().mapToDouble(view -> view.getOrDefault(key, Double.NaN)).toArray()));
    }
    return series;
  }

  /** The values under each power of ten, nearest first, by the remedy. */
  Map<String, double[]> otherScales(Point point) {
    Map<String, double[]> series = new LinkedHashMap<>();
    for (int exponent : new int[] {-1, 1, -2, 2, -3, 3, -4, 4}) {
      double factor = Math.pow(10, exponent);
      series.put("Multiply its scale by " + Text.number(factor), times(perUnit(point), factor));
    }
    return series;
  }

  static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(each -> each * factor).toArray();
  }

  static double rms(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(each -> each * each).average().orElse(0));
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
