package gfm.cycle.device;

import gfm.support.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** One device's error counts, which any thread may add to or read. */
public final class LinkHealth {
  private final AtomicLongArray errors = new AtomicLongArray(LinkException.Kind.values().length);
  private final AtomicLong connections = new AtomicLong();
  private final AtomicLong strayReplies = new AtomicLong();
  private volatile String lastError = "";
  private volatile String identity = "";

  /** The counts at one moment. The errors are in the order of their kinds. */
  public record Snapshot(
      List<Long> errors, long connections, long strayReplies, String lastError, String identity) {}

  public Snapshot snapshot() {
    return new Snapshot(
        IntStream.range(0, errors.length()).mapToObj(errors::get).toList(),
        connections(),
        strayReplies(),
        lastError,
        identity);
  }

  /** Takes over the counts of a link that another process holds. */
  public void restore(Snapshot snapshot) {
    lastError = snapshot.lastError();
    identity = snapshot.identity();
    for (int i = 0; i < errors.length(); i++) {
      errors.set(i, snapshot.errors().get(i));
    }
    connections.set(snapshot.connections());
    strayReplies.set(snapshot.strayReplies());
  }

  /** The sum of all counts, which shows without allocating that a snapshot is out of date. */
  public long total() {
    long sum = connections() + strayReplies();
    for (int i = 0; i < errors.length(); i++) {
      sum += errors.get(i);
    }
    return sum;
  }

  public void count(LinkException error) {
    lastError = String.valueOf(error.getMessage());
    errors.incrementAndGet(error.kind().ordinal());
  }

  /** A reply that answers no open request: a late one, or a second copy. */
  public void countStrayReply() {
    strayReplies.incrementAndGet();
  }

  public void countConnection() {
    connections.incrementAndGet();
  }

  public long errors(LinkException.Kind kind) {
    return errors.get(kind.ordinal());
  }

  /** What the device calls itself, where its protocol has a way to ask. */
  public String identity() {
    return identity;
  }

  public void identify(String name) {
    identity = Text.printable(name);
  }

  public long connections() {
    return connections.get();
  }

  public long strayReplies() {
    return strayReplies.get();
  }

  public String lastError() {
    return lastError;
  }
}
