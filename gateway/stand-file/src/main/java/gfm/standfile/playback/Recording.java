package gfm.standfile.playback;

import gfm.commissioning.step.Playback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A recording as a plan plays it.
 *
 * @param remark what was missing from the file; empty if nothing was
 */
public record Recording(List<Playback.Point> points, String remark) {
  private static final int LONGEST_REMARK = 200;

  /** Where a plan's recordings come from. */
  @FunctionalInterface
  public interface Source {
    /** An exception's message is for the user. */
    Recording read(Path file, Options options) throws IOException;
  }

  /**
   * What a step says about its file.
   *
   * @param timeColumn a column's name, or empty to find it; so are the next two, and they may be
   *     {@code none}
   * @param nominalVolts what 1 pu is in the file; NaN if that was not given
   */
  public record Options(
      String timeColumn,
      String frequencyColumn,
      String voltageColumn,
      double nominalHertz,
      double nominalVolts,
      double fromSeconds,
      double forSeconds) {}

  /** It may have come over HTTP, so nothing about it is taken on trust. */
  public Recording {
    points = List.copyOf(points);
    boolean valid = points.size() >= 2 && points.size() <= Playback.MOST_POINTS;
    for (int i = 0; valid && i < points.size(); i++) {
      Playback.Point point = points.get(i);
      valid =
          point.seconds() >= 0
              && point.seconds() < 1e7
              && (i == 0 || point.seconds() > points.get(i - 1).seconds())
              && (Double.isNaN(point.frequency())
                  || Playback.FREQUENCY_PU.contains(point.frequency()))
              && (Double.isNaN(point.voltage()) || Playback.VOLTAGE_PU.contains(point.voltage()));
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "a recording has 2 to "
              + Playback.MOST_POINTS
              + " points in the order of time, with plausible values");
    }
    remark =
        remark
            .substring(0, Math.min(remark.length(), LONGEST_REMARK))
            .replaceAll("\\p{Cntrl}", " ");
  }

  /**
   * As JSON holds it: a remark, and rows of seconds, frequency and voltage, with 0 for what it
   * lacks.
   */
  public record Plain(List<List<Double>> rows, String remark) {
    public Recording recording() {
      if (rows.stream().anyMatch(row -> row.size() != 3)) {
        throw new IllegalArgumentException("each row of a recording has three numbers");
      }
      return new Recording(
          rows.stream()
              .map(
                  row ->
                      new Playback.Point(
                          row.get(0),
                          row.get(1) == 0 ? Double.NaN : row.get(1),
                          row.get(2) == 0 ? Double.NaN : row.get(2)))
              .toList(),
          remark);
    }
  }

  public Plain plain() {
    return new Plain(
        points.stream()
            .map(
                point ->
                    Stream.of(point.seconds(), point.frequency(), point.voltage())
                        .map(value -> value.isNaN() ? 0 : Math.rint(1e7 * value) / 1e7)
                        .toList())
            .toList(),
        remark);
  }
}
