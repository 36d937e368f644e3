package gfm.console;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/**
 * The last ten seconds of plot rows, in one ring buffer that all browsers share, however far behind
 * they are.
 */
final class RecentRows {
  static final int ROWS_PER_SECOND = 500;

  private static final int CAPACITY = 10 * ROWS_PER_SECOND;
  private static final int WIDTH = MinMaxDecimator.COLUMNS.size();

  /**
   * Rows as little-endian doubles.
   *
   * @param next the number of the row after them
   */
  record Batch(ByteBuffer bytes, long next) {}

  private final double[] ring = new double[CAPACITY * WIDTH];
  private long count;

  synchronized void add(double[] row) {
    System.arraycopy(row, 0, ring, (int) (count++ % CAPACITY) * WIDTH, WIDTH);
  }

  /** Returns the rows from this row number on, except those that have been overwritten. */
  synchronized Batch since(long number) {
    long first = Math.max(number, count - CAPACITY);
    ByteBuffer bytes =
        ByteBuffer.allocate((int) (count - first) * WIDTH * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    DoubleBuffer doubles = bytes.asDoubleBuffer();
    for (long row = first; row < count; row++) {
      doubles.put(ring, (int) (row % CAPACITY) * WIDTH, WIDTH);
    }
    return new Batch(bytes, count);
  }
}
