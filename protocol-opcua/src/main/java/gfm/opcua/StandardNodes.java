package gfm.opcua;

import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** Adjusts the standard nodes in namespace 0 to match what this server supports. */
final class StandardNodes {
  private StandardNodes() {}

  static void adjust(OpcUaServer server) {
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
  }

  /** Whether the id asks for the standard's binary or XML schema. Each is hundreds of kilobytes. */
  static boolean isTypeDictionary(ReadValueId id) {
    return AttributeId.Value.isEqual(id.getAttributeId())
        && (id.getNodeId().equals(NodeIds.OpcUa_BinarySchema)
            || id.getNodeId().equals(NodeIds.OpcUa_XmlSchema));
  }

  /**
   * Removes Milo's session listeners by reflection, since it has no setting for this. Even with
   * diagnostics disabled, they build a tree of diagnostic nodes for each new session, before the
   * login. That allocates 70 MB, so a few clients connecting at once could stall the cycle.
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
