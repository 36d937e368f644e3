package gfm.commissioning.probe;

import gfm.cycle.device.Point;
import gfm.cycle.device.RawRead;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the points that a device marks as not available, whether or not the profile says so. */
record MissingValues(PointSeries series) {
  /** 8000 and FFFF in hexadecimal at each width, SCPI's NaN and overflow, and the largest float. */
  private static final Set<Double> SURE_MARKS =
      Set.of(
          -0x1p15,
          0x1p16 - 1,
          -0x1p31,
          0x1p32 - 1,
          -0x1p63,
          0x1p64,
          9.91e37,
          9.9e37,
          (double) Float.MAX_VALUE,
          (double) -Float.MAX_VALUE);

  /** These count only where they would be an absurd value. */
  private static final Set<Double> POSSIBLE_MARKS =
      Set.of(0x1p15, 0x1p15 - 1, 0x1p31, 0x1p31 - 1, 0x1p63, -9999.0, -99_999.0);

  private static final double ABSURD_PU = 2;

  /** What is wrong with each such point, and the remedy. */
  Map<Point, String> find() {
    Map<Point, String> found = new LinkedHashMap<>();
    series.profile().points().keySet().stream()
        .filter(point -> !point.isWritten() && point.kind() != Point.Kind.COUNT)
        .forEach(point -> explain(point).ifPresent(why -> found.put(point, why)));
    return found;
  }

  private Optional<String> explain(Point point) {
    List<RawRead> reads = series.reads();
    if (Arrays.stream(series.raw(point)).allMatch(series.profile().scaling(point)::isMissing)) {
      return reads.get(0).image().looksLikeInteger(point)
          ? Optional.empty()
          : Optional.of(
              "No value: the device marks "
                  + point.key()
                  + " as not available or not implemented. Check that it is measuring, and that it offers this point.");
    }
    double[] stored =
        reads.stream()
            .mapToDouble(read -> read.image().stored(point, read.raw().get(point.ordinal())))
            .distinct()
            .toArray();
    boolean marked =
        stored.length == 1
            && point.kind() != Point.Kind.FLAG
            && (SURE_MARKS.contains(stored[0])
                || (POSSIBLE_MARKS.contains(stored[0])
                    && Math.abs(series.perUnit(point)[0]) > ABSURD_PU));
    if (!marked) {
      return Optional.empty();
    }
    String number =
        Math.abs(stored[0]) < 1e15 ? String.valueOf((long) stored[0]) : String.valueOf(stored[0]);
    return Optional.of(
        "No value: "
            + point.key()
            + " always holds "
            + number
            + ", a usual mark for \"not available\". Give it no-value: "
            + number
            + ", and check that the device is measuring.");
  }
}
