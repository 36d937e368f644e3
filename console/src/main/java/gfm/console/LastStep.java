package gfm.console;

import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.station.monitor.SignalHistory;
import gfm.support.Clock;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures the response to the latest step of P_set after which P_set stayed constant for long
 * enough.
 */
final class LastStep implements Consumer<CycleRecord> {
  private static final double MIN_STEP_PU = 0.01;
  private static final double SMOOTHING_SECONDS = 0.2;
  private static final double KEPT_SECONDS = 30;

  /** The overshoot and settling time of one step. */
  record Figures(
      Instant time, double fromPu, double toPu, double overshootPercent, double settlingSeconds) {}

  private final Clock clock;
  private final SignalHistory trace;

  private double setpointPu = Double.NaN;
  private long stepNanos;
  private long endNanos;
  private boolean measuring;
  private boolean stepComplete;
  private @Nullable Figures figures;

  LastStep(Clock clock, double periodSeconds) {
    this.clock = clock;
    trace = new SignalHistory(Signal.P, KEPT_SECONDS, periodSeconds);
  }

  @Override
  public synchronized void accept(CycleRecord record) {
    trace.accept(record);
    Parameters parameters = record.inForce.parameters();
    double now = parameters.get(Parameter.P_SET);
    if (now != setpointPu) {
      measuring = Math.abs(now - setpointPu) >= MIN_STEP_PU;
      stepComplete = false;
      setpointPu = now;
      stepNanos = record.inputs.nanos;
      endNanos =
          stepNanos
              + Math.round(
                  1e9
                      * Math.min(
                          0.8 * KEPT_SECONDS,
                          Math.max(2.5, 2.2 * parameters.spec().settlingSeconds())));
    }
    measuring &= record.state == State.RUNNING && record.get(Signal.RAMP) == 1;
    if (measuring && record.inputs.nanos - endNanos >= 0) {
      measuring = false;
      stepComplete = true;
    }
  }

  /** Computes the figures on the caller's thread, to keep that work off the monitor's thread. */
  @Nullable Figures figures() {
    long from;
    long to;
    synchronized (this) {
      if (!stepComplete || (clock.nanos() - stepNanos) * 1e-9 > KEPT_SECONDS - 1) {
        return figures;
      }
      stepComplete = false;
      from = stepNanos;
      to = endNanos;
    }
    StepResponse step = trace.step(from, to).smoothed(SMOOTHING_SECONDS);
    figures =
        new Figures(
            clock.instantOf(from),
            step.from(),
            step.to(),
            step.overshootPercent(),
            step.settlingSeconds());
    return figures;
  }
}
