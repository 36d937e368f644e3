package gfm.realtime.host;

import com.sun.jna.LastErrorException;
import java.io.File;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Gives one thread a processor that the rest of the process stays off. The JVM spins on some of its
 * locks, and a real-time thread that has displaced a lock's holder would spin for 100 ms or more.
 */
final class OwnProcessor {
  private static final int MASK_WORDS = 16;
  private static final long MASK_BYTES = (long) MASK_WORDS * Long.BYTES;

  private OwnProcessor() {}

  /** For the calling thread. Threads that start later inherit their parents' processors. */
  static int take(Libc c, int processor) {
    long[] allowed = new long[MASK_WORDS];
    c.schedGetaffinity(0, MASK_BYTES, allowed);
    BitSet own = new BitSet();
    own.set(processor);
    confine(c, 0, own); // Fails, before anything has changed, if there is no such processor.
    BitSet others = BitSet.valueOf(allowed);
    others.clear(processor);
    // Twice, for a thread that was being started meanwhile.
    for (int pass = 0; pass < 2 && !others.isEmpty(); pass++) {
      for (String thread :
          Objects.requireNonNullElse(new File("/proc/self/task").list(), new String[0])) {
        confineIfAlive(c, Integer.parseInt(thread), others);
      }
    }
    return confine(c, 0, own);
  }

  private static boolean confineIfAlive(Libc c, int thread, BitSet processors) {
    try {
      return confine(c, thread, processors) == 0;
    } catch (LastErrorException ended) {
      return false;
    }
  }

  private static int confine(Libc c, int thread, BitSet processors) {
    return c.schedSetaffinity(
        thread, MASK_BYTES, Arrays.copyOf(processors.toLongArray(), MASK_WORDS));
  }
}
