package gfm.opcua.history;

import gfm.opcua.event.EventSender;
import gfm.station.Station;
import gfm.station.audit.Journal;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;

/** Past events, from the journal. */
final class EventHistory {
  private final Station station;
  private final EventSender events;

  EventHistory(Station station, EventSender events) {
    this.station = station;
    this.events = events;
  }

  HistoryPage read(ReadEventDetails details, long place, int limit) throws IOException {
    long asked = details.getNumValuesPerNode().longValue();
    HistorySpan span =
        HistorySpan.of(details.getStartTime(), details.getEndTime(), asked).orElse(null);
    SimpleAttributeOperand[] fields = details.getFilter().getSelectClauses();
    if (span == null || fields == null || fields.length > 200) {
      return HistoryPage.failure(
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
        ? HistoryPage.failure(StatusCodes.Bad_EventFilterInvalid)
        : HistoryPage.of(
            new HistoryEvent(page.toArray(HistoryEventFieldList[]::new)),
            page.isEmpty(),
            entries.size() > most ? entries.get(most - 1).number() : 0);
  }
}
