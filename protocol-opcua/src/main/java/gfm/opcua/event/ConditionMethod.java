package gfm.opcua.event;

import gfm.station.alarm.AlarmCommands.Action;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** The standard's methods of an alarm condition, and the commands that they stand for. */
@SuppressWarnings("ImmutableEnumChecker") // A NodeId is immutable, but is not marked so.
enum ConditionMethod {
  ACKNOWLEDGE(
      "Acknowledge",
      NodeIds.AcknowledgeableConditionType_Acknowledge,
      Action.ACKNOWLEDGE,
      StatusCodes.Bad_ConditionBranchAlreadyAcked),
  CONFIRM(
      "Confirm",
      NodeIds.AcknowledgeableConditionType_Confirm,
      Action.CONFIRM,
      StatusCodes.Bad_ConditionBranchAlreadyConfirmed),
  ADD_COMMENT(
      "AddComment", NodeIds.ConditionType_AddComment, Action.COMMENT, StatusCodes.Bad_InvalidState),
  ENABLE(
      "Enable",
      NodeIds.ConditionType_Enable,
      Action.ENABLE,
      StatusCodes.Bad_ConditionAlreadyEnabled),
  DISABLE(
      "Disable",
      NodeIds.ConditionType_Disable,
      Action.DISABLE,
      StatusCodes.Bad_ConditionAlreadyDisabled),
  TIMED_SHELVE(
      "ShelvingState.TimedShelve",
      NodeIds.ShelvedStateMachineType_TimedShelve,
      Action.SHELVE,
      StatusCodes.Bad_ConditionAlreadyShelved),
  ONE_SHOT_SHELVE(
      "ShelvingState.OneShotShelve",
      NodeIds.ShelvedStateMachineType_OneShotShelve,
      Action.SHELVE_ONCE,
      StatusCodes.Bad_ConditionAlreadyShelved),
  UNSHELVE(
      "ShelvingState.Unshelve",
      NodeIds.ShelvedStateMachineType_Unshelve,
      Action.UNSHELVE,
      StatusCodes.Bad_ConditionNotShelved);

  /** Under the condition. */
  final String path;

  /** The same method on the standard's type, which a client may call instead. */
  final NodeId declaration;

  final Action action;

  /** The answer when the alarm is already in the state that was asked for. */
  final long alreadyDone;

  ConditionMethod(String path, NodeId declaration, Action action, long alreadyDone) {
    this.path = path;
    this.declaration = declaration;
    this.action = action;
    this.alreadyDone = alreadyDone;
  }

  /** Whether its arguments are an EventId and a comment. */
  boolean answersAnEvent() {
    return this == ACKNOWLEDGE || this == CONFIRM || this == ADD_COMMENT;
  }

  Argument[] arguments() {
    if (answersAnEvent()) {
      return new Argument[] {
        argument("EventId", NodeIds.ByteString, "The EventId of one of the alarm's events"),
        argument("Comment", NodeIds.LocalizedText, "A comment for the journal")
      };
    }
    return this == TIMED_SHELVE
        ? new Argument[] {argument("ShelvingTime", NodeIds.Duration, "In milliseconds")}
        : new Argument[0];
  }

  private static Argument argument(String name, NodeId type, String description) {
    return new Argument(name, type, ValueRanks.Scalar, null, LocalizedText.english(description));
  }
}
