package gfm.gateway.virtual;

import gfm.core.InForce;
import gfm.core.command.Entry;
import gfm.core.command.Journal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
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
  public synchronized void note(Entry entry) {
    entries.addFirst(new Numbered(++count, entry));
    if (entries.size() > MOST_ENTRIES) {
      entries.removeLast();
    }
  }

  @Override
  public CompletableFuture<Void> commit(Entry entry, InForce parameters) {
    note(entry);
    return CompletableFuture.allOf();
  }

  @Override
  public synchronized List<Numbered> entries(long before, int most) {
    return entries.stream().filter(each -> each.number() < before).limit(most).toList();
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
