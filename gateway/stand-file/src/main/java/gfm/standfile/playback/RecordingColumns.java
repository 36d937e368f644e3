package gfm.standfile.playback;

import gfm.support.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which columns of a header hold the time, the frequency and the voltage. Each is −1 if there is
 * none.
 */
record RecordingColumns(int date, int time, int frequency, int voltage) {
  private static final Pattern DATE = Pattern.compile("date|day|datum");
  private static final Pattern TIME =
      Pattern.compile("t|s|ms|dtm|zeit|sec(ond)?s?|elapsed.*|(date ?)?time.*|utc.*");
  private static final Pattern FREQUENCY =
      Pattern.compile("f|hz|(.* )?freq(uency|uenz)?( .*)?|f (hz|pu)");
  private static final Pattern VOLTAGE =
      Pattern.compile("[uv]|[uv] ?(rms|pu)|(.* )?(volt(s|age)?|spannung)( .*)?");

  static boolean isHeader(List<String> names, Recording.Options options) {
    return !(matching(names, TIME, options.timeColumn()).isEmpty()
            && matching(names, DATE, options.timeColumn()).isEmpty())
        && !(matching(names, FREQUENCY, options.frequencyColumn()).isEmpty()
            && matching(names, VOLTAGE, options.voltageColumn()).isEmpty());
  }

  static RecordingColumns of(List<String> names, Recording.Options options) throws IOException {
    int date = only(names, DATE, "", "time");
    int time = only(names, TIME, options.timeColumn(), "time");
    return new RecordingColumns(
        time < 0 || time == date ? -1 : date,
        time < 0 ? date : time,
        only(names, FREQUENCY, options.frequencyColumn(), "frequency"),
        only(names, VOLTAGE, options.voltageColumn(), "voltage"));
  }

  /**
   * The unit at the end of a name, as in {@code f (mHz)}, {@code time_ms} or {@code V/kV}; empty if
   * it has none.
   */
  static String unitOf(String name, List<String> units) {
    String last =
        name.replaceAll("(?i)p\\.u\\.?", "pu")
            .replaceAll("[)\\] ]+$", "")
            .replaceFirst("^.*[ (\\[_/-]", "");
    return units.stream().filter(last::equalsIgnoreCase).findFirst().orElse("");
  }

  private static int only(List<String> names, Pattern usual, String given, String key)
      throws IOException {
    List<Integer> found = matching(names, usual, given);
    if (found.size() > 1) {
      throw new IOException(
          "the columns "
              + Text.printable(found.stream().map(names::get).collect(Collectors.joining(", ")))
              + " could each be the "
              + key
              + ". Name one with `"
              + key
              + ":`");
    }
    if (found.isEmpty() && !given.isEmpty() && !given.equalsIgnoreCase("none")) {
      throw new IOException(
          "it has no column '"
              + Text.printable(given)
              + "', only "
              + Text.printable(String.join(", ", names)));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static List<Integer> matching(List<String> names, Pattern usual, String given) {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                given.isEmpty()
                    ? usual.matcher(words(names.get(i))).matches()
                    : names.get(i).equalsIgnoreCase(given))
        .boxed()
        .toList();
  }

  /** In lower case, and without a unit in brackets. */
  private static String words(String name) {
    return name.replaceAll("\\(.*\\)|\\[.*]|/\\w+$", "")
        .replaceAll("(?<=[a-z])(?=[A-Z][a-z])", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_.-]+", " ")
        .strip();
  }
}
