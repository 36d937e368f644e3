package gfm.opcua.session;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** What clients may ask of the server. Milo leaves most of this unlimited. */
public final class ServerLimits implements OpcUaServerConfigLimits {
  static final int CONNECTIONS = 120;
  public static final int ITEM_QUEUE = 2000;
  public static final int TOTAL_QUEUED_VALUES = 100_000;
  public static final int HISTORY_NODES = 50;
  public static final int HISTORY_VALUES = 20_000;
  public static final int HISTORY_EVENTS = 500;
  public static final int HISTORY_INTERVALS = 2000;
  public static final int NODES_PER_WRITE = 100;
  public static final int MESSAGE_BYTES = 1 << 20;
  public static final int DICTIONARIES_PER_READ = 2;
  public static final int UNACKNOWLEDGED_BYTES = 1 << 20;
  public static final int TOTAL_UNACKNOWLEDGED_BYTES = 16 << 20;

  // Event items have their own limits, so that subscriptions to values cannot use up the room for
  // alarms.
  public static final int EVENT_ITEMS = 200;
  public static final int EVENT_FILTER_BYTES = 16 << 10;

  /** Room for a refresh of every condition at once. */
  public static final int LEAST_EVENT_QUEUE = 100;

  /** The limit on an event item's queue size multiplied by the number of fields that it selects. */
  public static final int EVENT_FIELDS_QUEUED = 20_000;

  /** The shortest sampling interval for anything other than the whole value of a model variable. */
  public static final double SLOW_INTERVAL_MILLIS = 100;

  @Override
  public UInteger getMaxSessions() {
    return uint(100);
  }

  @Override
  public UInteger getMaxSubscriptions() {
    return uint(300);
  }

  @Override
  public UInteger getMaxSubscriptionsPerSession() {
    return uint(10);
  }

  @Override
  public UInteger getMaxMonitoredItems() {
    return uint(10_000);
  }

  @Override
  public UInteger getMaxMonitoredItemsPerSession() {
    return uint(500);
  }

  @Override
  public Double getMaxSubscriptionLifetime() {
    return 600_000.0;
  }

  @Override
  public UInteger getMaxNodesPerRead() {
    return uint(2000);
  }

  @Override
  public UInteger getMaxNodesPerHistoryReadData() {
    return uint(HISTORY_NODES);
  }

  @Override
  public UInteger getMaxNodesPerHistoryReadEvents() {
    return uint(HISTORY_NODES);
  }

  @Override
  public UInteger getMaxNodesPerWrite() {
    return uint(NODES_PER_WRITE);
  }

  @Override
  public UInteger getMaxNodesPerMethodCall() {
    return uint(NODES_PER_WRITE);
  }
}
