package gfm.station.audit;

import gfm.cycle.parameter.ActiveParameters;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** A journal for runs in virtual time, which leave nothing behind. */
public final class MemoryJournal implements Journal {
  private static final int MOST_ENTRIES = 10_000;

  private final Deque<Numbered> entries = new ArrayDeque<>();
  private final Map<String, NamedSet> sets = new TreeMap<>();
  private long count;

  @Override
  public synchronized void note(JournalEntry entry) {
    entries.addFirst(new Numbered(++count, entry));
    if (entries.size() > MOST_ENTRIES) {
      entries.removeLast();
    }
  }

  @Override
  public CompletableFuture<Void> commit(JournalEntry entry, ActiveParameters parameters) {
    note(entry);
    return CompletableFuture.allOf();
  }

  @Override
  public synchronized List<Numbered> entries(Query query) {
    Comparator<Numbered> order =
        Comparator.comparingLong(each -> query.newestFirst() ? -each.number() : each.number());
    return entries.stream()
        .filter(
            each ->
                query.beyond() == 0
                    || (query.newestFirst()
                        ? each.number() < query.beyond()
                        : each.number() > query.beyond()))
        .filter(each -> matches(each.entry(), query))
        .sorted(order)
        .limit(query.most())
        .toList();
  }

  /** It starts empty, so no alarm is left from before. */
  @Override
  public List<JournalEntry> alarmEntries() {
    return List.of();
  }

  private static boolean matches(JournalEntry entry, Query query) {
    return !entry.time().isBefore(query.from())
        && entry.time().isBefore(query.to())
        && (query.kinds().isEmpty() || query.kinds().contains(entry.kind()))
        && entry
            .describe()
            .toLowerCase(Locale.ROOT)
            .contains(query.text().toLowerCase(Locale.ROOT));
  }

  @Override
  public synchronized void saveSet(NamedSet set) {
    sets.put(set.name(), set);
  }

  @Override
  public synchronized List<NamedSet> sets() {
    return List.copyOf(sets.values());
  }

  @Override
  public synchronized void deleteSet(String name) {
    sets.remove(name);
  }
}
