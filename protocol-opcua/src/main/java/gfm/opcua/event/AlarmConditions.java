package gfm.opcua.event;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import gfm.opcua.model.InformationModel;
import gfm.station.Recordings;
import gfm.station.alarm.Alarm;
import gfm.station.alarm.Alarms;
import gfm.station.alarm.Shelving;
import gfm.station.audit.Role;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** The alarms as AlarmConditionType objects under {@code Alarms}. */
public final class AlarmConditions {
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

  /**
   * Adds the folder and its conditions, and returns the paths of their methods, each with the role
   * that it needs.
   */
  public Map<String, Role> addNodes() {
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
    Map<String, Role> methods = new LinkedHashMap<>();
    for (Alarm alarm : alarms.all()) {
      EventNode condition =
          fill(
              new EventNode(context, idOf(alarm), NodeIds.AlarmConditionType, alarm.name()), alarm);
      nodes.put(idOf(alarm), condition);
      folder.addOrganizes(condition.node);
      condition.node.addReference(
          new Reference(idOf(alarm), NodeIds.HasCondition, source().expanded(), false));
      condition.compute(
          "ShelvingState.UnshelveTime", () -> 1000 * alarms.shelvedSecondsLeft(alarm.id()));
      for (ConditionMethod method : ConditionMethod.values()) {
        condition.addMethod(method.path, method.action.description(), method.arguments());
        methods.put(pathOf(alarm) + "." + method.path, method.action.role());
      }
    }
    return methods;
  }

  /** Updates the alarm's condition node to this state, and returns the node. */
  BaseEventTypeNode updateNode(Alarm alarm) {
    return fill(requireNonNull(nodes.get(idOf(alarm))), alarm).node;
  }

  EventNode fill(EventNode event, Alarm alarm) {
    Shelving.Mode mode = alarm.shelving().mode();
    Map.Entry<String, NodeId> state =
        switch (mode) {
          case UNSHELVED -> Map.entry("Unshelved", NodeIds.ShelvedStateMachineType_Unshelved);
          case TIMED -> Map.entry("TimedShelved", NodeIds.ShelvedStateMachineType_TimedShelved);
          case ONE_SHOT ->
              Map.entry("OneShotShelved", NodeIds.ShelvedStateMachineType_OneShotShelved);
        };
    return event
        .describe(eventId(alarm), source(), alarm.time(), alarm.message(), alarm.severity())
        .set("ConditionName", InformationModel.nameOf(pathOf(alarm)))
        .set("BranchId", NodeId.NULL_VALUE)
        .set("InputNode", NodeId.NULL_VALUE)
        .set("ConditionClassId", NodeIds.ProcessConditionClassType)
        .set("ConditionClassName", LocalizedText.english("Process"))
        .set("Retain", alarm.enabled() && alarm.listed())
        .set("ClientUserId", alarm.user())
        .set("SuppressedOrShelved", mode != Shelving.Mode.UNSHELVED)
        .set("MaxTimeShelved", 1000.0 * Shelving.LONGEST_SECONDS)
        .setStateMachine(
            "ShelvingState", NodeIds.ShelvedStateMachineType, state.getKey(), state.getValue())
        .set("ShelvingState.UnshelveTime", 0.0)
        .setState("EnabledState", alarm.enabled(), "Enabled", "Disabled")
        .setState("ActiveState", alarm.active(), "Active", "Inactive")
        .setState("AckedState", alarm.acknowledged(), "Acknowledged", "Unacknowledged")
        .setState("ConfirmedState", alarm.confirmed(), "Confirmed", "Unconfirmed")
        .setConditionVariable("Comment", LocalizedText.english(alarm.comment()), alarm.time())
        .setConditionVariable("Quality", StatusCode.GOOD, alarm.time())
        .setConditionVariable("LastSeverity", ushort(alarm.severity()), alarm.time());
  }

  public NodeId source() {
    return new NodeId(namespace, InformationModel.ROOT);
  }

  /**
   * The first 12 bytes identify the alarm and the time it was raised. The rest identify the state
   * change. The id stays the same after a restart.
   */
  private static ByteString eventId(Alarm alarm) {
    return ByteString.of(
        ByteBuffer.allocate(21)
            .putInt(alarm.id().hashCode())
            .putLong(micros(alarm.raised()))
            .putLong(micros(alarm.time()))
            .put((byte) ((alarm.active() ? 1 : 0) | (alarm.acknowledged() ? 2 : 0)))
            .array());
  }

  static boolean isOfLatestRaising(ByteString eventId, Alarm alarm) {
    return Arrays.equals(
        Arrays.copyOf(eventId.bytesOrEmpty(), 12),
        Arrays.copyOf(eventId(alarm).bytesOrEmpty(), 12));
  }

  private static long micros(Instant time) {
    return Recordings.epochNanos(time) / 1000;
  }

  private NodeId idOf(Alarm alarm) {
    return new NodeId(namespace, pathOf(alarm));
  }

  /** {@code trip.over-current} becomes {@code Alarms.TripOverCurrent}. */
  public static String pathOf(Alarm alarm) {
    return FOLDER
        + "."
        + WORD_START
            .matcher(alarm.id())
            .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
  }
}
