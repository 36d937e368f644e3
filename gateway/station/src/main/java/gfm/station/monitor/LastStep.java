package gfm.station.monitor;

import gfm.control.Setpoints;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.support.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures the response to the latest step of P_set after which P_set stayed constant for long
 * enough.
 */
public final class LastStep implements Consumer<CycleRecord> {
  private static final double MIN_STEP_PU = 0.01;
  private static final double KEPT_SECONDS = 30;

  /** A longer gap between two samples spoils the comparison with a prediction. */
  private static final double LONGEST_GAP_SECONDS = 0.05;

  /** The window of the filter that takes the noise out of a response. */
  public static final double SMOOTHING_SECONDS = 0.2;

  /**
   * One step.
   *
   * @param isolated whether it began from rest, and nothing else changed or disturbed the loop
   */
  public record Step(
      Instant time,
      Setpoints from,
      Parameters parameters,
      StepResponse response,
      boolean isolated) {}

  private final Clock clock;
  private final double periodSeconds;
  private final SignalHistory trace;
  private @Nullable Parameters parameters;
  private Setpoints from = new Setpoints(0, 0, 1, 1);
  private long calmSinceNanos;
  private long stepNanos;
  private long endNanos;
  private boolean measuring;
  private boolean isolated;
  private @Nullable Supplier<Step> complete;
  private @Nullable Step latest;

  public LastStep(Clock clock, double periodSeconds) {
    this.clock = clock;
    this.periodSeconds = periodSeconds;
    trace = new SignalHistory(Signal.P, KEPT_SECONDS, periodSeconds);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The cycle replaces the object exactly when it changes.
  public synchronized void accept(CycleRecord record) {
    trace.accept(record);
    long nanos = record.inputs.nanos;
    Parameters now = record.inForce.parameters();
    Parameters before = parameters == null ? now : parameters;
    parameters = now;
    boolean running = record.state == State.RUNNING && record.get(Signal.RAMP) == 1;
    boolean calm =
        running
            && !record.inputs.isExcited()
            && !record.isLimiting()
            && !record.isIslanded()
            && (double) record.inputs.missedCycles * periodSeconds < LONGEST_GAP_SECONDS;
    if (now.setpoints().p() != before.setpoints().p()) {
      begin(before, now, nanos);
    } else {
      isolated &= calm && (now == before || now.equals(before));
    }
    calmSinceNanos = calm && (now == before || now.equals(before)) ? calmSinceNanos : nanos;
    measuring &= running;
    if (measuring && nanos - endNanos >= 0) {
      measuring = false;
      complete = deferred(now);
    }
  }

  private void begin(Parameters before, Parameters now, long nanos) {
    from = before.setpoints();
    measuring = Math.abs(now.setpoints().p() - from.p()) >= MIN_STEP_PU;
    double settlingSeconds = now.spec().settlingSeconds();
    isolated =
        (nanos - calmSinceNanos) * 1e-9 >= 1.5 * settlingSeconds
            && now.equals(before.withSetpoints(from.withP(now.setpoints().p())));
    complete = null;
    stepNanos = nanos;
    endNanos =
        nanos
            + Math.round(1e9 * Math.min(0.8 * KEPT_SECONDS, Math.max(2.5, 2.2 * settlingSeconds)));
  }

  private Supplier<Step> deferred(Parameters now) {
    long first = stepNanos;
    long last = endNanos;
    Setpoints start = from;
    boolean alone = isolated;
    return () ->
        new Step(
            clock.instantOf(first),
            start,
            now,
            trace.step(first, last).smoothed(SMOOTHING_SECONDS),
            alone);
  }

  /** Computes the response on the caller's thread, to keep that work off the monitor's thread. */
  public Optional<Step> latest() {
    Supplier<Step> pending;
    synchronized (this) {
      pending = (clock.nanos() - stepNanos) * 1e-9 > KEPT_SECONDS - 1 ? null : complete;
      complete = null;
    }
    Step step = pending == null ? null : pending.get();
    synchronized (this) {
      latest = step == null ? latest : step;
      return Optional.ofNullable(latest);
    }
  }
}
