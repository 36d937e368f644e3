package gfm.station.audit;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** The durable record of what happened, and of the parameters. */
public interface Journal {
  /** A stored entry. Later entries have higher numbers. */
  record Numbered(long number, JournalEntry entry) {}

  /** A set of gains kept under a name. */
  record NamedSet(String name, Instant time, String user, Parameters parameters) {}

  /**
   * Which entries are wanted.
   *
   * @param beyond the number to go on from, itself left out; 0 to start at the end that comes first
   * @param kinds empty for all
   * @param text must occur in the entry, in any case
   */
  record Query(
      Instant from,
      Instant to,
      Set<JournalEntry.Kind> kinds,
      String text,
      boolean newestFirst,
      long beyond,
      int most) {
    /** Later than any entry. */
    public static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    /** The newest entries of all kinds. */
    public static Query latest(int most) {
      return new Query(Instant.EPOCH, NEVER, Set.of(), "", true, 0, most);
    }
  }

  /** Queues an entry and returns at once. */
  void note(JournalEntry entry);

  /**
   * Queues an entry with the parameters that a restart should come back to. Calls take effect in
   * their order, and the result completes once both are on disk.
   */
  CompletableFuture<Void> commit(JournalEntry entry, ActiveParameters parameters);

  /** Searches all entries, the archived ones too. */
  List<Numbered> entries(Query query) throws IOException;

  /** For each alarm, its last raising and the last of each kind of action on it, oldest first. */
  List<JournalEntry> alarmEntries() throws IOException;

  /** Stores a set durably, in place of any with its name. */
  void saveSet(NamedSet set) throws IOException;

  List<NamedSet> sets() throws IOException;

  void deleteSet(String name) throws IOException;
}
