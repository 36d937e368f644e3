package gfm.recorder;

import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names of files that start with their time, and keep their order when the clock is set back. A
 * name that would not come last starts the next series: {@code 20260301T110000Z_2-plan}.
 */
public final class DatedNames {
  /** In the order in which they were made. */
  public static final Comparator<String> ORDER =
      Comparator.comparingInt(DatedNames::series).thenComparing(Comparator.naturalOrder());

  private static final Pattern SERIES = Pattern.compile("[\\dT.]+Z_(\\d{1,9})");

  private DatedNames() {}

  /** A name that comes after all of these. The time ends with Z. */
  public static String next(Collection<String> names, String time, String ending) {
    String last = names.stream().max(ORDER).orElse("");
    int series = series(last);
    String name = time + (series == 1 ? "" : "_" + series) + ending;
    return ORDER.compare(name, last) > 0 ? name : time + "_" + (series + 1) + ending;
  }

  private static int series(String name) {
    Matcher series = SERIES.matcher(name);
    return series.lookingAt() ? Integer.parseInt(series.group(1)) : 1;
  }
}
