package gfm.cycle.device;

import gfm.support.Text;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One device's error counts, which any thread may add to or read. */
public final class LinkHealth {
  private static final int MOST_REMARKS = 16;

  private final AtomicLongArray errors = new AtomicLongArray(LinkException.Kind.values().length);
  private final AtomicLong connections = new AtomicLong();
  private final AtomicLong strayReplies = new AtomicLong();
  private final AtomicLong busyReplies = new AtomicLong();
  private final CopyOnWriteArrayList<String> remarks = new CopyOnWriteArrayList<>();
  private volatile Consumer<String> remarkListener = remark -> {};
  private volatile String lastError = "";
  private volatile String identity = "";

  /** The counts at one moment. The errors are in the order of their kinds. */
  public record Snapshot(
      List<Long> errors,
      long connections,
      long strayReplies,
      long busyReplies,
      String lastError,
      String identity,
      List<String> remarks) {}

  public Snapshot snapshot() {
    return new Snapshot(
        IntStream.range(0, errors.length()).mapToObj(errors::get).toList(),
        connections(),
        strayReplies(),
        busyReplies(),
        lastError,
        identity,
        remarks());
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
    busyReplies.set(snapshot.busyReplies());
    snapshot.remarks().forEach(this::remark);
  }

  /** The sum of all counts, which shows without allocating that a snapshot is out of date. */
  public long total() {
    long sum = connections() + strayReplies() + busyReplies() + remarks.size();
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

  /** A reply that asks for the request to be sent again later. */
  public void countBusyReply() {
    busyReplies.incrementAndGet();
  }

  public long busyReplies() {
    return busyReplies.get();
  }

  /** Notes, once, a fault of the device that the link works around. */
  public void remark(String sentence) {
    if (remarks.size() < MOST_REMARKS && remarks.addIfAbsent(sentence)) {
      remarkListener.accept(sentence);
    }
  }

  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** The listener is called with each new remark, on the thread that adds it. */
  public void onRemark(Consumer<String> listener) {
    remarkListener = listener;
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
