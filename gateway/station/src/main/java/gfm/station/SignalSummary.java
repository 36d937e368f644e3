package gfm.station;

import java.nio.ByteBuffer;

/** One signal's recorded values over a time. They may be added in any order. */
public final class SignalSummary {
  /** Its size in {@link #write}. */
  public static final int BYTES = 2 * Integer.BYTES + 7 * Long.BYTES;

  private long good;
  private long bad;
  private double sum;
  private double minimum = Double.POSITIVE_INFINITY;
  private double maximum = Double.NEGATIVE_INFINITY;
  private long firstEpochNanos = Long.MAX_VALUE;
  private double first;
  private long lastEpochNanos = Long.MIN_VALUE;
  private double last;

  /** A value that is not finite counts as bad, and as nothing else. */
  public void add(long epochNanos, double value) {
    if (Double.isFinite(value)) {
      addGood(1, value, value, value);
      addEnds(epochNanos, value, epochNanos, value);
    } else {
      bad++;
    }
  }

  /** Adds what {@link #write} wrote. */
  public void add(ByteBuffer in) {
    bad += in.getInt();
    addGood(in.getInt(), in.getDouble(), in.getDouble(), in.getDouble());
    addEnds(in.getLong(), in.getDouble(), in.getLong(), in.getDouble());
  }

  public void write(ByteBuffer out) {
    out.putInt(Math.toIntExact(bad))
        .putInt(Math.toIntExact(good))
        .putDouble(sum)
        .putDouble(minimum)
        .putDouble(maximum);
    out.putLong(firstEpochNanos).putDouble(first).putLong(lastEpochNanos).putDouble(last);
  }

  private void addGood(int count, double total, double least, double greatest) {
    good += count;
    sum += total;
    minimum = least < minimum ? least : minimum;
    maximum = greatest > maximum ? greatest : maximum;
  }

  private void addEnds(long earlyNanos, double early, long lateNanos, double late) {
    if (earlyNanos < firstEpochNanos) {
      firstEpochNanos = earlyNanos;
      first = early;
    }
    if (lateNanos > lastEpochNanos) {
      lastEpochNanos = lateNanos;
      last = late;
    }
  }

  public long good() {
    return good;
  }

  /** Stale values, and gaps in the recording. */
  public long bad() {
    return bad;
  }

  /** Of the good values, like all that follow. */
  public double mean() {
    return sum / (double) good;
  }

  public double minimum() {
    return minimum;
  }

  public double maximum() {
    return maximum;
  }

  public long firstEpochNanos() {
    return firstEpochNanos;
  }

  public double first() {
    return first;
  }

  public long lastEpochNanos() {
    return lastEpochNanos;
  }

  public double last() {
    return last;
  }
}
