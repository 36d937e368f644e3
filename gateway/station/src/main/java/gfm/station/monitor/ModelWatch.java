package gfm.station.monitor;

import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import java.time.Instant;
import java.util.Locale;

/** Warns when a real step of P_set differs much from the step that the model in force predicts. */
public final class ModelWatch {
  /** In a smaller step, noise and the lost-grid probe would pass for a difference. */
  private static final double LEAST_STEP_PU = 0.15;

  private static final double MOST_OVERSHOOT_POINTS = 7;

  /** The largest difference at any instant, as a share of the step. */
  private static final double MOST_DIFFERENCE = 0.2;

  private final Settings settings;
  private final LastStep steps;
  private final Warnings warnings;
  private Instant judged = Instant.EPOCH;

  public ModelWatch(Settings settings, LastStep steps, Warnings warnings) {
    this.settings = settings;
    this.steps = steps;
    this.warnings = warnings;
  }

  /**
   * Judges a step that has ended since the last call. It simulates, so the monitor must not call
   * it.
   */
  public void poll() {
    steps.latest().filter(step -> !step.time().equals(judged)).ifPresent(this::judge);
  }

  private void judge(LastStep.Step step) {
    judged = step.time();
    Parameters parameters = step.parameters();
    StepResponse predicted;
    try {
      predicted =
          settings
              .loop(parameters, Grid.NOMINAL)
              .step(parameters.tuning(), step.from(), parameters.setpoints());
    } catch (DesignException e) {
      return; // The gate has judged these setpoints on the real grid.
    }
    StepResponse real = step.response();
    double seconds = real.values().length * real.intervalSeconds();
    // The real step's final value is the mean of its end, so it must have had the time to get
    // there.
    if (!step.isolated()
        || !(Math.abs(predicted.to() - predicted.from()) >= LEAST_STEP_PU
            && predicted.settlingSeconds() < 0.8 * seconds)) {
      return;
    }
    predicted = predicted.smoothed(LastStep.SMOOTHING_SECONDS);
    double difference = largestDifference(real, predicted);
    if (difference <= MOST_DIFFERENCE
        && Math.abs(real.overshootPercent() - predicted.overshootPercent())
            <= MOST_OVERSHOOT_POINTS) {
      warnings.clear(Warning.MODEL_STALE);
      return;
    }
    warnings.raise(
        Warning.MODEL_STALE,
        String.format(
            Locale.ROOT,
            "it overshot by %.0f %% where %.0f %% was predicted, and was up to %.0f %% of the step off the prediction. Unless the grid moved meanwhile, measure the converter%s with `gfm identify --apply`.",
            real.overshootPercent(),
            predicted.overshootPercent(),
            100 * difference,
            parameters.isMeasured() ? " again" : ""));
  }

  private static double largestDifference(StepResponse real, StepResponse predicted) {
    double[] measured = real.values();
    double[] expected = predicted.values();
    double largest = 0;
    for (int i = 0; i < expected.length; i++) {
      int at = (int) Math.round(i * predicted.intervalSeconds() / real.intervalSeconds());
      if (at < measured.length) {
        largest =
            Math.max(
                largest, Math.abs(measured[at] - real.from() - (expected[i] - predicted.from())));
      }
    }
    return largest / Math.abs(predicted.to() - predicted.from());
  }
}
