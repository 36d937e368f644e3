package gfm.opcua.event;

import gfm.opcua.model.DataValues;
import gfm.opcua.model.InformationModel;
import gfm.opcua.model.RequestHandler;
import gfm.station.Station;
import gfm.station.alarm.Alarm;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** Carries out clients' calls of the conditions' methods, and answers with the standard's codes. */
public final class ConditionCalls {
  private record Target(String alarmId, ConditionMethod method) {}

  private final Station station;
  private final RequestHandler requests;

  /** By the ids of the object and of the method. */
  private final Map<List<NodeId>, Target> targets = new HashMap<>();

  public ConditionCalls(Station station, UShort namespace, RequestHandler requests) {
    this.station = station;
    this.requests = requests;
    for (Alarm alarm : station.alarms().all()) {
      String condition = AlarmConditions.pathOf(alarm);
      for (ConditionMethod method : ConditionMethod.values()) {
        String path = condition + "." + method.path;
        // The standard lets a client name the condition in place of its ShelvingState.
        for (String object : List.of(condition, InformationModel.parentOf(path))) {
          for (NodeId id : List.of(method.declaration, new NodeId(namespace, path))) {
            targets.put(List.of(new NodeId(namespace, object), id), new Target(alarm.id(), method));
          }
        }
      }
    }
  }

  /** Empty if the call is not for a condition's method. */
  public Optional<CallMethodResult> call(Actor actor, CallMethodRequest call) {
    return Optional.ofNullable(targets.get(List.of(call.getObjectId(), call.getMethodId())))
        .map(
            target ->
                carryOut(
                    actor,
                    station.alarms().find(target.alarmId()).orElseThrow(),
                    target.method(),
                    Lists.ofNullable(call.getInputArguments())))
        .map(status -> RequestHandler.result(status, List.of()));
  }

  private StatusCode carryOut(
      Actor actor, Alarm alarm, ConditionMethod method, List<Variant> given) {
    String name = InformationModel.nameOf(method.path);
    if (!actor.role().includes(method.action.role())) {
      return requests.deny(actor, name, method.action.role());
    }
    int wanted = method.arguments().length;
    if (given.size() != wanted) {
      return requests.refuse(
          actor,
          name,
          given.size() < wanted
              ? StatusCodes.Bad_ArgumentsMissing
              : StatusCodes.Bad_TooManyArguments,
          "The method takes " + wanted + " arguments, not " + given.size() + ".");
    }
    if (method == ConditionMethod.TIMED_SHELVE) {
      return given.get(0).value() instanceof Double milliseconds
          ? command(actor, alarm, method, "", milliseconds / 1000)
          : requests.refuse(
              actor,
              name,
              StatusCodes.Bad_InvalidArgument,
              "The time must be a Double, in milliseconds.");
    }
    if (!method.answersAnEvent()) {
      return command(actor, alarm, method, "", 0);
    }
    if (!(given.get(0).value() instanceof ByteString eventId)
        || !(given.get(1).value() instanceof LocalizedText comment)) {
      return requests.refuse(
          actor,
          name,
          StatusCodes.Bad_InvalidArgument,
          "The method takes an EventId and a LocalizedText.");
    }
    if (!AlarmConditions.isOfLatestRaising(eventId, alarm)) {
      return requests.refuse(
          actor,
          name,
          StatusCodes.Bad_EventIdUnknown,
          "The alarm has been raised again since that event. Answer the latest event.");
    }
    return command(actor, alarm, method, Objects.requireNonNullElse(comment.text(), ""), 0);
  }

  private StatusCode command(
      Actor actor, Alarm alarm, ConditionMethod method, String comment, double seconds) {
    try {
      station.alarmCommands().command(actor, method.action, alarm.id(), comment, seconds);
      return StatusCode.GOOD;
    } catch (Refusal refusal) {
      return switch (refusal.kind()) {
        case WRONG_STATE ->
            new StatusCode(
                alarm.enabled() || method == ConditionMethod.DISABLE
                    ? method.alreadyDone
                    : StatusCodes.Bad_ConditionDisabled);
        case UNSAFE -> new StatusCode(StatusCodes.Bad_ShelvingTimeOutOfRange);
        default -> DataValues.statusOf(refusal);
      };
    }
  }
}
