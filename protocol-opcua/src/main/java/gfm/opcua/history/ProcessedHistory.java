package gfm.opcua.history;

import gfm.cycle.record.Signal;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.session.ServerLimits;
import gfm.station.IntervalSummaries;
import gfm.station.Recordings;
import gfm.station.SignalSummary;
import gfm.station.Station;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.jspecify.annotations.Nullable;

/** One request for aggregates over intervals. Its nodes share one pass over the recordings. */
final class ProcessedHistory {
  /**
   * Bounding values are looked for this far outside the request, or one interval if that is longer.
   */
  private static final long LEAST_MARGIN_NANOS = 2_000_000_000;

  private static final long SHORTEST_INTERVAL_NANOS = 100;

  private final Recordings recordings;
  private final Station station;
  private final ReadProcessedDetails details;
  private final long startNanos;
  private final long lengthNanos;
  private final long intervalNanos;
  private final int direction;
  private final int pageSize;
  private @Nullable IntervalSummaries summaries;
  private long summariesPlace;

  ProcessedHistory(
      Recordings recordings, Station station, ReadProcessedDetails details, int mostValues) {
    this.recordings = recordings;
    this.station = station;
    this.details = details;
    startNanos = nanosOf(details.getStartTime());
    long endNanos = nanosOf(details.getEndTime());
    direction = Long.signum(endNanos - startNanos);
    lengthNanos = Math.abs(endNanos - startNanos);
    double millis = details.getProcessingInterval();
    intervalNanos = millis == 0 ? lengthNanos : Math.min(lengthNanos, Math.round(millis * 1e6));
    pageSize = Math.min(mostValues, ServerLimits.HISTORY_INTERVALS);
  }

  /** The place is the number of intervals that earlier pages held. */
  HistoryPage read(ModelVariable tag, NodeId function, TimestampsToReturn timestamps, long place)
      throws IOException {
    Aggregate aggregate = Aggregate.of(function).orElse(null);
    Signal signal =
        Signal.ALL.stream()
            .filter(
                each ->
                    tag.path().equals(each.path())
                        || tag.path().equals("Telemetry.SI." + each.shortName()))
            .findFirst()
            .orElse(null);
    if (aggregate == null || signal == null) {
      return HistoryPage.failure(
          aggregate == null
              ? StatusCodes.Bad_AggregateNotSupported
              : StatusCodes.Bad_AggregateInvalidInputs);
    }
    long fault = fault(place);
    if (fault != 0) {
      return HistoryPage.failure(fault);
    }
    double scale =
        tag.path().equals(signal.path()) ? 1 : signal.siUnit().base(station.settings().bases());
    int count = (int) Math.min(pageSize, intervals() - place);
    IntervalSummaries all = summarise(place, count);
    DataValue[] page = new DataValue[count];
    for (int i = 0; i < count; i++) {
      // The first and the last of the summaries are the margins.
      int interval = direction > 0 ? 1 + i : count - i;
      int edge = direction > 0 ? interval : interval + 1;
      Aggregate.Result result =
          aggregate == Aggregate.INTERPOLATIVE
              ? Aggregate.atEdge(all, signal, edge, station.settings().periodNanos())
              : aggregate.over(
                  all.of(interval, signal),
                  isPartial(all, interval, signal),
                  percent(AggregateConfiguration::getPercentDataGood),
                  percent(AggregateConfiguration::getPercentDataBad));
      DateTime time = new DateTime(Instant.EPOCH.plusNanos(all.edge(edge)));
      page[i] =
          DataValue.derivedValue(
              new DataValue(
                  Double.isNaN(result.value())
                      ? Variant.NULL_VALUE
                      : Variant.ofDouble(scale * result.value()),
                  new StatusCode(result.status()),
                  time,
                  time),
              timestamps);
    }
    return HistoryPage.of(
        new HistoryData(page), false, place + count < intervals() ? place + count : 0);
  }

  private long fault(long place) {
    if (details.getStartTime().isNull() || details.getEndTime().isNull()) {
      return StatusCodes.Bad_InvalidTimestampArgument;
    }
    if (intervalNanos < SHORTEST_INTERVAL_NANOS) {
      return StatusCodes.Bad_InvalidArgument;
    }
    int good = percent(AggregateConfiguration::getPercentDataGood);
    int bad = percent(AggregateConfiguration::getPercentDataBad);
    if (good > 100 || bad > 100 || good + bad < 100) {
      return StatusCodes.Bad_AggregateInvalidInputs;
    }
    if (isConfigured() && details.getAggregateConfiguration().getUseSlopedExtrapolation()) {
      return StatusCodes.Bad_AggregateConfigurationRejected;
    }
    return place < 0 || place >= intervals() ? StatusCodes.Bad_ContinuationPointInvalid : 0;
  }

  private long intervals() {
    return (lengthNanos + intervalNanos - 1) / intervalNanos;
  }

  private IntervalSummaries summarise(long place, int count) throws IOException {
    if (summaries == null || summariesPlace != place) {
      long[] inner =
          LongStream.rangeClosed(place, place + count)
              .map(i -> startNanos + direction * Math.min(lengthNanos, i * intervalNanos))
              .sorted()
              .toArray();
      long margin = Math.max(LEAST_MARGIN_NANOS, intervalNanos);
      summaries =
          new IntervalSummaries(
              LongStream.concat(
                      LongStream.of(inner), LongStream.of(inner[0] - margin, inner[count] + margin))
                  .sorted()
                  .toArray());
      summariesPlace = place;
      recordings.summarise(summaries);
    }
    return summaries;
  }

  /** Whether the request or the data ends within the interval. */
  private boolean isPartial(IntervalSummaries all, int interval, Signal signal) {
    SignalSummary values = all.of(interval, signal);
    long slackNanos = 2 * station.settings().periodNanos();
    return all.edge(interval + 1) - all.edge(interval) < intervalNanos
        || (all.of(interval - 1, signal).good() == 0
            && values.firstEpochNanos() > all.edge(interval) + slackNanos)
        || (all.of(interval + 1, signal).good() == 0
            && values.lastEpochNanos() < all.edge(interval + 1) - slackNanos);
  }

  private boolean isConfigured() {
    return !details.getAggregateConfiguration().getUseServerCapabilitiesDefaults();
  }

  private int percent(Function<AggregateConfiguration, UByte> which) {
    return isConfigured() ? which.apply(details.getAggregateConfiguration()).intValue() : 100;
  }

  /** Within 1970 and 2100, so that no sum of times overflows. */
  private static long nanosOf(DateTime time) {
    return Math.max(
        0, Math.min(4_102_444_800_000_000_000L, Recordings.epochNanos(time.getJavaInstant())));
  }
}
