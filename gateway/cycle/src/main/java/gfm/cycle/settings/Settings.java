package gfm.cycle.settings;

import gfm.control.Bases;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.Sampling;
import gfm.cycle.parameter.LoopModels;
import gfm.cycle.parameter.Parameters;

/**
 * What stays fixed while a daemon runs.
 *
 * @param trialSeconds how long new gains must run before they count as good; zero for no trial
 */
public record Settings(
    Bases bases,
    Sampling sampling,
    Limits limits,
    StartStopTiming sequence,
    Margin margin,
    double trialSeconds,
    Distortion distortion,
    GridProbe gridProbe,
    Islanding islanding) {
  /** When the angle is turned to see whether the grid is still there. */
  public enum GridProbe {
    ON_SUSPICION,
    REGULAR,
    /** Never, and a lost grid is not looked for. */
    OFF
  }

  /**
   * What is done about unbalance and harmonics.
   *
   * @param filters whether their ripple is taken out of p, q and V
   * @param staggers whether the cycles' starts are shifted, at a period that would alias the ripple
   */
  public record Distortion(boolean filters, boolean staggers) {}

  /**
   * How stable the gate wants a loop to be.
   *
   * @param decayPerSecond the least decay rate of any pole
   * @param damping the least damping ratio of the poles below half the grid frequency
   */
  public record Margin(double decayPerSecond, double damping) {
    public static final Margin DEFAULT = new Margin(0.1, 0.05);
  }

  /** The loop that these parameters describe, on this grid. */
  public LoopModel loop(Parameters parameters, Grid grid) {
    return LoopModels.of(parameters, bases, sampling, grid);
  }

  public Settings with(Islanding other) {
    return new Settings(
        bases, sampling, limits, sequence, margin, trialSeconds, distortion, gridProbe, other);
  }

  public Settings with(Margin other) {
    return new Settings(
        bases, sampling, limits, sequence, other, trialSeconds, distortion, gridProbe, islanding);
  }

  public long periodNanos() {
    return Math.round(sampling.periodSeconds() * 1e9);
  }
}
