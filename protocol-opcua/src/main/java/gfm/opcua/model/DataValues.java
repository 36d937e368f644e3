package gfm.opcua.model;

import gfm.cycle.record.CycleRecord;
import gfm.station.Recordings;
import gfm.station.audit.Refusal;
import gfm.support.Clock;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** Builds a variable's DataValue, with the quality and the source timestamp of its cycle. */
public final class DataValues {
  private static final StatusCode STALE = new StatusCode(StatusCodes.Bad_NoCommunication);

  private DataValues() {}

  public static DataValue of(ModelVariable tag, CycleRecord record, DateTime sourceTime) {
    return of(tag, record, tag.good().test(record), sourceTime);
  }

  public static DataValue of(
      ModelVariable tag, CycleRecord record, boolean good, DateTime sourceTime) {
    // A value with a Bad status has no number, so that a client cannot plot stale data.
    Object value = good ? tag.value().apply(record) : null;
    boolean missing = value instanceof Double number && number.isNaN() && tag.recorded() != null;
    return good && !missing
        ? new DataValue(new Variant(value), StatusCode.GOOD, sourceTime, sourceTime)
        : new DataValue(Variant.NULL_VALUE, STALE, sourceTime, sourceTime);
  }

  public static DateTime sourceTime(CycleRecord record, Clock clock) {
    return new DateTime(clock.instantOf(Recordings.stampNanos(record)));
  }

  public static StatusCode statusOf(Refusal refusal) {
    return new StatusCode(
        switch (refusal.kind()) {
          case DENIED -> StatusCodes.Bad_UserAccessDenied;
          case INVALID -> StatusCodes.Bad_InvalidArgument;
          case UNSAFE -> StatusCodes.Bad_OutOfRange;
          case WRONG_STATE -> StatusCodes.Bad_InvalidState;
          case UNAVAILABLE -> StatusCodes.Bad_ResourceUnavailable;
        });
  }
}
