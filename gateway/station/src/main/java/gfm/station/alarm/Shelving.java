package gfm.station.alarm;

import gfm.station.audit.JournalEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How an alarm is shelved.
 *
 * @param until when it ends at the latest
 */
public record Shelving(Mode mode, Instant since, Instant until) {
  /** One shift. */
  public static final int LONGEST_SECONDS = 8 * 3600;

  static final Shelving NONE = new Shelving(Mode.UNSHELVED, Instant.EPOCH, Instant.EPOCH);
  static final String UNSHELVED = "unshelved";
  static final String ONE_SHOT = "shelved once";

  private static final Pattern TIMED = Pattern.compile("shelved for (\\d{1,9}) ms");

  /** A one-shot shelving ends when the alarm next clears. */
  public enum Mode {
    UNSHELVED,
    TIMED,
    ONE_SHOT
  }

  /** The new value of a journal entry, as are the two constants. */
  static String timed(long milliseconds) {
    return "shelved for " + milliseconds + " ms";
  }

  static Shelving of(JournalEntry entry) {
    Instant since = entry.time();
    Matcher timed = TIMED.matcher(entry.newValue());
    if (timed.matches()) {
      return new Shelving(Mode.TIMED, since, since.plusMillis(Long.parseLong(timed.group(1))));
    }
    return entry.newValue().equals(ONE_SHOT)
        ? new Shelving(Mode.ONE_SHOT, since, since.plusSeconds(LONGEST_SECONDS))
        : NONE;
  }

  /** It is zero if the clock was set back before the start, since the time left is then unknown. */
  Duration leftAt(Instant now) {
    return now.isBefore(since) || now.isAfter(until) ? Duration.ZERO : Duration.between(now, until);
  }
}
