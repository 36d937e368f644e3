package gfm.core.command;

import gfm.core.InForce;
import gfm.core.Parameters;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The durable record of what happened, and of the parameters. */
public interface Journal {
  /** A stored entry. Later entries have higher numbers. */
  record Numbered(long number, Entry entry) {}

  /** A set of gains kept under a name. */
  record NamedSet(String name, Instant time, String user, Parameters parameters) {}

  /** Queues an entry and returns at once. */
  void note(Entry entry);

  /**
   * Queues an entry with the parameters that a restart should come back to. Calls take effect in
   * their order, and the result completes once both are on disk.
   */
  CompletableFuture<Void> commit(Entry entry, InForce parameters);

  /** Up to this many entries numbered below {@code before}, newest first. */
  List<Numbered> entries(long before, int most) throws IOException;

  /** Stores a set durably, in place of any with its name. */
  void saveSet(NamedSet set) throws IOException;

  List<NamedSet> sets() throws IOException;

  void deleteSet(String name) throws IOException;
}
