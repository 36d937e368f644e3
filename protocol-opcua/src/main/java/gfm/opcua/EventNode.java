package gfm.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** An event or a condition, stored as a tree of nodes because Milo's event filters read nodes. */
final class EventNode {
  final BaseEventTypeNode node;
  private final UaNodeContext context;
  private final Map<String, UaVariableNode> fields = new HashMap<>();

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

  private EventNode put(String path, NodeId reference, NodeId type, Object value) {
    Variant variant = new Variant(value);
    UaVariableNode field = fields.get(path);
    if (field == null) {
      String name = InformationModel.nameOf(path);
      field =
          new UaVariableNode(
              context,
              new NodeId(
                  node.getNodeId().getNamespaceIndex(),
                  node.getNodeId().getIdentifier() + "." + path),
              new QualifiedName(0, name),
              LocalizedText.english(name),
              LocalizedText.NULL_VALUE,
              uint(0),
              uint(0));
      field.setDataType(
          variant.getDataType().map(OpcUaDataType::getNodeId).orElse(NodeIds.BaseDataType));
      context.getNodeManager().addNode(field);
      UaNode parent =
          path.contains(".") ? requireNonNull(fields.get(InformationModel.parentOf(path))) : node;
      parent.addReference(
          new Reference(parent.getNodeId(), reference, field.getNodeId().expanded(), true));
      field.addReference(
          new Reference(field.getNodeId(), NodeIds.HasTypeDefinition, type.expanded(), true));
      fields.put(path, field);
    }
    field.setValue(new DataValue(variant));
    return this;
  }
}
