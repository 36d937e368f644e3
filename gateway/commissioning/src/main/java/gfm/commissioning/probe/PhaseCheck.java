package gfm.commissioning.probe;

import gfm.cycle.device.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names the one phase of three that disagrees with the other two. Instantaneous values add up to
 * nearly zero, so any two give the third.
 */
record PhaseCheck(PointSeries series) {
  static final List<Point> CURRENTS = List.of(Point.IA, Point.IB, Point.IC);
  private static final List<Point> VOLTAGES = List.of(Point.VA, Point.VB, Point.VC);
  private static final List<Point> GRID_VOLTAGES =
      List.of(Point.GRID_VA, Point.GRID_VB, Point.GRID_VC);

  // Shares of a phase's RMS value. Zero sequence and triplen harmonics stay below the first.
  private static final double AGREES = 0.25;
  private static final double DISAGREES = 0.38;
  private static final double LOADED_PU = 0.05;

  Optional<String> mistake() {
    return Stream.of(VOLTAGES, GRID_VOLTAGES, CURRENTS)
        .flatMap(phases -> mistake(phases).stream())
        .findFirst();
  }

  Optional<String> mistake(List<Point> phases) {
    if (!phases.stream().allMatch(series.profile()::has)) {
      return Optional.empty();
    }
    List<Point> suspects = phases.stream().filter(point -> isSuspect(point, phases)).toList();
    List<String> explained =
        suspects.stream()
            .flatMap(point -> explain(point, expected(point, phases)).stream())
            .toList();
    if (explained.size() == 1) {
      return Optional.of(explained.get(0));
    }
    // Samples at one angle of the wave can fit more than one phase. Then none is named.
    return suspects.size() == 1
        ? Optional.of(
            "Wrong point: "
                + suspects.get(0).key()
                + " does not fit the other two phases. Check its sensor, address, type and scale.")
        : Optional.empty();
  }

  /** Whether the other two are a steady, balanced pair, and this one is not what they imply. */
  private boolean isSuspect(Point point, List<Point> phases) {
    List<double[]> pair = others(point, phases);
    double[] sizes = new double[series.reads().size()];
    // |x|² = 4/3 (a² + ab + b²), if a + b + c = 0
    Arrays.setAll(
        sizes,
        i ->
            Math.sqrt(
                4.0
                    / 3
                    * (Math.pow(pair.get(0)[i], 2)
                        + pair.get(0)[i] * pair.get(1)[i]
                        + Math.pow(pair.get(1)[i], 2))));
    double size = PointSeries.median(sizes);
    // A current may rise or fall during the reads, so only its steps from read to read are judged.
    double[] steps =
        IntStream.range(1, sizes.length)
            .mapToDouble(i -> Math.abs(sizes[i] - sizes[i - 1]) / size)
            .toArray();
    boolean sound =
        point.kind() == Point.Kind.AMPS
            ? size > LOADED_PU && size < 3 && steps.length > 0 && PointSeries.median(steps) < 0.1
            : PointSeries.rms(Arrays.stream(sizes).map(each -> each - 1).toArray()) < Readings.NEAR;
    // Samples near this phase's zero crossing say nothing about it.
    double[] expected = expected(point, phases);
    return sound
        && PointSeries.rms(expected) > 0.4 * size
        && !(misfit(series.perUnit(point), expected) < DISAGREES);
  }

  private Optional<String> explain(Point point, double[] expected) {
    Map<String, double[]> remedies = new LinkedHashMap<>(series.otherSigns(point));
    remedies.putAll(series.otherScales(point));
    series.otherDecodings(point).forEach(remedies::putIfAbsent);
    Map.of("√2", Math.sqrt(2), "√3", Math.sqrt(3), "2", 2.0)
        .forEach(
            (name, factor) -> {
              remedies.put(
                  "Multiply its scale by " + name,
                  PointSeries.times(series.perUnit(point), factor));
              remedies.put(
                  "Divide its scale by " + name,
                  PointSeries.times(series.perUnit(point), 1 / factor));
            });
    return remedies.entrySet().stream()
        .filter(remedy -> misfit(remedy.getValue(), expected) < AGREES)
        .min(Comparator.comparingDouble(remedy -> misfit(remedy.getValue(), expected)))
        .map(
            remedy ->
                remedy.getKey().equals(PointSeries.INVERT)
                    ? "Reversed "
                        + (point.kind() == Point.Kind.AMPS ? "current" : "voltage")
                        + " sensor: "
                        + point.key()
                        + " has the opposite sign to the other two. Turn it round, or give it invert: true."
                    : "Wrong point: "
                        + point.key()
                        + " does not fit the other two phases. "
                        + remedy.getKey()
                        + ".");
  }

  private List<double[]> others(Point point, List<Point> phases) {
    return phases.stream().filter(other -> other != point).map(series::perUnit).toList();
  }

  private double[] expected(Point point, List<Point> phases) {
    List<double[]> pair = others(point, phases);
    return IntStream.range(0, pair.get(0).length)
        .mapToDouble(i -> -pair.get(0)[i] - pair.get(1)[i])
        .toArray();
  }

  /** The RMS difference, as a share of the expected RMS value. */
  private static double misfit(double[] values, double[] expected) {
    return PointSeries.rms(
            IntStream.range(0, values.length).mapToDouble(i -> values[i] - expected[i]).toArray())
        / PointSeries.rms(expected);
  }
}
