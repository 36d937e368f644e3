package gfm.opcua.client;

import gfm.cycle.device.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits a cycle's points into Writes. A server may apply the items of one Write in any order, so a
 * point whose order matters gets a Write of its own.
 */
final class WriteOrder {
  private static final List<Point> SWITCHES = List.of(Point.ENABLE, Point.BREAKER);

  private final List<Point> written;

  /** What the server has acknowledged; NaN while that is unknown. */
  private final double[] acknowledged = new double[Point.ALL.size()];

  WriteOrder(List<Point> written) {
    this.written = written;
    Arrays.fill(acknowledged, Double.NaN);
  }

  /**
   * The references, then the commit. A switch that changes is last, or first if the output is off.
   */
  List<List<Point>> writes(double[] raw, boolean outputOn) {
    List<Point> changing =
        SWITCHES.stream()
            .filter(
                point ->
                    written.contains(point)
                        && raw[point.ordinal()] != acknowledged[point.ordinal()])
            .toList();
    List<List<Point>> writes = new ArrayList<>();
    writes.add(
        written.stream()
            .filter(point -> point != Point.COMMIT && !changing.contains(point))
            .toList());
    if (written.contains(Point.COMMIT)) {
      writes.add(List.of(Point.COMMIT));
    }
    writes.addAll(outputOn ? writes.size() : 0, changing.stream().map(List::of).toList());
    return writes;
  }

  /** A Write that fails or is late may still have been applied. */
  void sending(Point point) {
    acknowledged[point.ordinal()] = Double.NaN;
  }

  void acknowledge(Point point, double raw) {
    acknowledged[point.ordinal()] = raw;
  }
}
