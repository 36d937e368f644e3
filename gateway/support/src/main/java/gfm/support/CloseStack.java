package gfm.support;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Closes resources in the reverse of the order in which they were added. */
public final class CloseStack implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(CloseStack.class.getName());

  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();

  /** Adds a resource to be closed later, and returns it. */
  public <T extends AutoCloseable> T add(T resource) {
    open.push(resource);
    return resource;
  }

  /**
   * Closes every resource. If one fails to close, the failure is logged and the rest are still
   * closed.
   */
  @Override
  public void close() {
    for (AutoCloseable resource = open.poll(); resource != null; resource = open.poll()) {
      try {
        resource.close();
      } catch (Exception e) {
        LOG.log(System.Logger.Level.WARNING, "A resource failed to close: " + Text.reason(e));
      }
    }
  }
}
