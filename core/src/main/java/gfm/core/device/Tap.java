package gfm.core.device;

import gfm.core.Clock;
import gfm.core.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Lets a probe see the control thread's reads, so that it needs no connection of its own. It also
 * keeps the last reads with current in them: a reversed sensor often shows only just before a trip.
 */
public final class Tap {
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

  private record Request(int most, Queue<Read> reads, Queue<Read> loaded, AtomicInteger count) {}

  private final double[][] loadedRaw = new double[LOADED_READS][Point.ALL.size()];
  private final long[] loadedNanos = new long[LOADED_READS];
  private long loadedCount;
  private volatile @Nullable Request request;

  /** Collects reads for this long, or until there are this many. */
  public synchronized Catch listen(Clock clock, double seconds, int most) {
    var wanted =
        new Request(
            most,
            new ConcurrentLinkedQueue<>(),
            new ConcurrentLinkedQueue<>(),
            new AtomicInteger());
    request = wanted;
    long since = clock.nanos();
    while ((clock.nanos() - since) * 1e-9 < seconds && wanted.count().get() < most) {
      clock.pause(20_000_000);
    }
    request = null;
    return new Catch(List.copyOf(wanted.reads()), List.copyOf(wanted.loaded()));
  }

  /** On the control thread. It allocates only while a probe listens. */
  void offer(Sample sample, double[] raw, PointLink link) {
    if (sample.current > LOADED_PU && sample.reply == Sample.Reply.FRESH) {
      int slot = (int) (loadedCount++ % LOADED_READS);
      System.arraycopy(raw, 0, loadedRaw[slot], 0, raw.length);
      loadedNanos[slot] = sample.nanos;
    }
    Request wanted = request;
    if (wanted == null || wanted.count().get() >= wanted.most()) {
      return;
    }
    WireImage image = link.image();
    if (wanted.count().getAndIncrement() == 0) {
      for (long i = Math.max(0, loadedCount - LOADED_READS); i < loadedCount; i++) {
        wanted
            .loaded()
            .add(
                new Read(
                    loadedNanos[(int) (i % LOADED_READS)],
                    0,
                    loadedRaw[(int) (i % LOADED_READS)],
                    image));
      }
    }
    wanted.reads().add(new Read(sample.nanos, sample.roundTripNanos, raw, image));
  }
}
