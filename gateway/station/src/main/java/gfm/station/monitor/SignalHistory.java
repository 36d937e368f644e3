package gfm.station.monitor;

import gfm.control.StepResponse;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** The recent past of one signal, for measuring steps. Any thread may read it. */
public final class SignalHistory implements Consumer<CycleRecord> {
  /** The share of a response, at its end, whose mean is taken as the final value. */
  private static final double TAIL = 0.2;

  private static final double BEFORE_SECONDS = 0.25;
  private static final double RESOLUTION_SECONDS = 0.002;

  private final Signal signal;
  private final SampleDecimator decimator;
  private final long[] nanos;
  private final double[] values;
  private long count;

  /** A trace of at least this many seconds, for a cycle of this period. */
  public SignalHistory(Signal signal, double seconds, double periodSeconds) {
    this.signal = signal;
    decimator = new SampleDecimator(periodSeconds);
    nanos = new long[(int) (seconds / decimator.intervalSeconds()) + 1];
    values = new double[nanos.length];
  }

  @Override
  public synchronized void accept(CycleRecord record) {
    Sample sample = record.inputs.sample;
    if (decimator.keeps(record)) {
      nanos[slot(count)] = sample.nanos;
      values[slot(count++)] = record.get(signal);
    }
  }

  /** The samples taken between two instants. */
  public synchronized double[] samples(long fromNanos, long toNanos) {
    return LongStream.range(Math.max(0, count - nanos.length), count)
        .filter(i -> nanos[slot(i)] - fromNanos >= 0 && nanos[slot(i)] - toNanos <= 0)
        .mapToDouble(i -> values[slot(i)])
        .toArray();
  }

  /** The mean between two instants; NaN if there is no sample. */
  public double mean(long fromNanos, long toNanos) {
    return Arrays.stream(samples(fromNanos, toNanos)).average().orElse(Double.NaN);
  }

  /**
   * The response to a step at the first instant, from the level before it to the level at the end.
   */
  public synchronized StepResponse step(long stepNanos, long endNanos) {
    double[] resampled = new double[(int) ((endNanos - stepNanos) * 1e-9 / RESOLUTION_SECONDS) + 1];
    long at = Math.max(0, count - nanos.length);
    for (int i = 0; i < resampled.length; i++) {
      long time = stepNanos + Math.round(i * RESOLUTION_SECONDS * 1e9);
      while (at + 2 < count && nanos[slot(at + 1)] - time <= 0) {
        at++;
      }
      double share =
          (double) (time - nanos[slot(at)]) / (double) (nanos[slot(at + 1)] - nanos[slot(at)]);
      resampled[i] =
          count < 2
              ? Double.NaN
              : values[slot(at)]
                  + Math.max(0, Math.min(1, share)) * (values[slot(at + 1)] - values[slot(at)]);
    }
    return new StepResponse(
        resampled,
        RESOLUTION_SECONDS,
        mean(stepNanos - Math.round(BEFORE_SECONDS * 1e9), stepNanos),
        mean(endNanos - Math.round(TAIL * (double) (endNanos - stepNanos)), endNanos));
  }

  private int slot(long index) {
    return (int) (index % nanos.length);
  }
}
