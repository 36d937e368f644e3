package gfm.simulator.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.simulator.Channel;
import gfm.simulator.VirtualDevice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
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
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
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
   * @param index the channel's element of an array, or −1 for a node that holds one value
   */
  public record Variable(
      WireScaling reading, String namespace, String identifier, int bit, int index) {
    /** In a node that holds one value. */
    public Variable(WireScaling reading, String namespace, String identifier, int bit) {
      this(reading, namespace, identifier, bit, -1);
    }
  }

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
    var access =
        nodeVariables.stream().anyMatch(UaVariables::isWritten)
            ? AccessLevel.READ_WRITE
            : AccessLevel.READ_ONLY;
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(id)
            .setBrowseName(newQualifiedName(name))
            .setDisplayName(LocalizedText.english(name))
            .setDataType(isWord(nodeVariables) ? NodeIds.UInt32 : NodeIds.Double)
            .setValueRank(
                nodeVariables.get(0).index() < 0 ? ValueRanks.Scalar : ValueRanks.OneDimension)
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
              return new DataValue(content(nodeVariables, sample));
            })
        .toList();
  }

  private static Variant content(List<Variable> node, double[] sample) {
    double[] sums =
        new double[1 + Math.max(0, node.stream().mapToInt(Variable::index).max().orElse(0))];
    for (Variable each : node) {
      sums[Math.max(0, each.index())] +=
          Math.scalb(each.reading().raw(sample), Math.max(0, each.bit()));
    }
    Object[] elements =
        isWord(node)
            ? DoubleStream.of(sums).mapToObj(sum -> uint((long) sum)).toArray(UInteger[]::new)
            : DoubleStream.of(sums).boxed().toArray(Double[]::new);
    return new Variant(node.get(0).index() < 0 ? elements[0] : elements);
  }

  private static boolean isWord(List<Variable> node) {
    return node.stream().allMatch(each -> each.bit() >= 0);
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    Map<Channel, Double> values = new EnumMap<>(Channel.class);
    List<StatusCode> results = new ArrayList<>();
    for (WriteValue write : writes) {
      if (!device.isReachable()) {
        results.add(new StatusCode(StatusCodes.Bad_NoCommunication));
      } else {
        results.add(
            decode(write, values)
                ? StatusCode.GOOD
                : new StatusCode(StatusCodes.Bad_WriteNotSupported));
      }
    }
    if (!values.isEmpty()) {
      device.apply(values);
    }
    return results;
  }

  /** Takes one value, a whole array, or one element by its index range. */
  private boolean decode(WriteValue write, Map<Channel, Double> values) {
    Object content = write.getValue().value().value();
    String range = Objects.requireNonNullElse(write.getIndexRange(), "");
    if (!range.matches("\\d{0,5}")) {
      return false;
    }
    int first = content instanceof Object[] ? Integer.parseInt("0" + range) : -1;
    Object[] elements = content instanceof Object[] array ? array : new Object[] {content};
    Map<Channel, Double> decoded = new EnumMap<>(Channel.class);
    for (Variable target : variables.getOrDefault(write.getNodeId(), List.of())) {
      int at = target.index() - first;
      if (isWritten(target)
          && at >= 0
          && at < elements.length
          && elements[at] instanceof Double raw
          && Double.isFinite(raw)) {
        decoded.put(target.reading().channel(), target.reading().value(raw));
      }
    }
    if (decoded.size() != elements.length) {
      return false;
    }
    values.putAll(decoded);
    return true;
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
