package gfm.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Moves the grid along a list of segments. After the last one the grid stays as it is. */
public final class GridProgram {
  /** A ramp is made of steps this long. */
  private static final long STEP_NANOS = 500_000;

  /**
   * A stretch of time over which the voltage and the frequency change linearly, in per unit.
   *
   * @param jumpRadians by how much the phase advances at its start
   * @param phaseShares what the voltages of phases a, b and c are multiplied by
   */
  public record Segment(
      double seconds,
      double fromVoltage,
      double toVoltage,
      double fromFrequency,
      double toFrequency,
      double jumpRadians,
      List<Double> phaseShares) {
    public static final List<Double> BALANCED = List.of(1.0, 1.0, 1.0);
  }

  private final GridSource grid;
  private final DoubleConsumer jump;
  private final Deque<Segment> segments = new ArrayDeque<>();
  private long startNanos;
  private boolean jumped;

  GridProgram(GridSource grid, DoubleConsumer jump) {
    this.grid = grid;
    this.jump = jump;
  }

  /** Replaces what is playing. A sag on some phases does not outlast its program. */
  void play(List<Segment> list, long nanos) {
    if (!segments.isEmpty()) {
      grid.voltage /= meanShare(segments.getFirst());
      grid.asymmetry = Phasor.ZERO;
    }
    segments.clear();
    segments.addAll(list);
    startNanos = nanos;
    jumped = false;
    apply(nanos, nanos);
  }

  /**
   * Sets the grid for the time from now, and returns until when that holds, at most until the end.
   */
  long apply(long nanos, long endNanos) {
    while (!segments.isEmpty()) {
      Segment segment = segments.getFirst();
      if (!jumped) {
        jump.accept(segment.jumpRadians());
        jumped = true;
      }
      long length = Math.round(segment.seconds() * 1e9);
      long left = length - (nanos - startNanos);
      if (left > 0) {
        long step = Math.min(Math.min(left, STEP_NANOS), endNanos - nanos);
        set(segment, (length - left + step / 2.0) / (double) length);
        return nanos + step;
      }
      grid.voltage = segment.toVoltage();
      grid.omega = segment.toFrequency();
      grid.asymmetry = Phasor.ZERO;
      segments.removeFirst();
      startNanos += length;
      jumped = false;
    }
    return endNanos;
  }

  /** With shares k_x at the angles φ_x: V₊ = V Σ k_x / 3, V₋ = V Σ k_x e^{−jφ_x} / 3. */
  private void set(Segment segment, double share) {
    double mean = meanShare(segment);
    Phasor sum = Phasor.ZERO;
    for (int phase = 0; phase < 3; phase++) {
      sum =
          sum.plus(Phasor.polar(segment.phaseShares().get(phase) - mean, -2 * Math.PI * phase / 3));
    }
    grid.voltage =
        mean * (segment.fromVoltage() + share * (segment.toVoltage() - segment.fromVoltage()));
    grid.omega =
        segment.fromFrequency() + share * (segment.toFrequency() - segment.fromFrequency());
    grid.asymmetry = sum.times(1 / (3 * mean));
  }

  private static double meanShare(Segment segment) {
    return segment.phaseShares().stream().mapToDouble(Double::doubleValue).sum() / 3;
  }
}
