package gfm.gateway;

import gfm.commissioning.probe.ProbeReport;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import gfm.support.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the sender's pace and the faulty packets to a probe's report. It is the probe's clock: a
 * probe pauses only while it listens, so the first and the last pause bound that time.
 */
final class PacketFindings implements Clock {
  private record Mark(long nanos, List<Long> counts) {}

  private final ToLongFunction<Kind> counts;
  private final Clock clock;
  private @Nullable Mark first;
  private @Nullable Mark last;

  private PacketFindings(ToLongFunction<Kind> counts, Clock clock) {
    this.counts = counts;
    this.clock = clock;
  }

  /** Runs the probe. For a device without packets, its report stays as it is. */
  static ProbeReport around(
      Function<Clock, ProbeReport> probe, ToLongFunction<Kind> counts, Clock clock) {
    var findings = new PacketFindings(counts, clock);
    return findings.addTo(probe.apply(findings));
  }

  private ProbeReport addTo(ProbeReport report) {
    Mark from = first;
    Mark to = last;
    if (from == null || to == null || report.reads() == 0) {
      return report;
    }
    ToLongFunction<Kind> added =
        kind -> to.counts().get(kind.ordinal()) - from.counts().get(kind.ordinal());
    long good = added.applyAsLong(Kind.GOOD);
    if (good == 0) {
      return report;
    }
    double intervalSeconds =
        (to.nanos() - from.nanos()) * 1e-9 / (double) (good + added.applyAsLong(Kind.LOST));
    String faults = PacketCounts.describeFaults(added);
    return new ProbeReport(
        report.device(),
        report.points(),
        report.reads(),
        report.roundTripP50Seconds(),
        report.roundTripP99Seconds(),
        report.roundTripMaxSeconds(),
        intervalSeconds,
        false,
        intervalSeconds,
        report.mistakes(),
        Stream.concat(
                report.notes().stream(),
                Stream.of(
                    "Packets: "
                        + good
                        + " good, "
                        + (faults.isEmpty() ? "none faulty" : faults)
                        + "."))
            .toList());
  }

  @Override
  public void pause(long nanos) {
    last = new Mark(clock.nanos(), Kind.ALL.stream().map(counts::applyAsLong).toList());
    first = first == null ? last : first;
    clock.pause(nanos);
  }

  @Override
  public long nanos() {
    return clock.nanos();
  }

  @Override
  public Instant instantOf(long nanos) {
    return clock.instantOf(nanos);
  }
}
