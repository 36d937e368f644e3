package gfm.station.audit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts the logins and refusals that a client repeats, so that a script cannot flood the journal.
 * Each method returns the entries that are to be written now.
 */
final class RepeatedEntries {
  private static final int WRITTEN_SINGLY = 5;
  private static final long WINDOW_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final int MOST_SERIES = 2000;
  private static final int LONGEST_TEXT = 1000;
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*+(E[-+]?\\d++)?");

  /** Numbers are removed from the reason, so that entries which differ only in a value match. */
  private record Key(
      JournalEntry.Kind kind, String user, String origin, String subject, String reason) {}

  private static final class Series {
    long windowNanos;
    int written;
    long counted;
    Instant firstCounted = Instant.EPOCH;
    @Nullable JournalEntry lastCounted;

    Series(long nanos) {
      windowNanos = nanos;
    }
  }

  /** The least recently used series comes first. */
  private final Map<Key, Series> series = new LinkedHashMap<>(16, 0.75f, true);

  synchronized List<JournalEntry> add(JournalEntry entry, long nanos) {
    List<JournalEntry> due = new ArrayList<>();
    String reason = NUMBER.matcher(shortened(entry.detail())).replaceAll("#");
    var key = new Key(entry.kind(), entry.user(), entry.origin(), entry.subject(), reason);
    Series own = series.get(key);
    if (own == null || hasEnded(own, nanos, due)) {
      own = new Series(nanos);
      series.put(key, own);
    }
    if (own.written < WRITTEN_SINGLY) {
      own.written++;
      due.add(entry);
    } else {
      own.firstCounted = own.counted++ == 0 ? entry.time() : own.firstCounted;
      own.lastCounted = withDetail(entry, shortened(entry.detail()));
    }
    if (series.size() > MOST_SERIES) {
      Iterator<Series> oldest = series.values().iterator();
      summarise(oldest.next(), due);
      oldest.remove();
    }
    return due;
  }

  /** The counts whose window is over. */
  synchronized List<JournalEntry> due(long nanos) {
    List<JournalEntry> due = new ArrayList<>();
    series.values().removeIf(each -> hasEnded(each, nanos, due));
    return due;
  }

  /** Every count so far. */
  synchronized List<JournalEntry> all() {
    List<JournalEntry> due = new ArrayList<>();
    series.values().forEach(each -> summarise(each, due));
    return due;
  }

  /** Closes a window that is over. A series ends with a window in which nothing was counted. */
  private static boolean hasEnded(Series each, long nanos, List<JournalEntry> due) {
    if (nanos - each.windowNanos < WINDOW_NANOS) {
      return false;
    }
    boolean quiet = each.counted == 0;
    summarise(each, due);
    each.windowNanos = nanos;
    return quiet;
  }

  private static void summarise(Series each, List<JournalEntry> due) {
    JournalEntry last = each.lastCounted;
    if (last != null) {
      Instant since = each.firstCounted.truncatedTo(ChronoUnit.SECONDS);
      String count = " (the last of " + each.counted + " like it since " + since + ")";
      due.add(each.counted == 1 ? last : withDetail(last, last.detail() + count));
    }
    each.lastCounted = null;
    each.counted = 0;
  }

  /** The faults of a plan can fill many pages. */
  private static String shortened(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
  }

  private static JournalEntry withDetail(JournalEntry entry, String detail) {
    return new JournalEntry(
        entry.time(),
        entry.kind(),
        entry.user(),
        entry.origin(),
        entry.subject(),
        entry.oldValue(),
        entry.newValue(),
        detail);
  }
}
