package gfm.cycle.record;

import java.util.function.DoubleUnaryOperator;

/**
 * Saves numbers into words or restores them from there. One method serves both ways, with lines
 * like {@code x = codec.keep(x)}, so the two cannot disagree about the order.
 */
public final class WordCodec implements DoubleUnaryOperator {
  private long[] words = {};
  private int next;
  private boolean saving;

  public WordCodec savingTo(long[] target, int from) {
    return use(target, from, true);
  }

  public WordCodec restoringFrom(long[] source, int from) {
    return use(source, from, false);
  }

  /** The value to go on with: this one when saving, and the saved one when restoring. */
  public long keep(long value) {
    if (saving) {
      words[next] = value;
    }
    return words[next++];
  }

  public double keep(double value) {
    return Double.longBitsToDouble(keep(Double.doubleToRawLongBits(value)));
  }

  public boolean keep(boolean value) {
    return keep(value ? 1L : 0L) != 0;
  }

  public void keep(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }

  @Override
  public double applyAsDouble(double value) {
    return keep(value);
  }

  private WordCodec use(long[] storage, int from, boolean save) {
    words = storage;
    next = from;
    saving = save;
    return this;
  }
}
