package gfm.opcua.event;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import gfm.opcua.model.InformationModel;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** An event or a condition, stored as a tree of nodes because Milo's event filters read nodes. */
final class EventNode {
  final BaseEventTypeNode node;
  private final UaNodeContext context;
  private final Map<String, UaNode> members = new HashMap<>();

  EventNode(UaNodeContext context, NodeId id, NodeId type, String description) {
    this.context = context;
    String name = InformationModel.nameOf(id.getIdentifier().toString());
    node =
        new BaseEventTypeNode(
            context,
            id,
            new QualifiedName(id.getNamespaceIndex(), name),
            LocalizedText.english(name),
            LocalizedText.english(description),
            uint(0),
            uint(0),
            null,
            null,
            null,
            ubyte(0));
    context.getNodeManager().addNode(node);
    node.addReference(new Reference(id, NodeIds.HasTypeDefinition, type.expanded(), true));
    set("EventType", type);
  }

  /** Sets the fields that every event has. */
  EventNode describe(
      ByteString eventId, NodeId source, Instant time, String message, int severity) {
    return set("EventId", eventId)
        .set("SourceNode", source)
        .set("SourceName", InformationModel.ROOT)
        .set("Time", new DateTime(time))
        .set("ReceiveTime", new DateTime(time))
        .set("Message", LocalizedText.english(message))
        .set("Severity", ushort(severity));
  }

  /**
   * Sets a property of the event. A dotted path sets a property of one of the event's variables.
   */
  EventNode set(String path, Object value) {
    return put(path, NodeIds.HasProperty, NodeIds.PropertyType, value);
  }

  EventNode setState(String name, boolean on, String onText, String offText) {
    return put(
            name,
            NodeIds.HasComponent,
            NodeIds.TwoStateVariableType,
            LocalizedText.english(on ? onText : offText))
        .set(name + ".Id", on);
  }

  EventNode setConditionVariable(String name, Object value, Instant time) {
    return put(name, NodeIds.HasComponent, NodeIds.ConditionVariableType, value)
        .set(name + ".SourceTimestamp", new DateTime(time));
  }

  EventNode setStateMachine(String name, NodeId type, String state, NodeId stateId) {
    if (!members.containsKey(name)) {
      attach(
              name,
              new UaObjectNode(
                  context,
                  idOf(name),
                  new QualifiedName(0, name),
                  LocalizedText.english(name),
                  LocalizedText.NULL_VALUE,
                  uint(0),
                  uint(0),
                  ubyte(0)),
              NodeIds.HasComponent)
          .addReference(
              new Reference(idOf(name), NodeIds.HasTypeDefinition, type.expanded(), true));
    }
    return put(
            name + ".CurrentState",
            NodeIds.HasComponent,
            NodeIds.FiniteStateVariableType,
            LocalizedText.english(state))
        .set(name + ".CurrentState.Id", stateId);
  }

  /** Makes a field that has been set take its value from the supplier, at each read. */
  void compute(String path, Supplier<Object> value) {
    requireNonNull(members.get(path))
        .getFilterChain()
        .addFirst(AttributeFilters.getValue(read -> new DataValue(new Variant(value.get()))));
  }

  void addMethod(String path, String description, Argument[] arguments) {
    String name = InformationModel.nameOf(path);
    var method =
        new UaMethodNode(
            context,
            idOf(path),
            new QualifiedName(0, name),
            LocalizedText.english(name),
            LocalizedText.english(description),
            uint(0),
            uint(0),
            true,
            false);
    attach(path, method, NodeIds.HasComponent);
    if (arguments.length > 0) {
      method.setInputArguments(arguments);
    }
  }

  private UaNode attach(String path, UaNode member, NodeId reference) {
    context.getNodeManager().addNode(member);
    UaNode parent =
        path.contains(".") ? requireNonNull(members.get(InformationModel.parentOf(path))) : node;
    parent.addReference(
        new Reference(parent.getNodeId(), reference, member.getNodeId().expanded(), true));
    members.put(path, member);
    return member;
  }

  private NodeId idOf(String path) {
    return new NodeId(
        node.getNodeId().getNamespaceIndex(), node.getNodeId().getIdentifier() + "." + path);
  }

  private EventNode put(String path, NodeId reference, NodeId type, Object value) {
    Variant variant = new Variant(value);
    UaVariableNode field = (UaVariableNode) members.get(path);
    if (field == null) {
      String name = InformationModel.nameOf(path);
      field =
          new UaVariableNode(
              context,
              idOf(path),
              new QualifiedName(0, name),
              LocalizedText.english(name),
              LocalizedText.NULL_VALUE,
              uint(0),
              uint(0));
      field.setDataType(
          variant.getDataType().map(OpcUaDataType::getNodeId).orElse(NodeIds.BaseDataType));
      attach(path, field, reference)
          .addReference(
              new Reference(field.getNodeId(), NodeIds.HasTypeDefinition, type.expanded(), true));
    }
    field.setValue(new DataValue(variant));
    return this;
  }
}
