package gfm.simulator;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/**
 * One namespace of a virtual device. Each Read returns one sample, and the values of each Write are
 * applied together.
 */
public final class UaVariables extends ManagedNamespaceWithLifecycle {
  /**
   * A channel's node.
   *
   * @param bit the channel's bit in a status word, or −1 for the whole value
   */
  public record Variable(WireScaling reading, String namespace, String identifier, int bit) {}

  private final VirtualDevice device;
  private final Map<NodeId, List<Variable>> variables;

  UaVariables(OpcUaServer server, String namespace, VirtualDevice device, List<Variable> all) {
    super(server, namespace);
    this.device = device;
    variables =
        all.stream()
            .filter(each -> each.namespace().equals(namespace))
            .collect(
                Collectors.groupingBy(
                    each -> NodeId.parse("ns=" + getNamespaceIndex() + ";" + each.identifier())));
    getLifecycleManager().addStartupTask(() -> variables.forEach(this::addNode));
  }

  private void addNode(NodeId id, List<Variable> nodeVariables) {
    String name = nodeVariables.get(0).reading().channel().name();
    var access = isWritten(nodeVariables.get(0)) ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY;
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(id)
            .setBrowseName(newQualifiedName(name))
            .setDisplayName(LocalizedText.english(name))
            .setDataType(nodeVariables.get(0).bit() < 0 ? NodeIds.Double : NodeIds.UInt32)
            .setAccessLevel(access)
            .setUserAccessLevel(access)
            .setTypeDefinition(NodeIds.BaseDataVariableType)
            .buildAndAdd();
    node.addReference(
        new org.eclipse.milo.opcua.sdk.core.Reference(
            id, NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
  }

  @Override
  public List<DataValue> read(
      ReadContext context, Double maxAge, TimestampsToReturn timestamps, List<ReadValueId> ids) {
    double[] sample = device.sample();
    return ids.stream()
        .map(
            id -> {
              List<Variable> nodeVariables =
                  AttributeId.Value.isEqual(id.getAttributeId())
                      ? variables.get(id.getNodeId())
                      : null;
              if (nodeVariables == null) {
                return super.read(context, maxAge, timestamps, List.of(id)).get(0);
              }
              if (!device.isReachable()) {
                return new DataValue(StatusCodes.Bad_NoCommunication);
              }
              double sum =
                  nodeVariables.stream()
                      .mapToDouble(
                          each -> Math.scalb(each.reading().raw(sample), Math.max(0, each.bit())))
                      .sum();
              return new DataValue(
                  nodeVariables.get(0).bit() < 0
                      ? Variant.ofDouble(sum)
                      : Variant.ofUInt32(uint((long) sum)));
            })
        .toList();
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    Map<Channel, Double> values = new EnumMap<>(Channel.class);
    List<StatusCode> results = new ArrayList<>();
    for (WriteValue write : writes) {
      Optional<Variable> target =
          variables.getOrDefault(write.getNodeId(), List.of()).stream()
              .filter(UaVariables::isWritten)
              .findFirst();
      if (device.isReachable()
          && target.isPresent()
          && write.getValue().value().value() instanceof Double raw
          && Double.isFinite(raw)) {
        values.put(target.get().reading().channel(), target.get().reading().value(raw));
        results.add(StatusCode.GOOD);
      } else {
        results.add(
            new StatusCode(
                device.isReachable()
                    ? StatusCodes.Bad_WriteNotSupported
                    : StatusCodes.Bad_NoCommunication));
      }
    }
    if (!values.isEmpty()) {
      device.apply(values);
    }
    return results;
  }

  private static boolean isWritten(Variable variable) {
    return variable.reading().channel().compareTo(Channel.FREQUENCY_REF) >= 0;
  }

  /** Subscriptions are not supported. Clients must poll. */
  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    items.forEach(item -> item.setQuality(new StatusCode(StatusCodes.Bad_NotSupported)));
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {}

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {}
}
