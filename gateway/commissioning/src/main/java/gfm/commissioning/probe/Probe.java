package gfm.commissioning.probe;

import gfm.control.Bases;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.RawRead;
import gfm.cycle.device.WireLayout;
import gfm.cycle.ring.ProbeSampleBuffer;
import gfm.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a device, or listens to the daemon's reads, and reports on it. It never writes. */
public record Probe(
    String device, Profile profile, Bases bases, boolean isInverter, boolean oneRoundTrip) {
  public static final double SECONDS = 2.5;
  public static final int MOST_READS = 1500;

  /** Not a multiple of half a grid cycle, so that the phase rotation shows. */
  private static final long PACE_NANOS = 1_500_000;

  private static final double SEARCH_SECONDS = 20;
  private static final int ENOUGH_READS = 20;
  private static final double HEADROOM = 1.25;

  /**
   * Probes over a connection of its own.
   *
   * @param health the counts that the opener keeps
   * @param otherwise what else to try if the device does not answer, by the mistake it would prove
   */
  public ProbeReport run(
      PointLink.Opener opener,
      LinkHealth health,
      Map<String, PointLink.Opener> otherwise,
      Clock clock) {
    try {
      List<RawRead> reads = readPatiently(opener, health, clock);
      return withLinkFindings(
          report(new ProbeSampleBuffer.Reads(reads, List.of()), false),
          health,
          new LinkHealth().snapshot());
    } catch (LinkException e) {
      long since = clock.nanos();
      boolean deviceIsThere = e.isBusy() && !e.isFromGateway();
      // Nothing else is worth trying on a device that is only busy, or cannot even be connected to.
      Optional<String> mistake =
          otherwise.entrySet().stream()
              .takeWhile(
                  next ->
                      e.kind() != LinkException.Kind.BROKEN
                          && !deviceIsThere
                          && (clock.nanos() - since) * 1e-9 < SEARCH_SECONDS)
              .filter(next -> makesSense(next.getValue(), clock))
              .map(Map.Entry::getKey)
              .findFirst();
      String failure = "Nothing could be read: " + e.getMessage() + ".";
      return (mistake.isPresent()
              ? ProbeReport.silent(device, List.of(mistake.get()), List.of(failure))
              : ProbeReport.silent(device, List.of(failure), List.of()))
          .with(List.of(), health.remarks());
    }
  }

  /** Probes through a running daemon's own reads. */
  public ProbeReport listen(ProbeSampleBuffer buffer, LinkHealth health, Clock clock) {
    LinkHealth.Snapshot before = health.snapshot();
    ProbeSampleBuffer.Reads caught = buffer.listen(clock, SECONDS, MOST_READS);
    return !caught.reads().isEmpty()
        ? withLinkFindings(report(caught, true), health, before)
        : ProbeReport.silent(
            device,
            List.of("Nothing could be read: " + health.lastError() + "."),
            List.of("With the daemon stopped, the probe can try other unit ids and addresses."));
  }

  /** Adds what the link has worked around, and the requests that failed since the snapshot. */
  private static ProbeReport withLinkFindings(
      ProbeReport report, LinkHealth health, LinkHealth.Snapshot before) {
    LinkHealth.Snapshot now = health.snapshot();
    List<String> notes = new ArrayList<>(now.remarks());
    List<String> mistakes = new ArrayList<>();
    long busy = now.busyReplies() - before.busyReplies();
    if (busy > 0) {
      notes.add(
          "Busy replies (exception 5, 6, 10 or 11): " + busy + ". Such requests are sent again.");
    }
    long failed =
        IntStream.range(0, now.errors().size())
            .mapToLong(i -> now.errors().get(i) - before.errors().get(i))
            .sum();
    if (failed > 0) {
      (failed > report.reads() / 2 ? mistakes : notes)
          .add("Failed requests: " + failed + ". The last: " + now.lastError() + ".");
    }
    return report.with(mistakes, notes);
  }

  /** One late reply, or a device that is busy for a moment, must not be blamed on the profile. */
  private static List<RawRead> readPatiently(
      PointLink.Opener opener, LinkHealth health, Clock clock) throws LinkException {
    long since = clock.nanos();
    for (int attempt = 1; ; attempt++) {
      try {
        return read(opener, health, clock, MOST_READS);
      } catch (LinkException e) {
        if (!(e.isBusy()
            ? (clock.nanos() - since) * 1e-9 < SECONDS
            : e.endsConnection() && attempt == 1)) {
          throw e;
        }
        health.count(e);
      }
    }
  }

  /** Whether this other way to reach the device gives values that could be right. */
  public boolean makesSense(PointLink.Opener opener, Clock clock) {
    try {
      List<RawRead> reads = read(opener, new LinkHealth(), clock, 20);
      return !isInverter || Readings.of(profile, bases, reads).makeSense();
    } catch (LinkException e) {
      return false;
    }
  }

  private static List<RawRead> read(
      PointLink.Opener opener, LinkHealth health, Clock clock, int most) throws LinkException {
    List<RawRead> reads = new ArrayList<>();
    try (PointLink link = opener.open()) {
      double[] raw = new double[Point.ALL.size()];
      WireLayout layout = link.layout();
      double[] wire = new double[WireLayout.MOST_VALUES];
      int failures = 0;
      for (long since = clock.nanos();
          reads.size() < most && (reads.size() < 3 || (clock.nanos() - since) * 1e-9 < SECONDS);
          clock.pause(PACE_NANOS)) {
        long before = clock.nanos();
        try {
          link.read(raw);
          long roundTrip = clock.nanos() - before;
          link.copyWire(wire);
          reads.add(new RawRead(before + roundTrip / 2, roundTrip, raw, layout.image(wire)));
        } catch (LinkException e) {
          if (e.endsConnection() && reads.size() >= ENOUGH_READS) {
            health.count(e);
            break;
          }
          if (e.endsConnection() || ++failures > reads.size()) {
            throw e;
          }
          health.count(e);
        }
      }
    }
    return reads;
  }

  private ProbeReport report(ProbeSampleBuffer.Reads caught, boolean throughDaemon) {
    List<RawRead> reads = caught.reads();
    RawRead last = reads.get(reads.size() - 1);
    double[] trips =
        reads.stream().mapToDouble(read -> read.roundTripNanos() * 1e-9).sorted().toArray();
    double p99 = trips[(int) (0.99 * (trips.length - 1))];
    List<RawRead> fresh =
        IntStream.range(1, reads.size())
            .filter(i -> differ(reads.get(i - 1), reads.get(i)))
            .mapToObj(reads::get)
            .toList();
    double refresh =
        fresh.size() < 2
            ? Double.NaN
            : (fresh.get(fresh.size() - 1).nanos() - fresh.get(0).nanos())
                * 1e-9
                / (fresh.size() - 1);
    boolean everyRead = fresh.size() >= 0.98 * (reads.size() - 1);
    // A write is taken to cost what a read does.
    int writes =
        !profile.capabilities().writes() || oneRoundTrip ? 0 : profile.has(Point.COMMIT) ? 2 : 1;
    double shortest = HEADROOM * p99 * (1 + writes);
    Diagnosis diagnosis = new Diagnosis(profile, bases);
    if (isInverter) {
      diagnosis.examine(
          reads, throughDaemon ? caught.loaded() : reads, throughDaemon, fresh.isEmpty());
    } else {
      diagnosis.examineGrid(reads);
    }
    return new ProbeReport(
        device,
        profile.points().keySet().stream().map(point -> row(point, last)).toList(),
        reads.size(),
        trips[trips.length / 2],
        p99,
        trips[trips.length - 1],
        refresh,
        everyRead,
        everyRead || Double.isNaN(refresh) ? shortest : Math.max(shortest, refresh),
        diagnosis.mistakes,
        diagnosis.notes);
  }

  private boolean differ(RawRead a, RawRead b) {
    return profile.points().keySet().stream()
        .anyMatch(
            point ->
                !point.isWritten()
                    && !a.raw().get(point.ordinal()).equals(b.raw().get(point.ordinal())));
  }

  private ProbeReport.Row row(Point point, RawRead read) {
    double raw = read.raw().get(point.ordinal());
    double value =
        point.kind() == Point.Kind.FLAG && !profile.scaling(point).isMissing(raw)
            ? (profile.scaling(point).isSet(raw) ? 1 : 0)
            : profile.scaling(point).value(raw);
    return new ProbeReport.Row(
        point.key(),
        read.image().address(point),
        read.image().content(point),
        point.isWritten() ? Double.NaN : value,
        PointSeries.unit(point));
  }
}
