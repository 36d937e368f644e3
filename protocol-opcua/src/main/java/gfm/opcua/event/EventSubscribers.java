package gfm.opcua.event;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.sdk.server.events.FilterContext;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The event items on every notifier. Their where-clauses are kept here and not in Milo, which would
 * also apply them to the events that must always arrive.
 */
public final class EventSubscribers {
  private final FilterContext filterContext;

  /** Weak, in case a session ends between an item's creation and its arrival here. */
  private final Map<EventItem, ContentFilter> whereClauses =
      Collections.synchronizedMap(new WeakHashMap<>());

  EventSubscribers(OpcUaServer server) {
    // It has no session, because every session may see every event.
    filterContext =
        new FilterContext() {
          @Override
          public OpcUaServer getServer() {
            return server;
          }

          @Override
          public Optional<Session> getSession() {
            return Optional.empty();
          }
        };
  }

  FilterContext filterContext() {
    return filterContext;
  }

  /** Milo would accept an item with a faulty where-clause, and then send it nothing. */
  public boolean isValid(EventFilter filter) {
    try {
      return Lists.ofNullable(
              EventContentFilter.validate(filterContext, filter)
                  .getWhereClauseResult()
                  .getElementResults())
          .stream()
          .allMatch(element -> element.getStatusCode().isGood());
    } catch (UaException e) {
      return false;
    }
  }

  public void put(EventItem item, ContentFilter whereClause) {
    whereClauses.put(item, whereClause);
  }

  public void remove(EventItem item) {
    whereClauses.remove(item);
  }

  List<EventItem> items() {
    synchronized (whereClauses) {
      return List.copyOf(whereClauses.keySet());
    }
  }

  /** Sends the event to those of the items whose where-clause it passes. */
  void send(BaseEventTypeNode event, List<EventItem> items) {
    sendUnfiltered(
        event, items.stream().filter(item -> passes(event, whereClauses.get(item))).toList());
  }

  void sendUnfiltered(BaseEventTypeNode event, List<EventItem> items) {
    items.stream().filter(EventItem::isSamplingEnabled).forEach(item -> item.onEvent(event));
  }

  private boolean passes(BaseEventTypeNode event, @Nullable ContentFilter whereClause) {
    try {
      return whereClause != null && EventContentFilter.evaluate(filterContext, whereClause, event);
    } catch (UaException | RuntimeException e) {
      // One client's faulty clause must not keep an alarm from the others.
      return false;
    }
  }
}
