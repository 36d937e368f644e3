package gfm.standfile.playback;

import gfm.commissioning.step.Playback;
import gfm.control.Range;
import gfm.standfile.table.CsvTable;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.TextFile;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a CSV file of the grid's frequency and voltage over time. */
public final class RecordingReader {
  private static final int LARGEST_BYTES = 32 << 20;

  /** What is played stays this near the file: 2 mHz at 50 Hz, and 0.2 % of the voltage. */
  private static final double FREQUENCY_TOLERANCE_PU = 4e-5;

  private static final double VOLTAGE_TOLERANCE_PU = 0.002;

  /** A gap is reported if it is this many times the usual interval. */
  private static final double GAP_INTERVALS = 1.5;

  private static final Pattern MISSING = Pattern.compile("(?i)|-*|[-+]?nan|#?n/?a|null|none|\\?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  private final Recording.Options options;
  private final List<String> header;
  private final RecordingColumns columns;
  private final List<CsvTable.Row> rows;

  private RecordingReader(CsvTable table, Recording.Options options) throws IOException {
    this.options = options;
    header = table.header();
    columns = RecordingColumns.of(header, options);
    rows = new ArrayList<>();
    for (CsvTable.Row row : table.rows()) {
      if (row.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new IOException(
            "line "
                + row.line()
                + " has more values than the header has names. A decimal comma needs semicolons between the values");
      }
      if (!MISSING.matcher(row.cell(columns.time())).matches()) {
        rows.add(row);
      }
    }
    if (rows.size() < 2) {
      throw new IOException("it has fewer than two rows with a time");
    }
  }

  /** An exception's message says what is wrong, and on which line. */
  public static Recording read(Path file, Recording.Options options) throws IOException {
    String text = TextFile.read(file, LARGEST_BYTES, caution -> {});
    return new RecordingReader(
            CsvTable.parse(text, names -> RecordingColumns.isHeader(names, options))
                .orElseThrow(
                    () ->
                        new IOException(
                            "no row names a column for the time and one for the frequency or the voltage. Add such a header, or name the columns with time, frequency and voltage")),
            options)
        .recording();
  }

  private Recording recording() throws IOException {
    double[] seconds = seconds();
    double last = seconds[seconds.length - 1];
    if (options.fromSeconds() >= last) {
      throw new IOException("it ends after " + Text.number(last) + " s, which is before `from`");
    }
    Range span =
        new Range(
            options.fromSeconds(), Math.min(last, options.fromSeconds() + options.forSeconds()));
    var frequency =
        new Polyline(
            seconds,
            values(
                columns.frequency(),
                this::hertzPerUnit,
                Playback.FREQUENCY_PU,
                "nominal-frequency"));
    var voltage =
        new Polyline(
            seconds,
            values(columns.voltage(), this::voltsPerUnit, Playback.VOLTAGE_PU, "nominal-voltage"));
    if (Double.isNaN(frequency.at(0)) && Double.isNaN(voltage.at(0))) {
      throw new IOException("it has no value of the frequency or the voltage");
    }
    List<Playback.Point> points =
        Stream.of(
                DoubleStream.of(span.min(), span.max()),
                frequency.corners(span, FREQUENCY_TOLERANCE_PU),
                voltage.corners(span, VOLTAGE_TOLERANCE_PU))
            .flatMapToDouble(times -> times)
            .map(time -> Math.rint(1e6 * time) / 1e6)
            .sorted()
            .distinct()
            .mapToObj(
                time ->
                    new Playback.Point(
                        Math.max(0, time - span.min()), frequency.at(time), voltage.at(time)))
            .toList();
    if (points.size() > Playback.MOST_POINTS || points.size() < 2) {
      throw new IOException(
          "it needs "
              + (points.size() < 2 ? "no" : "more than " + Playback.MOST_POINTS)
              + " straight segments. Choose a part of it with `from` and `for`");
    }
    double[] intervals =
        IntStream.range(1, seconds.length)
            .mapToDouble(i -> seconds[i] - seconds[i - 1])
            .sorted()
            .toArray();
    double gap = Math.max(frequency.longestGap(span), voltage.longestGap(span));
    return new Recording(
        points,
        gap > GAP_INTERVALS * intervals[intervals.length / 2]
            ? "The recording has gaps of up to "
                + Text.number(gap, 3)
                + " s, which are played as straight lines."
            : "");
  }

  /** From the first row. A file whose newest row comes first is turned round. */
  private double[] seconds() throws IOException {
    double[] seconds = rawSeconds();
    if (seconds[seconds.length - 1] < seconds[0]) {
      Collections.reverse(rows);
      seconds = rawSeconds();
    }
    double[] rising = new double[seconds.length];
    int first = 0;
    double step = 1;
    for (int i = 1; i <= seconds.length; i++) {
      if (i < seconds.length && seconds[i] < seconds[first]) {
        throw new IOException(
            "line "
                + rows.get(i).line()
                + ": the time goes back. Sort the rows, or cut the file where the clock changed");
      }
      if (i == seconds.length || seconds[i] > seconds[first]) {
        // A clock that shows less than the logger samples gives several rows the same time.
        step = i == seconds.length ? step : seconds[i] - seconds[first];
        for (int k = first; k < i; k++) {
          rising[k] = seconds[first] - seconds[0] + step * (k - first) / (i - first);
        }
        first = i;
      }
    }
    if (seconds[seconds.length - 1] == seconds[0]) {
      throw new IOException(
          "every row has the same time. A spreadsheet may have dropped the seconds");
    }
    return rising;
  }

  private double[] rawSeconds() throws IOException {
    if (TimeColumn.isStamp(rows.get(0).cell(columns.time()))) {
      return TimeColumn.ofStamps(
          rows.stream()
              .map(
                  row ->
                      ((columns.date() < 0 ? "" : row.cell(columns.date()))
                              + " "
                              + row.cell(columns.time()))
                          .strip())
              .toList(),
          rows);
    }
    String unit =
        RecordingColumns.unitOf(header.get(columns.time()), List.of("s", "ms", "us", "min", "h"));
    double[] seconds = new double[rows.size()];
    for (int i = 0; i < seconds.length; i++) {
      seconds[i] =
          number(rows.get(i), columns.time()) * (unit.isEmpty() ? 1 : Dimension.TIME.factor(unit));
    }
    // A spreadsheet's day numbers, and Unix time in milliseconds, would play far too fast or too
    // slowly.
    boolean days =
        seconds[0] > 30_000
            && seconds[0] < 80_000
            && Math.abs(seconds[seconds.length - 1] - seconds[0]) < 0.001 * seconds.length;
    if (unit.isEmpty() && (days || seconds[0] > 1e11)) {
      throw new IOException(
          "line "
              + rows.get(0).line()
              + ": the time "
              + Text.printable(rows.get(0).cell(columns.time()))
              + " does not look like seconds. Write dates, or put the unit into the header, as in time (ms)");
    }
    return seconds;
  }

  @FunctionalInterface
  private interface Base {
    double of(String columnName) throws IOException;
  }

  private double[] values(int column, Base base, Range plausible, String key) throws IOException {
    double[] values = new double[rows.size()];
    double onePu = column < 0 ? 1 : base.of(header.get(column));
    for (int i = 0; i < values.length; i++) {
      CsvTable.Row row = rows.get(i);
      values[i] =
          column < 0 || MISSING.matcher(row.cell(column)).matches()
              ? Double.NaN
              : number(row, column) / onePu;
      if (!Double.isNaN(values[i]) && !plausible.contains(values[i])) {
        throw new IOException(
            "line "
                + row.line()
                + ": "
                + Text.printable(header.get(column) + " = " + row.cell(column))
                + " is "
                + Text.number(values[i], 3)
                + " pu, outside "
                + Text.number(plausible.min())
                + " to "
                + Text.number(plausible.max())
                + ". Check "
                + key
                + " and the header's unit, and write NaN for a missing value");
      }
    }
    return values;
  }

  private double hertzPerUnit(String name) {
    String unit = RecordingColumns.unitOf(name, List.of("pu", "mHz"));
    return unit.equals("pu") ? 1 : options.nominalHertz() * (unit.isEmpty() ? 1 : 1e3);
  }

  private double voltsPerUnit(String name) throws IOException {
    String unit = RecordingColumns.unitOf(name, List.of("pu", "%", "kV"));
    if (unit.equals("pu") || unit.equals("%")) {
      return unit.equals("pu") ? 1 : 100;
    }
    if (Double.isNaN(options.nominalVolts())) {
      throw new IOException(
          "its column "
              + Text.printable(name)
              + " is not in pu. Say what 1 pu is with `nominal-voltage: 230 V`, or leave it out with `voltage: none`");
    }
    return options.nominalVolts() / (unit.isEmpty() ? 1 : 1e3);
  }

  private double number(CsvTable.Row row, int column) throws IOException {
    String cell = row.cell(column);
    if (!NUMBER.matcher(cell).matches()) {
      throw new IOException(
          "line "
              + row.line()
              + ": "
              + Text.printable(header.get(column))
              + ": '"
              + Text.printable(cell)
              + "' is not a number");
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }
}
