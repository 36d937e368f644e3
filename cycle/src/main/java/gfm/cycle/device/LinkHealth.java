package gfm.cycle.device;

import gfm.support.Text;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** One device's error counts, which any thread may add to or read. */
public final class LinkHealth {
  private final AtomicLongArray errors = new AtomicLongArray(LinkException.Kind.values().length);
  private final AtomicLong connections = new AtomicLong();
  private final AtomicLong strayReplies = new AtomicLong();
  private volatile String lastError = "";
  private volatile String identity = "";

  public void count(LinkException error) {
    errors.incrementAndGet(error.kind().ordinal());
    lastError = String.valueOf(error.getMessage());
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
