package gfm.simulator.server;

import gfm.simulator.GridProgram;
import gfm.simulator.StandModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The list of an emulated Chroma: one column for each command, and one row for each segment. */
final class ChromaList {
  private static final int MOST_SEGMENTS = 100;
  private static final List<String> COLUMNS =
      List.of(
          "LIST:DWEL", "LIST:VOLT:AC:STAR", "LIST:VOLT:AC:END", "LIST:FREQ:STAR", "LIST:FREQ:END");

  private final Map<String, double[]> columns = new HashMap<>();

  static boolean isColumn(String header) {
    return COLUMNS.contains(header);
  }

  /** False if the values are not a list of numbers that fits. */
  boolean set(String header, String values) {
    String[] cells = values.split(",", -1);
    if (cells.length > MOST_SEGMENTS + 1
        || !Arrays.stream(cells).allMatch(cell -> cell.strip().matches("\\d{1,9}(\\.\\d{1,2})?"))) {
      return false;
    }
    columns.put(header, Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray());
    return true;
  }

  /** The segments up to the first dwell of zero; none if a column is too short. */
  List<GridProgram.Segment> segments(StandModel model) {
    List<double[]> table =
        COLUMNS.stream().map(name -> columns.getOrDefault(name, new double[0])).toList();
    int rows = (int) Arrays.stream(table.get(0)).takeWhile(dwell -> dwell > 0).count();
    double phaseVolts = model.volts() / Math.sqrt(3);
    return IntStream.range(0, table.stream().allMatch(column -> column.length >= rows) ? rows : 0)
        .mapToObj(
            row ->
                new GridProgram.Segment(
                    table.get(0)[row] / 1e3,
                    table.get(1)[row] / phaseVolts,
                    table.get(2)[row] / phaseVolts,
                    table.get(3)[row] / model.hertz(),
                    table.get(4)[row] / model.hertz(),
                    0,
                    GridProgram.Segment.BALANCED))
        .toList();
  }
}
