package gfm.support;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Things that were opened one after another, and are closed in the opposite order. */
public final class CloseStack implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(CloseStack.class.getName());

  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();

  /** Takes charge of a part, and returns it. */
  public <T extends AutoCloseable> T add(T part) {
    open.push(part);
    return part;
  }

  /** One part's failure does not keep the others open. */
  @Override
  public void close() {
    for (AutoCloseable part = open.poll(); part != null; part = open.poll()) {
      try {
        part.close();
      } catch (Exception e) {
        LOG.log(System.Logger.Level.WARNING, "A part did not close cleanly: " + Text.reason(e));
      }
    }
  }
}
