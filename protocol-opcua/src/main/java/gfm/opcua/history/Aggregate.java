package gfm.opcua.history;

import gfm.cycle.record.Signal;
import gfm.station.IntervalSummaries;
import gfm.station.SignalSummary;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** The aggregates of the standard's Part 13 that the history offers. */
@SuppressWarnings("ImmutableEnumChecker") // A NodeId is immutable, but is not marked so.
public enum Aggregate {
  AVERAGE(NodeIds.AggregateFunction_Average),
  MINIMUM(NodeIds.AggregateFunction_Minimum),
  MAXIMUM(NodeIds.AggregateFunction_Maximum),
  INTERPOLATIVE(NodeIds.AggregateFunction_Interpolative);

  // The bits of a status code that say how a historical value was made.
  private static final long CALCULATED = 0x401;
  private static final long INTERPOLATED = 0x402;
  private static final long PARTIAL = 0x404;

  private static final Result NO_DATA = new Result(Double.NaN, StatusCodes.Bad_NoData);

  /** The value is NaN if the status is bad. */
  record Result(double value, long status) {}

  public final NodeId id;

  Aggregate(NodeId id) {
    this.id = id;
  }

  static Optional<Aggregate> of(NodeId id) {
    return Stream.of(values()).filter(each -> each.id.equals(id)).findFirst();
  }

  /**
   * For any but the interpolation. The percentages are the least shares of good values for Good,
   * and of bad ones for Bad.
   */
  Result over(SignalSummary values, boolean partial, int percentGood, int percentBad) {
    if (values.good() == 0) {
      return NO_DATA;
    }
    long all = values.good() + values.bad();
    if (this == AVERAGE
        && values.bad() > 0
        && 100 * values.good() < percentGood * all
        && 100 * values.bad() >= percentBad * all) {
      return new Result(Double.NaN, StatusCode.BAD.value());
    }
    boolean good = this == AVERAGE ? 100 * values.good() >= percentGood * all : values.bad() == 0;
    return new Result(
        this == AVERAGE ? values.mean() : this == MINIMUM ? values.minimum() : values.maximum(),
        (good ? 0 : StatusCodes.Uncertain_DataSubNormal)
            | CALCULATED
            | (partial && this != AVERAGE ? PARTIAL : 0));
  }

  /**
   * The value at an edge, on the line between the good values on either side. Past the last of
   * them, that one is held.
   */
  static Result atEdge(IntervalSummaries all, Signal signal, int edge, long periodNanos) {
    int early = edge - 1;
    while (early >= 0 && all.of(early, signal).good() == 0) {
      early--;
    }
    int late = edge;
    while (late < all.size() && all.of(late, signal).good() == 0) {
      late++;
    }
    long time = all.edge(edge);
    if (late < all.size() && all.of(late, signal).firstEpochNanos() == time) {
      return new Result(all.of(late, signal).first(), 0);
    }
    if (early < 0) {
      return NO_DATA;
    }
    SignalSummary before = all.of(early, signal);
    if (late == all.size()) {
      return new Result(before.last(), StatusCodes.Uncertain_DataSubNormal | INTERPOLATED);
    }
    SignalSummary after = all.of(late, signal);
    long apartNanos = after.firstEpochNanos() - before.lastEpochNanos();
    boolean overBadValues =
        2 * apartNanos > 3 * periodNanos
            && IntStream.rangeClosed(early, late).anyMatch(i -> all.of(i, signal).bad() > 0);
    // v(t) = v₀ + (v₁ − v₀) (t − t₀) / (t₁ − t₀)
    return new Result(
        before.last()
            + (after.first() - before.last())
                * (double) (time - before.lastEpochNanos())
                / (double) apartNanos,
        (overBadValues ? StatusCodes.Uncertain_DataSubNormal : 0) | INTERPOLATED);
  }
}
