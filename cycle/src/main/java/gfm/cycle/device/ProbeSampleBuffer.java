package gfm.cycle.device;

import gfm.cycle.record.Sample;
import gfm.support.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a probe see the control thread's reads, so that it needs no connection of its own. It also
 * keeps the last reads with current in them: a reversed sensor often shows only just before a trip.
 */
public final class ProbeSampleBuffer {
  private static final int LOADED_READS = 512;
  private static final double LOADED_PU = 0.03;

  /** One read. The raw numbers of written points are those of the write before it. */
  public record Read(long nanos, long roundTripNanos, List<Double> raw, WireImage image) {
    public Read(long nanos, long roundTripNanos, double[] raw, WireImage image) {
      this(nanos, roundTripNanos, Arrays.stream(raw).boxed().toList(), image);
    }

    public double[] numbers() {
      return raw.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** What a probe gets: consecutive reads, and the last ones with current, oldest first. */
  public record Catch(List<Read> reads, List<Read> loaded) {}

  /** The newest reads, in arrays that are made beforehand. */
  private static final class Ring {
    final double[][] raw;
    final long[] nanos;
    final long[] roundTripNanos;
    volatile long count;

    Ring(int size) {
      raw = new double[size][Point.ALL.size()];
      nanos = new long[size];
      roundTripNanos = new long[size];
    }

    void add(long sampleNanos, long tripNanos, double[] values) {
      long next = count;
      int slot = (int) (next % raw.length);
      System.arraycopy(values, 0, raw[slot], 0, values.length);
      nanos[slot] = sampleNanos;
      roundTripNanos[slot] = tripNanos;
      count = next + 1;
    }

    void copyInto(Ring other) {
      for (long i = Math.max(0, count - raw.length); i < count; i++) {
        int slot = (int) (i % raw.length);
        other.add(nanos[slot], roundTripNanos[slot], raw[slot]);
      }
    }

    /** For a ring that has not wrapped. */
    List<Read> reads(IntFunction<WireImage> images) {
      return IntStream.range(0, (int) count)
          .mapToObj(i -> new Read(nanos[i], roundTripNanos[i], raw[i], images.apply(i)))
          .toList();
    }
  }

  /** The probe's thread makes all the room, so that the control thread only copies. */
  private record Request(PointLink link, WireLog log, Ring reads, Ring loaded) {}

  private final Ring loaded = new Ring(LOADED_READS);
  private volatile @Nullable PointLink lastLink;
  private volatile @Nullable Request request;

  /** Collects the reads of one connection for this long, or until there are this many. */
  public synchronized Catch listen(Clock clock, double seconds, int most) {
    Request wanted = null;
    long since = clock.nanos();
    while ((clock.nanos() - since) * 1e-9 < seconds && count(wanted) < most) {
      PointLink link = lastLink;
      if (link != null && count(wanted) == 0 && (wanted == null || !link.equals(wanted.link()))) {
        wanted = new Request(link, link.log(most), new Ring(most), new Ring(LOADED_READS));
        request = wanted;
      }
      clock.pause(20_000_000);
    }
    request = null;
    if (wanted == null || count(wanted) == 0) {
      return new Catch(List.of(), List.of());
    }
    WireImage first = wanted.log().image(0);
    return new Catch(wanted.reads().reads(wanted.log()::image), wanted.loaded().reads(i -> first));
  }

  private static long count(@Nullable Request wanted) {
    return wanted == null ? 0 : wanted.reads().count;
  }

  /** On the control thread. */
  void offer(Sample sample, double[] raw, PointLink link) {
    lastLink = link;
    if (sample.current > LOADED_PU && sample.reply == Sample.Reply.FRESH) {
      loaded.add(sample.nanos, 0, raw);
    }
    Request wanted = request;
    if (wanted == null
        || !link.equals(wanted.link())
        || count(wanted) == wanted.reads().raw.length) {
      return;
    }
    if (count(wanted) == 0) {
      loaded.copyInto(wanted.loaded());
    }
    wanted.log().keep((int) count(wanted));
    wanted.reads().add(sample.nanos, sample.roundTripNanos, raw);
  }
}
