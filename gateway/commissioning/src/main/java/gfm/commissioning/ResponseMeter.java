package gfm.commissioning;

import static java.util.Objects.requireNonNull;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.StepResponse;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.station.audit.Refusal;
import gfm.station.monitor.SignalHistory;
import gfm.support.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the recent signals during a plan, and measures step responses despite noise. */
public final class ResponseMeter implements Consumer<CycleRecord> {
  private static final double LONGEST_SECONDS = 60;
  private static final double STEADY_PU = 0.003;
  private static final int MOST_LATENCIES = 200_000;

  private final ProcedureSession session;
  private final Map<Signal, SignalHistory> histories = new EnumMap<>(Signal.class);
  private final double[] latencies = new double[MOST_LATENCIES];
  private long cycles;
  private long missed;

  ResponseMeter(ProcedureSession session) {
    this.session = session;
    double periodSeconds = session.station.settings().sampling().periodSeconds();
    Stream.of(Signal.P, Signal.Q, Signal.V, Signal.OMEGA_U, Signal.E1, Signal.E2)
        .forEach(
            signal ->
                histories.put(
                    signal, new SignalHistory(signal, 1.2 * LONGEST_SECONDS, periodSeconds)));
  }

  @Override
  public synchronized void accept(CycleRecord record) {
    histories.values().forEach(history -> history.accept(record));
    latencies[(int) (cycles++ % MOST_LATENCIES)] = record.get(Signal.LATENCY);
    missed += record.inputs.missedCycles;
  }

  /** Waits until the means of p and q over three windows agree to within their noise. */
  public void awaitSteady() throws Refusal {
    double window =
        Math.min(
            LONGEST_SECONDS / 6, Math.max(0.3, session.parameters().spec().settlingSeconds() / 2));
    long since = session.nanos();
    session.pause(2 * window);
    do {
      if ((session.nanos() - since) * 1e-9 > LONGEST_SECONDS) {
        throw new Refusal(
            Refusal.Kind.WRONG_STATE,
            "The stand did not become steady within " + Text.number(LONGEST_SECONDS) + " s.");
      }
      session.pause(window);
    } while ((session.latest().get(Signal.RAMP) < 1 && session.needsRunning)
        || !isSteady(Signal.P, window)
        || !isSteady(Signal.Q, window));
  }

  /** Waits for a steady state, and returns the response to the step made at this instant. */
  StepResponse response(Signal signal, long stepNanos) throws Refusal {
    double settling = session.parameters().spec().settlingSeconds();
    session.pause(Math.min(LONGEST_SECONDS / 4, 1.5 * settling));
    awaitSteady();
    return history(signal).step(stepNanos, session.nanos());
  }

  /** Smoothed over most of its own rise time, which removes the noise and keeps the peak. */
  static StepResponse withoutNoise(StepResponse raw) {
    double[] values = raw.values();
    int riseSamples =
        IntStream.range(0, values.length)
            .filter(i -> (values[i] - raw.from()) / (raw.to() - raw.from()) > 0.9)
            .findFirst()
            .orElse(0);
    return raw.smoothed(0.8 * riseSamples * raw.intervalSeconds());
  }

  /** A signal's mean over the second before an instant. */
  double level(Signal signal, long nanos) {
    return history(signal).mean(nanos - 1_000_000_000, nanos);
  }

  synchronized String timing() {
    double[] sorted =
        Arrays.stream(latencies, 0, (int) Math.min(cycles, MOST_LATENCIES)).sorted().toArray();
    return cycles
        + " cycles, "
        + missed
        + " missed"
        + (sorted.length == 0
            ? ""
            : "; from due time to acknowledged write "
                + millis(sorted[sorted.length / 2])
                + " median, "
                + millis(sorted[(int) (0.99 * (sorted.length - 1))])
                + " at the 99th percentile, "
                + millis(sorted[sorted.length - 1])
                + " at most");
  }

  private boolean isSteady(Signal signal, double windowSeconds) {
    long window = Math.round(windowSeconds * 1e9);
    long now = session.nanos();
    DoubleSummaryStatistics means =
        IntStream.range(0, 3)
            .mapToDouble(i -> history(signal).mean(now - (i + 1) * window, now - i * window))
            .summaryStatistics();
    // The noise is estimated from differences of successive samples, which a slow change hardly
    // affects. The loop turns some voltage noise into a slow drift of q that averaging does not
    // remove, so q gets a wider tolerance.
    double[] recent = history(signal).samples(now - window, now);
    double noise =
        Math.sqrt(
            IntStream.range(1, recent.length)
                .mapToDouble(i -> Math.pow(recent[i] - recent[i - 1], 2) / 2)
                .average()
                .orElse(0));
    return means.getMax() - means.getMin()
        <= STEADY_PU + noise * (signal == Signal.Q ? 1 : 4 / Math.sqrt(recent.length));
  }

  private SignalHistory history(Signal signal) {
    return requireNonNull(histories.get(signal));
  }

  private static String millis(double seconds) {
    return Text.number(1e3 * seconds, 3) + " ms";
  }
}
