package gfm.opcua;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.AccessController;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's services, with a look at requests that would otherwise never reach our namespace. */
final class AuditedServices implements ServiceSets {
  private volatile BiConsumer<Session, NodeId> denied = (session, node) -> {};

  private volatile BiConsumer<Session, NodeId> standardCall = (session, node) -> {};

  void onDenied(BiConsumer<Session, NodeId> listener) {
    denied = listener;
  }

  /** Hears of calls to the methods of the standard's own objects. */
  void onStandardCall(BiConsumer<Session, NodeId> listener) {
    standardCall = listener;
  }

  @Override
  public AttributeServiceSet createAttributeServiceSet(OpcUaServer server) {
    return new DefaultAttributeServiceSet(server) {
      @Override
      public WriteResponse onWrite(ServiceRequestContext context, WriteRequest request)
          throws UaException {
        Session session =
            server.getSessionManager().getSession(context, request.getRequestHeader());
        List<WriteValue> writes =
            List.of(Objects.requireNonNullElse(request.getNodesToWrite(), new WriteValue[0]));
        if (writes.size() <= ServerLimits.NODES_PER_WRITE) {
          server
              .getAccessController()
              .checkWriteAccess(session, writes)
              .forEach((write, access) -> report(access, session, write.getNodeId()));
        }
        return super.onWrite(context, request);
      }
    };
  }

  @Override
  public MethodServiceSet createMethodServiceSet(OpcUaServer server) {
    return new DefaultMethodServiceSet(server) {
      @Override
      public CallResponse onCall(ServiceRequestContext context, CallRequest request)
          throws UaException {
        Session session =
            server.getSessionManager().getSession(context, request.getRequestHeader());
        List<CallMethodRequest> calls =
            List.of(
                Objects.requireNonNullElse(request.getMethodsToCall(), new CallMethodRequest[0]));
        if (calls.size() <= ServerLimits.NODES_PER_WRITE) {
          server
              .getAccessController()
              .checkCallAccess(session, calls)
              .forEach(
                  (call, access) -> {
                    report(access, session, call.getMethodId());
                    if (!access.isDenied()
                        && call.getObjectId().getNamespaceIndex().intValue() == 0) {
                      standardCall.accept(session, call.getMethodId());
                    }
                  });
        }
        return super.onCall(context, request);
      }
    };
  }

  /**
   * Milo sends no events at all if one select clause names a field under a type that only inherits
   * it, as many clients do. Under BaseEventType any field is accepted, and is null where it is
   * absent.
   */
  @Override
  public MonitoredItemServiceSet createMonitoredItemServiceSet(OpcUaServer server) {
    return new DefaultMonitoredItemServiceSet(server) {
      @Override
      public CreateMonitoredItemsResponse onCreateMonitoredItems(
          ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
        MonitoredItemCreateRequest[] items =
            Stream.of(
                    Objects.requireNonNullElse(
                        request.getItemsToCreate(), new MonitoredItemCreateRequest[0]))
                .map(
                    item ->
                        new MonitoredItemCreateRequest(
                            item.getItemToMonitor(),
                            item.getMonitoringMode(),
                            lenient(item.getRequestedParameters(), server)))
                .toArray(MonitoredItemCreateRequest[]::new);
        return super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
      }
    };
  }

  private static MonitoringParameters lenient(MonitoringParameters asked, OpcUaServer server) {
    ExtensionObject encoded = asked.getFilter();
    if (encoded == null
        || !encoded.getEncodingOrTypeId().equals(NodeIds.EventFilter_Encoding_DefaultBinary)
        || !(encoded.decode(server.getStaticEncodingContext()) instanceof EventFilter filter)
        || filter.getSelectClauses() == null) {
      return asked;
    }
    SimpleAttributeOperand[] fields =
        Stream.of(filter.getSelectClauses())
            .map(
                field ->
                    field.getBrowsePath() == null || field.getBrowsePath().length == 0
                        ? new SimpleAttributeOperand(
                            field.getTypeDefinitionId(),
                            new QualifiedName[0],
                            field.getAttributeId(),
                            null)
                        : new SimpleAttributeOperand(
                            NodeIds.BaseEventType,
                            field.getBrowsePath(),
                            field.getAttributeId(),
                            field.getIndexRange()))
            .toArray(SimpleAttributeOperand[]::new);
    return new MonitoringParameters(
        asked.getClientHandle(),
        asked.getSamplingInterval(),
        ExtensionObject.encode(
            server.getStaticEncodingContext(), new EventFilter(fields, filter.getWhereClause())),
        asked.getQueueSize(),
        asked.getDiscardOldest());
  }

  private void report(AccessController.AccessResult access, Session session, NodeId node) {
    if (access.isDenied()) {
      denied.accept(session, node);
    }
  }
}
