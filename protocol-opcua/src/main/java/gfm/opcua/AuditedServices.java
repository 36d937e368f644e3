package gfm.opcua;

import gfm.opcua.addressspace.StandardNodes;
import gfm.opcua.event.EventSubscribers;
import gfm.opcua.session.ServerLimits;
import gfm.opcua.subscription.MonitoredItemServices;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.AccessController;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** Extends Milo's services to audit and limit the requests that never reach our namespace. */
final class AuditedServices implements ServiceSets {
  private volatile BiConsumer<Session, NodeId> deniedListener = (session, node) -> {};

  private volatile BiConsumer<Session, NodeId> standardCallListener = (session, node) -> {};
  private volatile @Nullable EventSubscribers eventSubscribers;

  /** They can only be made once the server is, and the server needs these services first. */
  void setEventSubscribers(EventSubscribers subscribers) {
    eventSubscribers = subscribers;
  }

  void onDenied(BiConsumer<Session, NodeId> listener) {
    deniedListener = listener;
  }

  /** Sets the listener for calls to methods of the standard objects in namespace 0. */
  void onStandardCall(BiConsumer<Session, NodeId> listener) {
    standardCallListener = listener;
  }

  @Override
  public AttributeServiceSet createAttributeServiceSet(OpcUaServer server) {
    return new DefaultAttributeServiceSet(server) {
      @Override
      public ReadResponse onRead(ServiceRequestContext context, ReadRequest request)
          throws UaException {
        // Milo encodes the whole response before it checks the size, so refuse a large one here.
        if (Lists.ofNullable(request.getNodesToRead()).stream()
                .filter(StandardNodes::isTypeDictionary)
                .count()
            > ServerLimits.DICTIONARIES_PER_READ) {
          throw new UaException(StatusCodes.Bad_ResponseTooLarge);
        }
        return super.onRead(context, request);
      }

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
              .forEach((write, access) -> reportIfDenied(access, session, write.getNodeId()));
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
                    reportIfDenied(access, session, call.getMethodId());
                    if (!access.isDenied()
                        && call.getObjectId().getNamespaceIndex().intValue() == 0) {
                      standardCallListener.accept(session, call.getMethodId());
                    }
                  });
        }
        return super.onCall(context, request);
      }
    };
  }

  @Override
  public MonitoredItemServiceSet createMonitoredItemServiceSet(OpcUaServer server) {
    return new MonitoredItemServices(server, () -> Objects.requireNonNull(eventSubscribers));
  }

  private void reportIfDenied(AccessController.AccessResult access, Session session, NodeId node) {
    if (access.isDenied()) {
      deniedListener.accept(session, node);
    }
  }
}
