package gfm.cycle.ring;

import gfm.cycle.device.Point;
import gfm.cycle.device.RawRead;
import gfm.cycle.device.WireImage;
import gfm.cycle.device.WireLayout;
import gfm.support.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Lets a probe see the control thread's reads, so that it needs no connection of its own. It also
 * keeps the last reads with current in them: a reversed sensor often shows only just before a trip.
 */
public final class ProbeSampleBuffer {
  private static final int LOADED_READS = 512;
  private static final long POLL_NANOS = 20_000_000;

  /** What a probe gets: consecutive reads, and the last ones with current, oldest first. */
  public record Reads(List<RawRead> reads, List<RawRead> loaded) {}

  @SuppressWarnings("ArrayRecordComponent") // Private copies, never compared.
  private record Numbers(long nanos, long roundTripNanos, double[] raw, double[] wire) {}

  private final SharedMemory shared;
  private final Message message = new Message(RawReadWriter.MESSAGE_WORDS);
  private final Object oneProbe = new Object();
  private final Deque<Numbers> loaded = new ArrayDeque<>();
  private final List<Numbers> heard = new ArrayList<>();
  private int wanted;
  private volatile WireLayout layout = new WireLayout.Addresses(Map.of());

  public ProbeSampleBuffer(SharedMemory shared) {
    this.shared = shared;
  }

  /** Says how the link that has just connected lays out its reads. */
  public void setLayout(WireLayout connected) {
    layout = connected;
  }

  /** Takes the waiting reads. Call it as often as the records are read. */
  public synchronized void poll() {
    message.receiveAll(shared.reads, this::keep);
  }

  private void keep(Message in) {
    boolean probing = in.getBoolean();
    boolean hasCurrent = in.getBoolean();
    var read =
        new Numbers(
            in.getLong(), in.getLong(), values(in, Point.ALL.size()), values(in, in.getLong()));
    if (probing && heard.size() < wanted) {
      heard.add(read);
    }
    if (hasCurrent) {
      loaded.addLast(read);
    }
    if (loaded.size() > LOADED_READS) {
      loaded.removeFirst();
    }
  }

  private static double[] values(Message in, long count) {
    double[] values = new double[(int) count];
    Arrays.setAll(values, i -> in.getDouble());
    return values;
  }

  /** Collects reads for this long, or until there are this many. */
  public Reads listen(Clock clock, double seconds, int most) {
    synchronized (oneProbe) {
      List<Numbers> before = begin(most);
      for (long since = clock.nanos(); (clock.nanos() - since) * 1e-9 < seconds && !isFull(); ) {
        clock.pause(POLL_NANOS);
      }
      List<RawRead> reads =
          end().stream().map(each -> read(each, layout.image(each.wire()))).toList();
      // Just after a start, the current begins to flow only while the probe listens.
      List<Numbers> withCurrent = before.size() == LOADED_READS ? before : loadedSoFar();
      return reads.isEmpty()
          ? new Reads(reads, reads)
          : new Reads(
              reads, withCurrent.stream().map(each -> read(each, reads.get(0).image())).toList());
    }
  }

  private synchronized List<Numbers> begin(int most) {
    wanted = most;
    shared.status().words.putLongVolatile(CycleStatus.PROBING, 1);
    return loadedSoFar();
  }

  private synchronized List<Numbers> loadedSoFar() {
    return List.copyOf(loaded);
  }

  private synchronized boolean isFull() {
    return heard.size() == wanted;
  }

  private synchronized List<Numbers> end() {
    shared.status().words.putLongVolatile(CycleStatus.PROBING, 0);
    List<Numbers> all = List.copyOf(heard);
    heard.clear();
    wanted = 0;
    return all;
  }

  private static RawRead read(Numbers numbers, WireImage image) {
    return new RawRead(numbers.nanos(), numbers.roundTripNanos(), numbers.raw(), image);
  }
}
