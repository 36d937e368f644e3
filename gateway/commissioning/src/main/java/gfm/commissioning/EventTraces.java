package gfm.commissioning;

import gfm.control.Droop;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the gateway measured around an event, sampled evenly. The event begins at time zero. */
public final class EventTraces {
  /** A voltage outside these is an excursion. */
  public static final Range VOLTAGE_BAND_PU = new Range(0.8, 1.1);

  /** What is kept, in per unit. */
  public enum Quantity {
    P,
    Q,
    CURRENT,
    VOLTAGE,
    /** The converter's real frequency. */
    FREQUENCY,
    /** How far p is from its droop line, or while the limiter acts, the current from its limit. */
    ERROR;

    double of(CycleRecord record) {
      Parameters parameters = record.inForce.parameters();
      return switch (this) {
        case P -> record.get(Signal.P);
        case Q -> record.get(Signal.Q);
        case CURRENT -> record.get(Signal.I);
        case VOLTAGE -> record.get(Signal.V);
        case FREQUENCY ->
            record.get(Signal.OMEGA_U) - parameters.get(Parameter.OWN_DP) * record.get(Signal.P);
        case ERROR -> error(record, parameters);
      };
    }

    private static double error(CycleRecord record, Parameters parameters) {
      Droop droop = parameters.droop();
      double offDroop =
          droop.pairing() == Droop.Pairing.P_F_Q_V
              ? record.get(Signal.E1) / droop.frequencyTerm(1, 1)
              : record.get(Signal.E2) / droop.voltageTerm(1, 1);
      double current =
          Math.hypot(record.get(Signal.P), record.get(Signal.Q)) / record.get(Signal.V);
      double offLimit = current - parameters.get(Parameter.LIMITER_CURRENT);
      return Math.abs(offLimit) < Math.abs(offDroop) && offDroop * record.get(Signal.P) < 0
          ? offLimit
          : offDroop;
    }
  }

  private final double firstSeconds;
  private final double intervalSeconds;
  private final double[][] values;

  /** One row of values for each quantity. */
  EventTraces(double firstSeconds, double intervalSeconds, double[][] values) {
    this.firstSeconds = firstSeconds;
    this.intervalSeconds = intervalSeconds;
    this.values = values;
  }

  public double firstSeconds() {
    return firstSeconds;
  }

  public double lastSeconds() {
    return secondsAt(values[0].length - 1);
  }

  public double intervalSeconds() {
    return intervalSeconds;
  }

  public double[] all(Quantity quantity) {
    return values[quantity.ordinal()].clone();
  }

  double secondsAt(int index) {
    return firstSeconds + index * intervalSeconds;
  }

  /** The index of the first sample after this time; the number of samples if there is none. */
  int indexAfter(double seconds) {
    return (int)
        Math.max(
            0,
            Math.min(
                values[0].length,
                Math.floor((seconds - firstSeconds) / intervalSeconds + 1e-6) + 1));
  }

  /** NaN if no sample lies between the two times. */
  public double mean(Quantity quantity, double fromSeconds, double toSeconds) {
    return Arrays.stream(values[quantity.ordinal()], indexAfter(fromSeconds), indexAfter(toSeconds))
        .average()
        .orElse(Double.NaN);
  }

  /** Means over a window around each sample. */
  double[] smoothed(Quantity quantity, double windowSeconds) {
    double[] raw = values[quantity.ordinal()];
    int width = (int) Math.max(1, Math.round(windowSeconds / intervalSeconds));
    return IntStream.range(0, raw.length)
        .mapToDouble(
            i ->
                Arrays.stream(
                        raw,
                        Math.max(0, i - width / 2),
                        Math.min(raw.length, i - width / 2 + width))
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
