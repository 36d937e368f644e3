package gfm.opcua.event;

import gfm.opcua.model.RequestHandler;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** The standard's two methods by which a client asks for the present state of the alarms. */
public final class ConditionRefresh {
  private ConditionRefresh() {}

  public static void install(OpcUaServer server, EventSender events) {
    Map.of(NodeIds.ConditionType_ConditionRefresh, 1, NodeIds.ConditionType_ConditionRefresh2, 2)
        .forEach(
            (method, arguments) ->
                ((UaMethodNode)
                        server.getAddressSpaceManager().getManagedNode(method).orElseThrow())
                    .setInvocationHandler(
                        (context, call) ->
                            RequestHandler.result(
                                new StatusCode(
                                    refresh(
                                        context.getSession().orElseThrow(),
                                        call,
                                        arguments,
                                        events)),
                                List.of())));
  }

  /** The first argument is one of the caller's subscriptions. A second one is an item of it. */
  private static long refresh(
      Session session, CallMethodRequest call, int arguments, EventSender events) {
    List<Variant> given = Lists.ofNullable(call.getInputArguments());
    if (given.size() != arguments) {
      return given.size() < arguments
          ? StatusCodes.Bad_ArgumentsMissing
          : StatusCodes.Bad_TooManyArguments;
    }
    if (!given.stream().allMatch(each -> each.value() instanceof UInteger)) {
      return StatusCodes.Bad_InvalidArgument;
    }
    Subscription subscription = session.getServer().getSubscriptions().get(given.get(0).value());
    if (subscription == null) {
      return StatusCodes.Bad_SubscriptionIdInvalid;
    }
    if (session.getSubscriptionManager().getSubscription(subscription.getId()) == null) {
      return StatusCodes.Bad_UserAccessDenied;
    }
    List<EventItem> items =
        subscription.getMonitoredItems().values().stream()
            .filter(
                item ->
                    item instanceof EventItem
                        && (arguments == 1 || item.getId().equals(given.get(1).value())))
            .map(EventItem.class::cast)
            .toList();
    if (items.isEmpty()) {
      return arguments == 1 ? StatusCodes.Bad_NothingToDo : StatusCodes.Bad_MonitoredItemIdInvalid;
    }
    return events.refresh(items) ? StatusCode.GOOD.value() : StatusCodes.Bad_RefreshInProgress;
  }
}
