package gfm.opcua.subscription;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.opcua.session.ServerLimits;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/**
 * Limits the total size of all monitored items' queues, so that clients that stop reading cannot
 * fill the heap.
 */
final class QueueBudget {
  /** The queue size that an item may have even when the budget is used up. */
  private static final int MIN_QUEUE_SIZE = 10;

  private final IdentityHashMap<MonitoredItem, Integer> queueSizes = new IdentityHashMap<>();
  private long allocated;

  /** The total granted to items that the current request has not created yet. */
  private long reserved;

  synchronized UInteger grant(long wanted) {
    long granted =
        Math.min(
            Math.min(wanted, ServerLimits.ITEM_QUEUE),
            Math.max(MIN_QUEUE_SIZE, ServerLimits.TOTAL_QUEUED_VALUES - allocated - reserved));
    reserved += granted;
    return uint(granted);
  }

  synchronized void hold(List<? extends MonitoredItem> items) {
    release(items);
    for (MonitoredItem item : items) {
      int size = ((BaseMonitoredItem<?>) item).getQueueSize();
      queueSizes.put(item, size);
      allocated += size;
    }
    reserved = 0;
  }

  synchronized void release(List<? extends MonitoredItem> items) {
    items.forEach(item -> allocated -= Objects.requireNonNullElse(queueSizes.remove(item), 0));
  }
}
