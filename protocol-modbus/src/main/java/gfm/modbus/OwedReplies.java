package gfm.modbus;

import gfm.modbus.map.Block;
import gfm.modbus.map.Table;
import java.time.Duration;
import java.util.List;

/**
 * The RTU requests whose replies may still come, oldest first. RTU has no transaction id, so a
 * reply is known only by its shape: its function, with its length or the address written. A device
 * answers in order, so any reply proves that the replies to earlier requests have passed or are
 * lost. This outlives a connection, as a late reply does.
 */
final class OwedReplies {
  static final int NONE = -1;
  private static final int MOST_RUNS = 64;
  private static final long LEAST_MEMORY_NANOS = 5_000_000_000L;

  // Runs of requests with one shape.
  private final int[] shapes = new int[MOST_RUNS];
  private final long[] counts = new long[MOST_RUNS];
  private final long memoryNanos;
  private int runs;
  private int readFunction = 3;
  private int readAddress;
  private boolean marking;
  private long markingSinceNanos;

  OwedReplies(Duration timeout) {
    memoryNanos = Math.max(LEAST_MEMORY_NANOS, 4 * timeout.toNanos());
  }

  static int shape(Request request) {
    return shape(request.function, request.replyBytes, request.address());
  }

  private static int shape(int function, int replyBytes, int address) {
    return function << 16
        | (function == 5 || function == 6 || function == 16 ? address : replyBytes);
  }

  void add(Request request) {
    if (runs == 0 || shapes[runs - 1] != shape(request)) {
      removeFirst(runs == MOST_RUNS ? 1 : 0);
      shapes[runs] = shape(request);
      counts[runs++] = 0;
    }
    counts[runs - 1]++;
    if (!request.writes()) {
      readFunction = request.function;
      readAddress = request.address();
    }
  }

  /** Takes the reply for the oldest request that it fits, and returns that shape, or NONE. */
  int settle(byte[] reply, int length) {
    int function = reply[1] & 0x7F;
    boolean exception = reply[1] < 0;
    int shape = shape(function, length, (reply[2] & 0xFF) << 8 | (reply[3] & 0xFF));
    for (int i = 0; i < runs; i++) {
      int owed = shapes[i];
      if (exception ? owed >> 16 == function : owed == shape) {
        removeFirst(--counts[i] == 0 ? i + 1 : i);
        return owed;
      }
    }
    return NONE;
  }

  /** Whether a reply that may still come would look like this request's. */
  boolean couldBeMistakenFor(Request request) {
    if (marking && System.nanoTime() - markingSinceNanos > memoryNanos) {
      runs = 0; // A device that ignores markers must not be locked out for ever.
    }
    boolean owed = lastRun(shape(request)) != NONE;
    marking &= owed;
    return owed;
  }

  /** A short read whose reply proves that no reply of this request's shape is still to come. */
  Block marker(Request request) {
    markingSinceNanos = marking ? markingSinceNanos : System.nanoTime();
    marking = true;
    int function = request.writes() ? readFunction : request.function;
    Table table =
        switch (function) {
          case 1 -> Table.COIL;
          case 2 -> Table.DISCRETE;
          case 3 -> Table.HOLDING;
          default -> Table.INPUT;
        };
    int last = lastRun(shape(request));
    for (int i = 0; ; i++) {
      // 2, 1, 4, 3 and so on: some devices refuse half of a 32-bit value.
      int size = (i ^ 1) + 1;
      int first = firstRun(shape(function, 3 + (table.holdsBits() ? size : 2 * size), 0));
      if (first == NONE || first > last) {
        return new Block(
            table,
            request.writes() ? readAddress : request.address(),
            table.holdsBits() ? 8 * size - 7 : size,
            List.of());
      }
    }
  }

  private int firstRun(int shape) {
    for (int i = 0; i < runs; i++) {
      if (shapes[i] == shape) {
        return i;
      }
    }
    return NONE;
  }

  private int lastRun(int shape) {
    for (int i = runs - 1; i >= 0; i--) {
      if (shapes[i] == shape) {
        return i;
      }
    }
    return NONE;
  }

  private void removeFirst(int count) {
    runs -= count;
    System.arraycopy(shapes, count, shapes, 0, runs);
    System.arraycopy(counts, count, counts, 0, runs);
  }
}
