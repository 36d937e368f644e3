package gfm.opcua.history;

import static java.util.Objects.requireNonNull;

import gfm.cycle.record.CycleRecord;
import gfm.opcua.model.DataValues;
import gfm.opcua.model.ModelVariable;
import gfm.station.Recordings;
import gfm.station.Station;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/** A variable's recorded values, with their bounding values if those are asked for. */
final class RawHistory {
  /** A DateTime's resolution. */
  private static final int TICK_NANOS = 100;

  private record Value(long epochNanos, boolean afterGap, DataValue value) {}

  private final Recordings recordings;
  private final Station station;

  RawHistory(Recordings recordings, Station station) {
    this.recordings = recordings;
    this.station = station;
  }

  HistoryPage read(
      ModelVariable tag,
      ReadRawModifiedDetails details,
      TimestampsToReturn timestamps,
      long place,
      int limit)
      throws IOException {
    long asked = details.getNumValuesPerNode().longValue();
    HistorySpan span =
        HistorySpan.of(details.getStartTime(), details.getEndTime(), asked).orElse(null);
    if (span == null) {
      return HistoryPage.failure(StatusCodes.Bad_InvalidTimestampArgument);
    }
    int most = (int) (asked == 0 ? limit : Math.min(asked, limit));
    // One more than a page tells whether there is another.
    List<Value> found =
        details.getReturnBounds()
            ? withBounds(tag, details, span, place, most + 1)
            : within(tag, span, place, most + 1);
    List<DataValue> page = new ArrayList<>();
    for (Value each : found.subList(0, Math.min(most, found.size()))) {
      if (each.afterGap() && !span.backward()) {
        page.add(lost(each));
      }
      page.add(DataValue.derivedValue(each.value(), timestamps));
      if (each.afterGap() && span.backward()) {
        page.add(lost(each));
      }
    }
    // A request with one time and a count asks for that many, not for pages.
    boolean more =
        found.size() > most
            && (asked == 0
                || asked > limit
                || !(details.getStartTime().isNull() || details.getEndTime().isNull()));
    return HistoryPage.of(
        new HistoryData(page.toArray(DataValue[]::new)),
        page.isEmpty(),
        more ? found.get(most - 1).epochNanos() : 0);
  }

  private List<Value> within(ModelVariable tag, HistorySpan span, long place, int most)
      throws IOException {
    return span.backward()
        ? backward(tag, span.from(), place == 0 ? span.to() : place, most)
        : forward(tag, Math.max(span.from(), place), place, span.to(), most);
  }

  /** Adds the value at or before the earlier time, and the one at or after the later time. */
  private List<Value> withBounds(
      ModelVariable tag, ReadRawModifiedDetails details, HistorySpan span, long place, int most)
      throws IOException {
    DateTime early = span.backward() ? details.getEndTime() : details.getStartTime();
    DateTime late = span.backward() ? details.getStartTime() : details.getEndTime();
    if (details.getStartTime().isNull()) {
      // With only an end, the read runs backwards from it.
      late = early;
      early = DateTime.NULL_VALUE;
    }
    List<Value> before =
        early.isNull() ? List.of() : backward(tag, 0, nanosOf(early) + TICK_NANOS, 1);
    // With equal times, the later bound is the next value, and not the same one again.
    long lateNanos = nanosOf(late) + (late.equals(early) ? TICK_NANOS : 0);
    List<Value> after = late.isNull() ? List.of() : forward(tag, lateNanos, 0, Long.MAX_VALUE, 1);
    var widened =
        new HistorySpan(
            before.isEmpty() ? span.from() : before.get(0).epochNanos(),
            after.isEmpty() ? span.to() : after.get(0).epochNanos() + 1,
            span.backward());
    List<Value> found = new ArrayList<>();
    if (place == 0 && (span.backward() ? after : before).isEmpty()) {
      found.add(
          noBound(
              span.backward() ? late : early, span.backward() ? widened.to() : widened.from() - 1));
    }
    found.addAll(within(tag, widened, place, most));
    if (found.size() < most && (span.backward() ? before : after).isEmpty()) {
      DateTime end = span.backward() ? early : late;
      long reached = found.isEmpty() ? place : found.get(found.size() - 1).epochNanos();
      // For an open end, the standard puts it one second beyond the last value.
      found.add(
          noBound(
              end.isNull()
                  ? new DateTime(
                      Instant.EPOCH.plusNanos(reached).plusSeconds(span.backward() ? -1 : 1))
                  : end,
              reached));
    }
    return found;
  }

  private static Value noBound(DateTime time, long place) {
    return new Value(
        place,
        false,
        new DataValue(
            Variant.NULL_VALUE, new StatusCode(StatusCodes.Bad_BoundNotFound), time, time));
  }

  private static long nanosOf(DateTime time) {
    return Recordings.epochNanos(time.getJavaInstant());
  }

  /** The last value of the page before is read again, so that a gap just after it is seen. */
  private List<Value> forward(ModelVariable tag, long from, long delivered, long to, int most)
      throws IOException {
    List<Value> found = new ArrayList<>();
    recordings.scan(
        from,
        to,
        (record, epochNanos, afterGap) ->
            epochNanos == delivered
                || (found.add(value(tag, record, epochNanos, afterGap)) && found.size() < most));
    return found;
  }

  /** Recordings are read forward, so this looks twice as far back each time until it has enough. */
  private List<Value> backward(ModelVariable tag, long from, long to, int most) throws IOException {
    Deque<Value> newest = new ArrayDeque<>();
    long end = recordings.silentSince(Math.min(to, Recordings.epochNanos(station.clock().now())));
    long start = end;
    for (long reach = 2L * most * station.settings().periodNanos();
        newest.size() < most && start > Math.max(0, from);
        reach *= 2) {
      start = Math.max(Math.max(0, from), end - reach);
      newest.clear();
      recordings.scan(
          start,
          end,
          (record, epochNanos, afterGap) -> {
            newest.addFirst(value(tag, record, epochNanos, afterGap));
            return newest.size() <= most || newest.removeLast() != null;
          });
    }
    return List.copyOf(newest);
  }

  private static Value value(
      ModelVariable tag, CycleRecord record, long epochNanos, boolean afterGap) {
    return new Value(
        epochNanos,
        afterGap,
        DataValues.of(
            tag,
            record,
            requireNonNull(tag.recorded()).test(record),
            new DateTime(Instant.EPOCH.plusNanos(epochNanos))));
  }

  private static DataValue lost(Value afterGap) {
    return new DataValue(
        Variant.NULL_VALUE,
        new StatusCode(StatusCodes.Bad_DataLost),
        new DateTime(Instant.EPOCH.plusNanos(afterGap.epochNanos() - 1000)),
        null);
  }
}
