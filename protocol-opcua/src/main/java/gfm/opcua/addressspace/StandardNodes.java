package gfm.opcua.addressspace;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.opcua.history.Aggregate;
import gfm.opcua.session.ServerLimits;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** Adjusts the standard nodes in namespace 0 to match what this server supports. */
public final class StandardNodes {
  private StandardNodes() {}

  public static void adjust(OpcUaServer server) {
    Function<NodeId, UaNode> node =
        id -> server.getAddressSpaceManager().getManagedNode(id).orElseThrow();
    ((UaVariableNode) node.apply(NodeIds.Server_Auditing))
        .setValue(new DataValue(Variant.ofBoolean(true)));
    // Milo always advertises the Standard server profile. This server is not certified for any
    // profile.
    UaVariableNode profiles =
        (UaVariableNode) node.apply(NodeIds.Server_ServerCapabilities_ServerProfileArray);
    profiles
        .getFilterChain()
        .addFirst(AttributeFilters.getValue(context -> new DataValue(new Variant(new String[0]))));
    // By default any client could enable the diagnostics, which show other users' sessions.
    ((UaVariableNode) node.apply(NodeIds.Server_ServerDiagnostics_EnabledFlag))
        .setUserAccessLevel(AccessLevel.toValue(AccessLevel.READ_ONLY));
    omitSessionDiagnostics(server.getSessionManager());
    describeHistory(node);
  }

  private static void describeHistory(Function<NodeId, UaNode> node) {
    BiConsumer<NodeId, Object> set =
        (id, value) ->
            ((UaVariableNode) node.apply(id)).setValue(new DataValue(new Variant(value)));
    Stream.of(
            NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability,
            NodeIds.HistoryServerCapabilities_AccessHistoryEventsCapability,
            NodeIds.HistoryServerCapabilities_ServerTimestampSupported)
        .forEach(id -> set.accept(id, true));
    Stream.of(
            NodeIds.HistoryServerCapabilities_InsertDataCapability,
            NodeIds.HistoryServerCapabilities_ReplaceDataCapability,
            NodeIds.HistoryServerCapabilities_UpdateDataCapability,
            NodeIds.HistoryServerCapabilities_DeleteRawCapability,
            NodeIds.HistoryServerCapabilities_DeleteAtTimeCapability,
            NodeIds.HistoryServerCapabilities_InsertEventCapability,
            NodeIds.HistoryServerCapabilities_ReplaceEventCapability,
            NodeIds.HistoryServerCapabilities_UpdateEventCapability,
            NodeIds.HistoryServerCapabilities_DeleteEventCapability,
            NodeIds.HistoryServerCapabilities_InsertAnnotationCapability)
        .forEach(id -> set.accept(id, false));
    set.accept(
        NodeIds.HistoryServerCapabilities_MaxReturnDataValues, uint(ServerLimits.HISTORY_VALUES));
    set.accept(
        NodeIds.HistoryServerCapabilities_MaxReturnEventValues, uint(ServerLimits.HISTORY_EVENTS));
    for (NodeId folder :
        List.of(
            NodeIds.HistoryServerCapabilities_AggregateFunctions,
            NodeIds.Server_ServerCapabilities_AggregateFunctions)) {
      for (Aggregate aggregate : Aggregate.values()) {
        node.apply(folder)
            .addReference(new Reference(folder, NodeIds.Organizes, aggregate.id.expanded(), true));
      }
    }
    ((UaObjectNode) node.apply(NodeIds.Server)).setEventNotifier(NodeBuilder.EVENTS_AND_HISTORY);
  }

  /** Whether the id asks for the standard's binary or XML schema. Each is hundreds of kilobytes. */
  public static boolean isTypeDictionary(ReadValueId id) {
    return AttributeId.Value.isEqual(id.getAttributeId())
        && (id.getNodeId().equals(NodeIds.OpcUa_BinarySchema)
            || id.getNodeId().equals(NodeIds.OpcUa_XmlSchema));
  }

  /**
   * Removes Milo's session listeners. Even with diagnostics disabled, they build a tree of
   * diagnostic nodes for each new session, before the login. That allocates 70 MB, so a few clients
   * connecting at once could stall the daemon.
   *
   * <p>Milo 1.1.6 leaves no way but reflection. {@code removeSessionListener} needs the listener,
   * which is private to {@code SessionsDiagnosticsSummaryObject}, and the server's constructor
   * makes both that object and the session manager. Shutting the server's namespace down would
   * remove the listener, but also everything that serves the ServerDiagnostics nodes.
   */
  private static void omitSessionDiagnostics(SessionManager sessions) {
    try {
      Field listeners = SessionManager.class.getDeclaredField("sessionListeners");
      listeners.setAccessible(true);
      ((List<?>) listeners.get(sessions)).clear();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "This version of Milo has no field SessionManager.sessionListeners", e);
    }
  }
}
