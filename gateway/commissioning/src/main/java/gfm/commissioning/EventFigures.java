package gfm.commissioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The figures that grid operators ask of an event.
 *
 * @param endSeconds when the event ended, and the hold began
 * @param direction 1 or −1 if p is meant to move that way, and otherwise 0
 */
record EventFigures(EventTraces traces, double endSeconds, double direction) {
  private static final double FIRST_SWING_SECONDS = 0.1;
  private static final double RECOVERY_BAND_PU = 0.05;

  private static final double INERTIA_SECONDS = 0.5;
  private static final double FINAL_SECONDS = 0.5;

  /** A mean this long holds no ripple at 50 or 60 Hz, and little of a lost-grid probe. */
  private static final double SMOOTHING_SECONDS = 0.1;

  /** A smaller swing about the final power is taken for noise. */
  private static final double LEAST_SWING_PU = 0.01;

  private static final double LEAST_SWING_SHARE = 0.2;

  double before(EventTraces.Quantity quantity) {
    return traces.mean(quantity, traces.firstSeconds() - 1, 0);
  }

  double after(EventTraces.Quantity quantity) {
    double last = traces.lastSeconds();
    return traces.mean(quantity, Math.min(last, Math.max(endSeconds, last - FINAL_SECONDS)), last);
  }

  /** The first swing of p. It is negative if p only moves the wrong way. */
  double powerChange() {
    return Arrays.stream(firstSwing()).max().orElse(Double.NaN);
  }

  /** Until p has made 90 % of its first swing, interpolated between two samples. */
  double timeTo90() {
    double[] swing = firstSwing();
    double level = 0.9 * powerChange();
    for (int i = 0; i < swing.length && level > LEAST_SWING_PU; i++) {
      if (swing[i] >= level) {
        double seconds = traces.secondsAt(traces.indexAfter(0) + i);
        double lastSeconds = i == 0 ? 0 : seconds - traces.intervalSeconds();
        double last = i == 0 ? 0 : swing[i - 1];
        return lastSeconds + (seconds - lastSeconds) * (level - last) / (swing[i] - last);
      }
    }
    return Double.NaN;
  }

  private double[] firstSwing() {
    double p0 = before(EventTraces.Quantity.P);
    return Arrays.stream(
            traces.all(EventTraces.Quantity.P),
            traces.indexAfter(0),
            traces.indexAfter(Math.max(FIRST_SWING_SECONDS, 2 * traces.intervalSeconds())))
        .map(p -> direction == 0 ? Math.abs(p - p0) : direction * (p - p0))
        .toArray();
  }

  /**
   * H = mean(p − p0) / (2 |dω_g/dt|) over the ramp's first half second. The droop's power counts
   * too.
   */
  double apparentInertia(double ratePuPerSecond, double rampSeconds) {
    double mean = traces.mean(EventTraces.Quantity.P, 0, Math.min(INERTIA_SECONDS, rampSeconds));
    return direction * (mean - before(EventTraces.Quantity.P)) / (2 * ratePuPerSecond);
  }

  /** The swing equation, integrated over the same time: 2 H Δω = −∫ (Δp + Δω / D_p) dt. */
  double inertia(double dp, double rampSeconds) {
    int last = traces.indexAfter(Math.min(INERTIA_SECONDS, rampSeconds)) - 1;
    double[] p = traces.all(EventTraces.Quantity.P);
    double[] omega = traces.all(EventTraces.Quantity.FREQUENCY);
    double p0 = before(EventTraces.Quantity.P);
    double omega0 = before(EventTraces.Quantity.FREQUENCY);
    double energy = 0;
    for (int i = traces.indexAfter(0); i < last; i++) {
      energy += (p[i] - p0 + (dp == 0 ? 0 : (omega[i] - omega0) / dp)) * traces.intervalSeconds();
    }
    return last < 0 ? Double.NaN : -energy / (2 * (omega[last] - omega0));
  }

  /**
   * ζ = λ / √(π² + λ²), where λ is the mean of ln(A_k / A_k+1) over the swings of p about its final
   * value. It is 1 without any.
   */
  double damping() {
    double[] p = traces.smoothed(EventTraces.Quantity.P, SMOOTHING_SECONDS / 5);
    double end = after(EventTraces.Quantity.P);
    List<Double> swings = new ArrayList<>();
    for (int i = traces.indexAfter(endSeconds); i < p.length; i++) {
      double off = p[i] - end;
      int newest = swings.size() - 1;
      if (newest >= 0 && off * swings.get(newest) > 0) {
        swings.set(newest, Math.abs(off) > Math.abs(swings.get(newest)) ? off : swings.get(newest));
      } else if (Math.abs(off) > LEAST_SWING_PU) {
        swings.add(off);
      }
    }
    if (swings.size() < 2) {
      return Double.isNaN(end) ? Double.NaN : 1;
    }
    // The largest swing begins the decay. Those before it belong to the event, and small ones to
    // noise.
    int first = swings.indexOf(Collections.max(swings, Comparator.comparingDouble(Math::abs)));
    int halves = Math.min(1, swings.size() - 1 - first);
    while (first + halves + 1 < swings.size()
        && Math.abs(swings.get(first + halves + 1) / swings.get(first)) > LEAST_SWING_SHARE) {
      halves++;
    }
    double decrement =
        halves == 0
            ? Double.POSITIVE_INFINITY
            : Math.log(Math.abs(swings.get(first) / swings.get(first + halves))) / halves;
    return 1 / Math.hypot(1, Math.PI / decrement);
  }

  /** From the event's end until p and q stay near their final values; infinite if they do not. */
  double recoveryTime() {
    int first = traces.indexAfter(endSeconds);
    double seconds = 0;
    for (EventTraces.Quantity quantity : List.of(EventTraces.Quantity.P, EventTraces.Quantity.Q)) {
      double[] values = traces.smoothed(quantity, SMOOTHING_SECONDS);
      double end = after(quantity);
      for (int i = first; i < values.length; i++) {
        seconds =
            Math.abs(values[i] - end) <= RECOVERY_BAND_PU
                ? seconds
                : Math.max(seconds, traces.secondsAt(i) - endSeconds);
      }
    }
    return seconds < traces.lastSeconds() - endSeconds - FINAL_SECONDS
        ? seconds
        : Double.POSITIVE_INFINITY;
  }

  /** The longest unbroken time for which V is outside its band. */
  double voltageExcursion() {
    int longest = 0;
    int run = 0;
    for (double voltage : traces.all(EventTraces.Quantity.VOLTAGE)) {
      run = EventTraces.VOLTAGE_BAND_PU.contains(voltage) ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return longest * traces.intervalSeconds();
  }
}
