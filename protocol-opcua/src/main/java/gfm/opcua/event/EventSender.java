package gfm.opcua.event;

import gfm.station.Station;
import gfm.station.alarm.Alarm;
import gfm.station.audit.JournalEntry;
import gfm.support.Threads;
import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.events.FilterContext;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/** Sends alarms and the journal's entries as events, in order, on a thread of its own. */
public final class EventSender implements AutoCloseable {
  private static final int MAX_QUEUED_TASKS = 2000;
  private static final int ROUTINE_SEVERITY = 100;
  private static final int NOTABLE_SEVERITY = 300;

  private final UaNodeContext context;
  private final UShort namespace;
  private final Station station;
  private final AlarmConditions conditions;
  private final EventSubscribers subscribers;
  private final ExecutorService thread = Threads.pool("gfm-opcua-events", 1, MAX_QUEUED_TASKS);
  private final Set<String> unsentAlarmIds = ConcurrentHashMap.newKeySet();
  private final Set<String> reportedDisabled = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean overflowed = new AtomicBoolean();

  public EventSender(UaNodeContext context, UShort namespace, Station station) {
    this.context = context;
    this.namespace = namespace;
    this.station = station;
    conditions = new AlarmConditions(context, namespace, station.alarms());
    subscribers = new EventSubscribers(context.getServer());
    station.alarms().all().stream()
        .filter(alarm -> !alarm.enabled())
        .forEach(alarm -> reportedDisabled.add(alarm.id()));
  }

  public AlarmConditions conditions() {
    return conditions;
  }

  public EventSubscribers subscribers() {
    return subscribers;
  }

  public FilterContext filterContext() {
    return subscribers.filterContext();
  }

  public void start() {
    station
        .alarms()
        .listen(
            alarm -> {
              if (!enqueue(() -> send(alarm))) {
                unsentAlarmIds.add(alarm.id());
              }
            });
    station
        .audit()
        .listen(
            entry -> {
              // Trips and warnings are sent as condition events by the listener above.
              if (entry.kind() != JournalEntry.Kind.TRIP
                  && entry.kind() != JournalEntry.Kind.WARNING
                  && !enqueue(
                      () -> with(entry, event -> subscribers.send(event, subscribers.items())))) {
                overflowed.set(true);
              }
            });
    enqueue(() -> station.alarms().all().forEach(conditions::updateNode));
  }

  /**
   * Sends every retained condition to these items, between a RefreshStart and a RefreshEnd event.
   * Returns false if the queue is full.
   */
  boolean refresh(List<EventItem> items) {
    return enqueue(
        () -> {
          sendMarker(items, NodeIds.RefreshStartEventType, "Condition refresh");
          station.alarms().retained().stream()
              .filter(Alarm::enabled)
              .forEach(alarm -> subscribers.send(conditions.updateNode(alarm), items));
          sendMarker(items, NodeIds.RefreshEndEventType, "Condition refresh");
        });
  }

  /** A disabled condition sends one event that says so, and then none until it is enabled. */
  private void send(Alarm alarm) {
    BaseEventTypeNode event = conditions.updateNode(alarm);
    if (alarm.enabled()) {
      reportedDisabled.remove(alarm.id());
    } else if (!reportedDisabled.add(alarm.id())) {
      return;
    }
    subscribers.send(event, subscribers.items());
  }

  /**
   * Builds the event for a journal entry, passes it to the reader, and then deletes its nodes,
   * which would otherwise leak. The reader must not keep the event.
   */
  public void with(JournalEntry entry, Consumer<BaseEventTypeNode> reader) {
    Optional<Alarm> alarm = station.alarms().raisedBy(entry);
    EventNode event =
        alarm.isPresent()
            ? conditions.fill(temporaryEvent(NodeIds.AlarmConditionType), alarm.get())
            : of(entry);
    try {
      reader.accept(event.node);
    } finally {
      event.node.delete();
    }
  }

  private EventNode of(JournalEntry entry) {
    NodeId type =
        switch (entry.kind()) {
          case CHANGE -> NodeIds.AuditWriteUpdateEventType;
          case COMMENT -> NodeIds.AuditConditionCommentEventType;
          case CONFIRMATION -> NodeIds.AuditConditionConfirmEventType;
          case SHELVING -> NodeIds.AuditConditionShelvingEventType;
          case ENABLING -> NodeIds.AuditConditionEnableEventType;
          case COMMAND, ACKNOWLEDGEMENT -> NodeIds.AuditUpdateMethodEventType;
          case REFUSAL -> NodeIds.AuditUpdateEventType;
          case LOGIN -> NodeIds.AuditActivateSessionEventType;
          case DAEMON, STATE, TRIP, TRIAL, WARNING -> NodeIds.BaseEventType;
        };
    // An entry gets the same EventId whether it is sent live or read from the history.
    byte[] id =
        DigestUtil.sha1(
            (entry.time().truncatedTo(ChronoUnit.MICROS) + entry.describe())
                .getBytes(StandardCharsets.UTF_8));
    EventNode event =
        temporaryEvent(type)
            .describe(
                ByteString.of(id),
                conditions.source(),
                entry.time(),
                entry.describe(),
                entry.isRefusal() ? NOTABLE_SEVERITY : ROUTINE_SEVERITY);
    if (!type.equals(NodeIds.BaseEventType)) {
      event
          .set("ActionTimeStamp", new DateTime(entry.time()))
          .set("Status", !entry.isRefusal())
          .set("ClientUserId", entry.user())
          .set("ClientAuditEntryId", entry.origin())
          .set("ServerId", context.getServer().getConfig().getApplicationUri());
    }
    return entry.kind() == JournalEntry.Kind.CHANGE
        ? event
            .set("AttributeId", AttributeId.Value.uid())
            .set("OldValue", entry.oldValue())
            .set("NewValue", entry.newValue())
        : event;
  }

  private void sendMarker(List<EventItem> items, NodeId type, String message) {
    EventNode marker =
        temporaryEvent(type)
            .describe(
                NonceUtil.generateNonce(16),
                NodeIds.Server,
                station.clock().now(),
                message,
                ROUTINE_SEVERITY);
    subscribers.sendUnfiltered(marker.node, items);
    marker.node.delete();
  }

  private EventNode temporaryEvent(NodeId type) {
    return new EventNode(context, new NodeId(namespace, "Event-" + UUID.randomUUID()), type, "");
  }

  /**
   * Queues work for the event thread, and returns false if the queue is full. After the next task,
   * subscribers are told that journal events were dropped, and get the alarms that were.
   */
  private boolean enqueue(Runnable work) {
    try {
      thread.execute(
          () -> {
            work.run();
            if (overflowed.getAndSet(false)) {
              sendMarker(
                  subscribers.items(),
                  NodeIds.EventQueueOverflowEventType,
                  "Events were lost. The history has them");
            }
            if (!unsentAlarmIds.isEmpty()) {
              station.alarms().all().stream()
                  .filter(alarm -> unsentAlarmIds.remove(alarm.id()))
                  .forEach(this::send);
            }
          });
      return true;
    } catch (RejectedExecutionException full) {
      return false;
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
