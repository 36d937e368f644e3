package gfm.opcua.subscription;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.opcua.event.EventSubscribers;
import gfm.opcua.session.ServerLimits;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Applies the limits on monitored items that depend on the event filter, which Milo does not pass
 * to a namespace. Requests are handled one at a time, so that two of them cannot together exceed a
 * limit.
 */
public final class MonitoredItemServices extends DefaultMonitoredItemServiceSet {
  private static final ContentFilter NO_WHERE_CLAUSE =
      new ContentFilter(new ContentFilterElement[0]);

  private final OpcUaServer server;
  private final Supplier<EventSubscribers> subscribers;

  public MonitoredItemServices(OpcUaServer server, Supplier<EventSubscribers> subscribers) {
    super(server);
    this.server = server;
    this.subscribers = subscribers;
  }

  @Override
  public synchronized CreateMonitoredItemsResponse onCreateMonitoredItems(
      ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
    server.getSessionManager().getSession(context, request.getRequestHeader());
    List<MonitoredItemCreateRequest> items = Lists.ofNullable(request.getItemsToCreate());
    long newEventItems =
        items.stream()
            .filter(
                item -> AttributeId.EventNotifier.isEqual(item.getItemToMonitor().getAttributeId()))
            .count();
    if (newEventItems > 0 && eventItemCount() + newEventItems > ServerLimits.EVENT_ITEMS) {
      throw new UaException(StatusCodes.Bad_TooManyMonitoredItems);
    }
    CreateMonitoredItemsResponse response =
        super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items.stream()
                    .map(
                        item ->
                            new MonitoredItemCreateRequest(
                                item.getItemToMonitor(),
                                item.getMonitoringMode(),
                                revised(item.getRequestedParameters())))
                    .toArray(MonitoredItemCreateRequest[]::new)));
    List<MonitoredItemCreateResult> results = Lists.ofNullable(response.getResults());
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i).getStatusCode().isGood()) {
        subscribe(
            request.getSubscriptionId(),
            results.get(i).getMonitoredItemId(),
            items.get(i).getRequestedParameters());
      }
    }
    return response;
  }

  @Override
  public synchronized ModifyMonitoredItemsResponse onModifyMonitoredItems(
      ServiceRequestContext context, ModifyMonitoredItemsRequest request) throws UaException {
    server.getSessionManager().getSession(context, request.getRequestHeader());
    List<MonitoredItemModifyRequest> items = Lists.ofNullable(request.getItemsToModify());
    ModifyMonitoredItemsResponse response =
        super.onModifyMonitoredItems(
            context,
            new ModifyMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items.stream()
                    .map(
                        item ->
                            new MonitoredItemModifyRequest(
                                item.getMonitoredItemId(), revised(item.getRequestedParameters())))
                    .toArray(MonitoredItemModifyRequest[]::new)));
    List<MonitoredItemModifyResult> results = Lists.ofNullable(response.getResults());
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i).getStatusCode().isGood()) {
        subscribe(
            request.getSubscriptionId(),
            items.get(i).getMonitoredItemId(),
            items.get(i).getRequestedParameters());
      }
    }
    return response;
  }

  private void subscribe(UInteger subscriptionId, UInteger itemId, MonitoringParameters asked) {
    Subscription subscription = server.getSubscriptions().get(subscriptionId);
    EventFilter filter = eventFilterOf(asked.getFilter());
    if (subscription != null
        && filter != null
        && subscription.getMonitoredItems().get(itemId) instanceof EventItem item) {
      subscribers.get().put(item, filter.getWhereClause());
    }
  }

  private long eventItemCount() {
    return server.getSubscriptions().values().stream()
        .flatMap(subscription -> subscription.getMonitoredItems().values().stream())
        .filter(EventItem.class::isInstance)
        .count();
  }

  private MonitoringParameters revised(MonitoringParameters asked) {
    EventFilter filter = eventFilterOf(asked.getFilter());
    if (filter == null) {
      return asked;
    }
    SimpleAttributeOperand[] fields =
        Lists.ofNullable(filter.getSelectClauses()).stream()
            .map(MonitoredItemServices::underBaseEventType)
            .toArray(SimpleAttributeOperand[]::new);
    var whole = new EventFilter(fields, filter.getWhereClause());
    boolean acceptable =
        ((ByteString) encode(whole).getBody()).length() <= ServerLimits.EVENT_FILTER_BYTES
            && subscribers.get().isValid(whole);
    long maxQueueSize =
        Math.min(
            ServerLimits.ITEM_QUEUE, ServerLimits.EVENT_FIELDS_QUEUED / Math.max(1, fields.length));
    long wanted = asked.getQueueSize().longValue();
    // Without a filter, Milo refuses the item. A queue size of 0 asks for the default, and 1 for
    // the least.
    return new MonitoringParameters(
        asked.getClientHandle(),
        asked.getSamplingInterval(),
        acceptable ? encode(new EventFilter(fields, NO_WHERE_CLAUSE)) : null,
        uint(
            wanted == 0
                ? maxQueueSize
                : Math.min(Math.max(wanted, ServerLimits.LEAST_EVENT_QUEUE), maxQueueSize)),
        asked.getDiscardOldest());
  }

  private ExtensionObject encode(EventFilter filter) {
    return ExtensionObject.encode(server.getStaticEncodingContext(), filter);
  }

  private @Nullable EventFilter eventFilterOf(@Nullable ExtensionObject encoded) {
    try {
      return encoded != null
              && !encoded.isNull()
              && encoded.decode(server.getStaticEncodingContext()) instanceof EventFilter filter
          ? filter
          : null;
    } catch (UaSerializationException e) {
      return null; // Milo will also fail to decode the filter, and will refuse the item.
    }
  }

  /**
   * Rewrites a select clause to refer to BaseEventType. Many clients name a field under a type that
   * only inherits it, and Milo then sends no events at all. Under BaseEventType Milo accepts any
   * field, and returns null if an event does not have it.
   */
  private static SimpleAttributeOperand underBaseEventType(SimpleAttributeOperand field) {
    return field.getBrowsePath() == null || field.getBrowsePath().length == 0
        ? new SimpleAttributeOperand(
            field.getTypeDefinitionId(), new QualifiedName[0], field.getAttributeId(), null)
        : new SimpleAttributeOperand(
            NodeIds.BaseEventType,
            field.getBrowsePath(),
            field.getAttributeId(),
            field.getIndexRange());
  }
}
