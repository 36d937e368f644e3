package gfm.opcua.addressspace;

import gfm.cycle.record.CycleRecord;
import gfm.opcua.event.ConditionCalls;
import gfm.opcua.event.EventSender;
import gfm.opcua.history.History;
import gfm.opcua.model.DataValues;
import gfm.opcua.model.InformationModel;
import gfm.opcua.model.ModelMethod;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.model.RequestHandler;
import gfm.opcua.session.Sessions;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/** The gateway's nodes. Reads come from the newest record, and writes go to the command service. */
public final class GatewayNamespace extends ManagedNamespaceWithLifecycle {
  private final InformationModel model;
  private final Station station;
  private final Sessions sessions;
  private final RequestHandler requests;
  private final EventSender events;

  private final ConditionCalls conditionCalls;

  public GatewayNamespace(
      OpcUaServer server,
      InformationModel model,
      Station station,
      Sessions sessions,
      Recordings recordings) {
    super(server, InformationModel.URI);
    this.model = model;
    this.station = station;
    this.sessions = sessions;
    requests = new RequestHandler(station.audit());
    events = new EventSender(getNodeContext(), getNamespaceIndex(), station);
    getLifecycleManager()
        .addLifecycle(new History(server, recordings, station, events, this::tagOf));
    conditionCalls = new ConditionCalls(station, getNamespaceIndex(), requests);
    getLifecycleManager().addStartupTask(this::addNodes);
  }

  private void addNodes() {
    NodeBuilder.build(model, getNodeContext(), getNamespaceIndex());
    // Milo's role permissions do not stop a write. UserAccessLevel and UserExecutable are what
    // restrict access, so they are computed for each session.
    for (ModelVariable tag : model.tags().values()) {
      ModelVariable.Writer writer = tag.writer();
      computeAttribute(
          tag.path(),
          AttributeId.UserAccessLevel,
          session ->
              NodeBuilder.accessLevel(
                  tag, writer != null && sessions.hasRole(session, writer.role())));
      computeAttribute(
          tag.path(), AttributeId.Value, session -> valueOf(tag, station.monitor().latest()));
    }
    for (ModelMethod operation : model.operations().values()) {
      computeAttribute(
          operation.path(),
          AttributeId.UserExecutable,
          session -> sessions.hasRole(session, operation.role()));
    }
    events
        .conditions()
        .addNodes()
        .forEach(
            (method, role) ->
                computeAttribute(
                    method,
                    AttributeId.UserExecutable,
                    session -> sessions.hasRole(session, role)));
  }

  public EventSender events() {
    return events;
  }

  public Collection<UaNode> nodes() {
    return getNodeManager().getNodes();
  }

  private void computeAttribute(
      String path, AttributeId attribute, Function<Optional<Session>, Object> value) {
    getNodeManager()
        .getNode(newNodeId(path))
        .orElseThrow()
        .getFilterChain()
        .addLast(
            new AttributeFilter() {
              @Override
              public @Nullable Object getAttribute(
                  AttributeFilterContext context, AttributeId asked) {
                return asked == attribute
                    ? value.apply(context.getSession())
                    : context.getAttribute(asked);
              }
            });
  }

  /** All values in one request come from the same cycle, except those read with an index range. */
  @Override
  public List<DataValue> read(
      ReadContext context, Double maxAge, TimestampsToReturn timestamps, List<ReadValueId> ids) {
    CycleRecord record = station.monitor().latest();
    List<DataValue> values = new ArrayList<>();
    for (ReadValueId id : ids) {
      ModelVariable tag = wholeValueOf(id);
      values.add(
          tag == null
              ? super.read(context, maxAge, timestamps, List.of(id)).get(0)
              : DataValue.derivedValue(valueOf(tag, record), timestamps));
    }
    return values;
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    Actor actor = sessions.actor(context.getSession().orElseThrow());
    List<StatusCode> results = new ArrayList<>();
    for (WriteValue write : writes) {
      ModelVariable tag =
          AttributeId.Value.isEqual(write.getAttributeId()) ? tagOf(write.getNodeId()) : null;
      results.add(
          tag != null
              ? requests.write(actor, tag, write)
              : requests.refuse(
                  actor,
                  nameOf(write.getNodeId()),
                  getNodeManager().containsNode(write.getNodeId())
                      ? StatusCodes.Bad_NotWritable
                      : StatusCodes.Bad_NodeIdUnknown,
                  "The node does not exist, or this attribute cannot be written."));
    }
    return results;
  }

  @Override
  public List<CallMethodResult> call(CallContext context, List<CallMethodRequest> calls) {
    Actor actor = sessions.actor(context.getSession().orElseThrow());
    List<CallMethodResult> results = new ArrayList<>();
    for (CallMethodRequest call : calls) {
      Optional<CallMethodResult> onCondition = conditionCalls.call(actor, call);
      if (onCondition.isPresent()) {
        results.add(onCondition.get());
        continue;
      }
      ModelMethod operation = operationOf(call.getMethodId());
      boolean onItsObject =
          operation != null
              && call.getObjectId().equals(newNodeId(InformationModel.parentOf(operation.path())));
      results.add(
          operation != null && onItsObject
              ? requests.call(actor, operation, call)
              : RequestHandler.result(
                  requests.refuse(
                      actor,
                      nameOf(call.getMethodId()),
                      StatusCodes.Bad_MethodInvalid,
                      "That object has no such method."),
                  List.of()));
    }
    return results;
  }

  /**
   * Journals a write or a call that Milo's access control denied before it reached this namespace.
   */
  public void noteDenied(Session session, NodeId node) {
    ModelVariable tag = tagOf(node);
    ModelVariable.Writer writer = tag == null ? null : tag.writer();
    ModelMethod operation = operationOf(node);
    Role needed = writer != null ? writer.role() : operation != null ? operation.role() : null;
    if (needed == null || sessions.actor(session).role().includes(needed)) {
      requests.refuse(
          sessions.actor(session),
          nameOf(node),
          StatusCodes.Bad_UserAccessDenied,
          "The node is read-only, or this role may not use it.");
    } else {
      requests.deny(sessions.actor(session), nameOf(node), needed);
    }
  }

  // MonitoredItems handles these four callbacks for every namespace. They are empty here because
  // Milo gives them no default implementation.

  @Override
  public void onDataItemsCreated(List<DataItem> items) {}

  @Override
  public void onDataItemsModified(List<DataItem> items) {}

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {}

  private DataValue valueOf(ModelVariable tag, CycleRecord record) {
    return DataValues.of(tag, record, DataValues.sourceTime(record, station.clock()));
  }

  /**
   * Returns the variable if the id asks for its Value attribute without an index range, else null.
   */
  public @Nullable ModelVariable wholeValueOf(ReadValueId id) {
    boolean whole =
        AttributeId.Value.isEqual(id.getAttributeId())
            && Objects.requireNonNullElse(id.getIndexRange(), "").isEmpty();
    return whole ? tagOf(id.getNodeId()) : null;
  }

  private @Nullable ModelVariable tagOf(NodeId node) {
    return node.getNamespaceIndex().equals(getNamespaceIndex())
        ? model.tags().get(node.getIdentifier().toString())
        : null;
  }

  private @Nullable ModelMethod operationOf(NodeId node) {
    return node.getNamespaceIndex().equals(getNamespaceIndex())
        ? model.operations().get(node.getIdentifier().toString())
        : null;
  }

  private String nameOf(NodeId node) {
    return Text.printable(
        node.getNamespaceIndex().equals(getNamespaceIndex())
            ? node.getIdentifier().toString()
            : node.toParseableString());
  }
}
