package gfm.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import gfm.cycle.parameter.Role;
import gfm.station.Actor;
import gfm.station.Alarms;
import gfm.station.Recordings;
import gfm.station.Refusal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;

/** The alarms as AlarmConditionType objects under {@code Alarms}. */
final class AlarmConditions {
  private static final String FOLDER = "Alarms";
  private static final Pattern WORD_START = Pattern.compile("(?:^|[.-])(.)");

  private final UaNodeContext context;
  private final UShort namespace;
  private final Alarms alarms;
  private final Map<NodeId, EventNode> nodes = new ConcurrentHashMap<>();

  AlarmConditions(UaNodeContext context, UShort namespace, Alarms alarms) {
    this.context = context;
    this.namespace = namespace;
    this.alarms = alarms;
  }

  /** Adds the folder and its conditions, and returns the paths of their Acknowledge methods. */
  List<String> addNodes() {
    var folder =
        new UaFolderNode(
            context,
            new NodeId(namespace, FOLDER),
            new QualifiedName(namespace, FOLDER),
            LocalizedText.english(FOLDER));
    folder.setDescription(
        LocalizedText.english("One condition for each cause of a trip and each warning"));
    context.getNodeManager().addNode(folder);
    folder.addReference(
        new Reference(folder.getNodeId(), NodeIds.HasComponent, source().expanded(), false));
    List<String> methods = new ArrayList<>();
    for (Alarms.Alarm alarm : alarms.all()) {
      EventNode condition =
          fill(
              new EventNode(context, idOf(alarm), NodeIds.AlarmConditionType, alarm.name()), alarm);
      nodes.put(idOf(alarm), condition);
      folder.addOrganizes(condition.node);
      condition.node.addReference(
          new Reference(idOf(alarm), NodeIds.HasCondition, source().expanded(), false));
      var method =
          new UaMethodNode(
              context,
              acknowledgeMethodOf(idOf(alarm)),
              new QualifiedName(0, "Acknowledge"),
              LocalizedText.english("Acknowledge"),
              LocalizedText.english("Acknowledges the alarm. It does not reset a trip"),
              uint(0),
              uint(0),
              true,
              false);
      context.getNodeManager().addNode(method);
      condition.node.addComponent(method);
      method.setInputArguments(
          new Argument[] {
            new Argument(
                "EventId",
                NodeIds.ByteString,
                ValueRanks.Scalar,
                null,
                LocalizedText.english("The EventId of the event to acknowledge")),
            new Argument(
                "Comment",
                NodeIds.LocalizedText,
                ValueRanks.Scalar,
                null,
                LocalizedText.english("A comment for the journal"))
          });
      methods.add(method.getNodeId().getIdentifier().toString());
    }
    return methods;
  }

  /** Updates the alarm's condition node to this state, and returns the node. */
  BaseEventTypeNode updateNode(Alarms.Alarm alarm) {
    return fill(requireNonNull(nodes.get(idOf(alarm))), alarm).node;
  }

  EventNode fill(EventNode event, Alarms.Alarm alarm) {
    return event
        .describe(eventId(alarm), source(), alarm.time(), alarm.message(), alarm.severity())
        .set("ConditionName", InformationModel.nameOf(pathOf(alarm)))
        .set("BranchId", NodeId.NULL_VALUE)
        .set("InputNode", NodeId.NULL_VALUE)
        .set("ConditionClassId", NodeIds.ProcessConditionClassType)
        .set("ConditionClassName", LocalizedText.english("Process"))
        .set("Retain", alarm.active() || !alarm.acknowledged())
        .set("ClientUserId", alarm.user())
        .set("SuppressedOrShelved", false)
        .setState("EnabledState", true, "Enabled", "Disabled")
        .setState("ActiveState", alarm.active(), "Active", "Inactive")
        .setState("AckedState", alarm.acknowledged(), "Acknowledged", "Unacknowledged")
        .setConditionVariable("Comment", LocalizedText.english(alarm.comment()), alarm.time())
        .setConditionVariable("Quality", StatusCode.GOOD, alarm.time())
        .setConditionVariable("LastSeverity", ushort(alarm.severity()), alarm.time());
  }

  /** A client may call Acknowledge by the condition's own method id, or by the id on its type. */
  boolean isAcknowledge(CallMethodRequest call) {
    return nodes.containsKey(call.getObjectId())
        && (call.getMethodId().equals(NodeIds.AcknowledgeableConditionType_Acknowledge)
            || call.getMethodId().equals(acknowledgeMethodOf(call.getObjectId())));
  }

  CallMethodResult acknowledge(Actor actor, CallMethodRequest call, RequestHandler requests) {
    Alarms.Alarm alarm =
        alarms.all().stream()
            .filter(each -> idOf(each).equals(call.getObjectId()))
            .findFirst()
            .orElseThrow();
    Variant[] given = Objects.requireNonNullElse(call.getInputArguments(), new Variant[0]);
    StatusCode status = StatusCode.GOOD;
    if (!actor.role().includes(Role.OPERATOR)) {
      status = requests.deny(actor, "Acknowledge", Role.OPERATOR);
    } else if (given.length != 2
        || !(given[0].value() instanceof ByteString id)
        || !(given[1].value() instanceof LocalizedText comment)) {
      status =
          requests.refuse(
              actor,
              "Acknowledge",
              StatusCodes.Bad_InvalidArgument,
              "The method takes an EventId and a LocalizedText.");
    } else if (!occurrenceIdOf(id).equals(occurrenceIdOf(eventId(alarm)))) {
      status =
          requests.refuse(
              actor,
              "Acknowledge",
              StatusCodes.Bad_EventIdUnknown,
              "The alarm has been raised again since that event. Acknowledge the latest event.");
    } else {
      try {
        alarms.acknowledge(actor, alarm.id(), Objects.requireNonNullElse(comment.text(), ""));
      } catch (Refusal refusal) {
        status = new StatusCode(StatusCodes.Bad_ConditionBranchAlreadyAcked);
      }
    }
    return RequestHandler.result(status, List.of());
  }

  NodeId source() {
    return new NodeId(namespace, InformationModel.ROOT);
  }

  /**
   * The first 12 bytes identify the alarm and the time it was raised. The rest identify the state
   * change. The id stays the same after a restart.
   */
  private static ByteString eventId(Alarms.Alarm alarm) {
    return ByteString.of(
        ByteBuffer.allocate(21)
            .putInt(alarm.id().hashCode())
            .putLong(micros(alarm.raised()))
            .putLong(micros(alarm.time()))
            .put((byte) ((alarm.active() ? 1 : 0) | (alarm.acknowledged() ? 2 : 0)))
            .array());
  }

  private static ByteString occurrenceIdOf(ByteString eventId) {
    return ByteString.of(Arrays.copyOf(eventId.bytesOrEmpty(), 12));
  }

  private static long micros(Instant time) {
    return Recordings.epochNanos(time) / 1000;
  }

  private NodeId idOf(Alarms.Alarm alarm) {
    return new NodeId(namespace, pathOf(alarm));
  }

  /** {@code trip.over-current} becomes {@code Alarms.TripOverCurrent}. */
  static String pathOf(Alarms.Alarm alarm) {
    return FOLDER
        + "."
        + WORD_START
            .matcher(alarm.id())
            .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
  }

  private NodeId acknowledgeMethodOf(NodeId condition) {
    return new NodeId(namespace, condition.getIdentifier() + ".Acknowledge");
  }
}
