package gfm.cycle.record;

import java.util.function.DoubleUnaryOperator;

/**
 * Saves numbers into words or restores them from there. An object has one method for both, made of
 * lines like {@code x = checkpoint.keep(x)}, so the two cannot disagree about the order.
 */
public final class CheckpointCodec implements DoubleUnaryOperator {
  private long[] words = {};
  private int next;
  private boolean saving;

  public CheckpointCodec savingTo(long[] target, int from) {
    return use(target, from, true);
  }

  public CheckpointCodec restoringFrom(long[] source, int from) {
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

  private CheckpointCodec use(long[] storage, int from, boolean save) {
    words = storage;
    next = from;
    saving = save;
    return this;
  }
}
