package gfm.opcua;

import static java.util.Objects.requireNonNull;

import gfm.cycle.record.CycleRecord;
import gfm.station.Journal;
import gfm.station.Recordings;
import gfm.station.Station;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.jspecify.annotations.Nullable;

/**
 * HistoryRead: raw values from the recordings and events from the journal. A continuation point is
 * just the place to go on from, so the server keeps nothing between two requests.
 */
final class History {
  private static final int MOST_AT_ONCE = 2;

  /** A request's times in nanoseconds, from the earlier up to but not including the later. */
  private record Span(long from, long to, boolean backward) {
    /** The start is included and the end is not, whichever way the request runs. */
    static Optional<Span> of(DateTime start, DateTime end, long most) {
      if ((start.isNull() ? 0 : 1) + (end.isNull() ? 0 : 1) + (most == 0 ? 0 : 1) < 2) {
        return Optional.empty();
      }
      long first = Recordings.epochNanos(start.getJavaInstant());
      long last = Recordings.epochNanos(end.getJavaInstant());
      int tick = 100;
      return Optional.of(
          start.isNull()
              ? new Span(0, last + tick, true)
              : end.isNull()
                  ? new Span(first, Long.MAX_VALUE, false)
                  : first <= last
                      ? new Span(first, Math.max(last, first + tick), false)
                      : new Span(last + tick, first + tick, true));
    }
  }

  private record Value(long epochNanos, boolean afterGap, DataValue value) {}

  private final Recordings recordings;
  private final Station station;
  private final EventSender events;
  private final Semaphore readers = new Semaphore(MOST_AT_ONCE);

  History(Recordings recordings, Station station, EventSender events) {
    this.recordings = recordings;
    this.station = station;
    this.events = events;
  }

  List<HistoryReadResult> read(
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      List<HistoryReadValueId> ids,
      Function<NodeId, @Nullable ModelVariable> tags) {
    if (ids.size() > ServerLimits.HISTORY_NODES || !admit()) {
      return Collections.nCopies(
          ids.size(),
          failure(
              ids.size() > ServerLimits.HISTORY_NODES
                  ? StatusCodes.Bad_TooManyOperations
                  : StatusCodes.Bad_ResourceUnavailable));
    }
    try {
      List<HistoryReadResult> results = new ArrayList<>();
      for (HistoryReadValueId id : ids) {
        ModelVariable tag = tags.apply(id.getNodeId());
        int length = id.getContinuationPoint().length();
        if (length != 0 && length != Long.BYTES) {
          results.add(failure(StatusCodes.Bad_ContinuationPointInvalid));
        } else if (details instanceof ReadRawModifiedDetails raw
            && !raw.getIsReadModified()
            && tag != null
            && tag.recorded() != null) {
          results.add(
              values(tag, raw, timestamps, placeOf(id), ServerLimits.HISTORY_VALUES / ids.size()));
        } else if (details instanceof ReadEventDetails past
            && id.getNodeId().equals(events.conditions().source())) {
          results.add(events(past, placeOf(id), ServerLimits.HISTORY_EVENTS / ids.size()));
        } else {
          results.add(failure(StatusCodes.Bad_HistoryOperationUnsupported));
        }
      }
      return results;
    } catch (IOException e) {
      return Collections.nCopies(ids.size(), failure(StatusCodes.Bad_DataUnavailable));
    } finally {
      readers.release();
    }
  }

  /** A few may wait their turn, but never so many that they take the threads a stop needs. */
  private boolean admit() {
    try {
      return readers.getQueueLength() < 4 * MOST_AT_ONCE
          && readers.tryAcquire(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private HistoryReadResult values(
      ModelVariable tag,
      ReadRawModifiedDetails details,
      TimestampsToReturn timestamps,
      long place,
      int limit)
      throws IOException {
    long asked = details.getNumValuesPerNode().longValue();
    Span span = Span.of(details.getStartTime(), details.getEndTime(), asked).orElse(null);
    if (span == null) {
      return failure(StatusCodes.Bad_InvalidTimestampArgument);
    }
    int most = (int) (asked == 0 ? limit : Math.min(asked, limit));
    // One more than a page tells whether there is another.
    List<Value> found =
        span.backward()
            ? backward(tag, span.from(), place == 0 ? span.to() : place, most + 1)
            : forward(tag, Math.max(span.from(), place), place, span.to(), most + 1);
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
    return result(
        new HistoryData(page.toArray(DataValue[]::new)),
        page.isEmpty(),
        more ? found.get(most - 1).epochNanos() : 0);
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
    long end = Math.min(to, Recordings.epochNanos(station.clock().now()));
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

  private HistoryReadResult events(ReadEventDetails details, long place, int limit)
      throws IOException {
    long asked = details.getNumValuesPerNode().longValue();
    Span span = Span.of(details.getStartTime(), details.getEndTime(), asked).orElse(null);
    SimpleAttributeOperand[] fields = details.getFilter().getSelectClauses();
    if (span == null || fields == null || fields.length > 200) {
      return failure(
          span == null
              ? StatusCodes.Bad_InvalidTimestampArgument
              : StatusCodes.Bad_EventFilterInvalid);
    }
    int most = (int) (asked == 0 ? limit : Math.min(asked, limit));
    List<Journal.Numbered> entries =
        station
            .journal()
            .entries(
                new Journal.Query(
                    Instant.EPOCH.plusNanos(span.from()),
                    Instant.EPOCH.plusNanos(span.to()),
                    Set.of(),
                    "",
                    span.backward(),
                    place,
                    most + 1));
    List<HistoryEventFieldList> page = new ArrayList<>();
    AtomicBoolean filterIsGood = new AtomicBoolean(true);
    entries.stream()
        .limit(most)
        .forEach(
            each ->
                events.with(
                    each.entry(),
                    node -> {
                      try {
                        if (EventContentFilter.evaluate(
                            events.filterContext(), details.getFilter().getWhereClause(), node)) {
                          page.add(
                              new HistoryEventFieldList(
                                  EventContentFilter.select(events.filterContext(), fields, node)));
                        }
                      } catch (UaException e) {
                        filterIsGood.set(false);
                      }
                    }));
    return !filterIsGood.get()
        ? failure(StatusCodes.Bad_EventFilterInvalid)
        : result(
            new HistoryEvent(page.toArray(HistoryEventFieldList[]::new)),
            page.isEmpty(),
            entries.size() > most ? entries.get(most - 1).number() : 0);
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

  private static long placeOf(HistoryReadValueId id) {
    return id.getContinuationPoint().length() == 0
        ? 0
        : ByteBuffer.wrap(id.getContinuationPoint().bytesOrEmpty()).getLong();
  }

  private HistoryReadResult result(UaStructuredType data, boolean empty, long place) {
    return new HistoryReadResult(
        empty && place == 0 ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
        place == 0
            ? ByteString.NULL_VALUE
            : ByteString.of(ByteBuffer.allocate(Long.BYTES).putLong(place).array()),
        ExtensionObject.encode(
            events.filterContext().getServer().getStaticEncodingContext(), data));
  }

  private static HistoryReadResult failure(long code) {
    return new HistoryReadResult(new StatusCode(code), ByteString.NULL_VALUE, null);
  }
}
