package gfm.standfile.playback;

import gfm.standfile.table.CsvTable;
import gfm.support.Text;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns a column of numbers, clock times or dates with times into seconds. Only their differences
 * matter.
 */
final class TimeColumn {
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(?:(?<date>.*?\\d.*?)(?:T|,? +))?(?<h>\\d{1,2}):(?<m>\\d\\d)(?::(?<s>\\d\\d(?:[.,]\\d+)?))? *(?<half>[AP]M)? *(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?");

  /** Each reads a whole file's dates, once their separators are hyphens. */
  private static final List<DateTimeFormatter> DATES =
      Stream.of(
              "uuuu-M-d",
              "uuuuMMdd",
              "d-MMM-uuuu",
              "d-MMM-uu",
              "d-MMMM-uuuu",
              "MMM-d-uuuu",
              "MMMM-d-uuuu",
              "d-M-uuuu",
              "M-d-uuuu",
              "d-M-uu",
              "M-d-uu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.US)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  private static final double DAY_SECONDS = 86_400;

  private TimeColumn() {}

  static boolean isStamp(String cell) {
    return STAMP.matcher(cell).matches();
  }

  /** The rows give the line numbers for messages. */
  static double[] ofStamps(List<String> cells, List<CsvTable.Row> rows) throws IOException {
    double[] seconds = new double[cells.size()];
    List<String> dates = new ArrayList<>();
    for (int i = 0; i < seconds.length; i++) {
      Matcher stamp = STAMP.matcher(cells.get(i));
      if (!stamp.matches()
          || Integer.parseInt(stamp.group("h")) > 24
          || Integer.parseInt(stamp.group("m")) > 59) {
        throw new IOException(
            "line "
                + rows.get(i).line()
                + ": '"
                + Text.printable(cells.get(i))
                + "' is not a time");
      }
      seconds[i] = secondOfDay(stamp);
      dates.add(stamp.group("date") == null ? "" : stamp.group("date").replaceAll("[-./, ]+", "-"));
    }
    Map<String, Long> days = days(dates.stream().distinct().toList());
    double midnights = 0;
    for (int i = 0; i < seconds.length; i++) {
      seconds[i] += DAY_SECONDS * (days.getOrDefault(dates.get(i), 0L) + midnights);
      if (i > 0 && dates.get(i).isEmpty() && seconds[i] < seconds[i - 1] - DAY_SECONDS / 2) {
        midnights++;
        seconds[i] += DAY_SECONDS;
      }
    }
    return seconds;
  }

  private static double secondOfDay(Matcher stamp) throws IOException {
    int hour = Integer.parseInt(stamp.group("h"));
    String half = stamp.group("half");
    String second = stamp.group("s");
    String zone = stamp.group("zone");
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    try {
      return 3600.0 * hour
          + 60.0 * Integer.parseInt(stamp.group("m"))
          + (second == null ? 0 : Double.parseDouble(second.replace(',', '.')))
          - (zone == null || Character.isLetter(zone.charAt(0))
              ? 0
              : ZoneOffset.of(zone).getTotalSeconds());
    } catch (DateTimeException e) {
      throw new IOException("'" + Text.printable(zone) + "' is not a time zone", e);
    }
  }

  /**
   * Days since the first date. Where the order of day and month would change them, it does not
   * guess.
   */
  private static Map<String, Long> days(List<String> dates) throws IOException {
    if (dates.size() == 1) {
      return Map.of();
    }
    Set<Map<String, Long>> readings = new HashSet<>();
    DATES.forEach(format -> read(dates, format).ifPresent(readings::add));
    if (readings.size() != 1) {
      throw new IOException(
          "the dates "
              + Text.printable(dates.get(0))
              + " to "
              + Text.printable(dates.get(dates.size() - 1))
              + (readings.isEmpty() ? " cannot be read" : " could have the day or the month first")
              + ". Write them as 2025-04-28");
    }
    return readings.iterator().next();
  }

  private static Optional<Map<String, Long>> read(List<String> dates, DateTimeFormatter format) {
    try {
      long first = LocalDate.parse(dates.get(0), format).toEpochDay();
      return Optional.of(
          dates.stream()
              .collect(
                  Collectors.toMap(
                      date -> date, date -> LocalDate.parse(date, format).toEpochDay() - first)));
    } catch (DateTimeException otherFormat) {
      return Optional.empty();
    }
  }
}
