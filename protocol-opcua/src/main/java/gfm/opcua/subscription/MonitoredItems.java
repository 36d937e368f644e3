package gfm.opcua.subscription;

import gfm.opcua.addressspace.StandardNodes;
import gfm.opcua.event.EventSubscribers;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.session.ServerLimits;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/**
 * Serves the monitored items of every namespace, because Milo's own namespaces would grant any
 * queue size and any sampling interval.
 */
public final class MonitoredItems extends ManagedAddressSpaceFragmentWithLifecycle {
  private final Publisher publisher;
  private final EventSubscribers subscribers;
  private final Function<ReadValueId, @Nullable ModelVariable> wholeValueOf;
  private final QueueBudget budget = new QueueBudget();

  public MonitoredItems(
      OpcUaServer server,
      Publisher publisher,
      EventSubscribers subscribers,
      Function<ReadValueId, @Nullable ModelVariable> wholeValueOf) {
    super(server);
    this.publisher = publisher;
    this.subscribers = subscribers;
    this.wholeValueOf = wholeValueOf;
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return SimpleAddressSpaceFilter.create(node -> false, monitored -> true);
  }

  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  /**
   * {@link MonitoredItemServices} has already limited the queue size, and adds the item to the
   * subscribers.
   */
  @Override
  public RevisedEventItemParameters onCreateEventItem(ReadValueId id, UInteger queueSize) {
    return new RevisedEventItemParameters(queueSize);
  }

  @Override
  public RevisedEventItemParameters onModifyEventItem(ReadValueId id, UInteger queueSize) {
    return onCreateEventItem(id, queueSize);
  }

  @Override
  public void onEventItemsDeleted(List<EventItem> items) {
    items.forEach(subscribers::remove);
  }

  @Override
  public RevisedDataItemParameters onCreateDataItem(
      ReadValueId id, Double interval, UInteger queueSize) {
    double shortest = wholeValueOf.apply(id) == null ? ServerLimits.SLOW_INTERVAL_MILLIS : 0;
    // Rounding to whole milliseconds keeps the number of distinct intervals small. A request for
    // NaN gets the shortest interval.
    return new RevisedDataItemParameters(
        interval > shortest ? Math.floor(interval) : shortest, budget.grant(queueSize.longValue()));
  }

  @Override
  public RevisedDataItemParameters onModifyDataItem(
      ReadValueId id, Double interval, UInteger queueSize) {
    return onCreateDataItem(id, interval, queueSize);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    budget.hold(items);
    items.forEach(this::watch);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    budget.release(items);
    items.forEach(publisher::unwatch);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    items.stream()
        .filter(DataItem.class::isInstance)
        .map(DataItem.class::cast)
        .forEach(this::watch);
  }

  private void watch(DataItem item) {
    ModelVariable tag = wholeValueOf.apply(item.getReadValueId());
    if (tag != null) {
      publisher.watch(item, tag);
    } else {
      publisher.watch(item, () -> sample(item));
    }
  }

  private DataValue sample(DataItem item) {
    if (StandardNodes.isTypeDictionary(item.getReadValueId())) {
      return new DataValue(StatusCodes.Bad_EncodingLimitsExceeded);
    }
    try {
      return getServer()
          .getAddressSpaceManager()
          .read(
              new ReadContext(getServer(), item.getSession()),
              0.0,
              TimestampsToReturn.Both,
              List.of(item.getReadValueId()))
          .get(0);
    } catch (RuntimeException e) {
      // If this exception from a Milo node escaped, it would end the publisher's thread and with it
      // the daemon.
      return new DataValue(StatusCodes.Bad_InternalError);
    }
  }
}
