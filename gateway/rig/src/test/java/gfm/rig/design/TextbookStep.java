package gfm.rig.design;

import gfm.control.PoleSpec;
import gfm.control.StepResponse;
import java.util.Arrays;

/** The step of y'' + 2 ξ ω y' + ω² y = ω², integrated without any of the product's formulas. */
final class TextbookStep {
  private static final int STEPS = 200_000;

  private final double[] values = new double[STEPS];
  private final double intervalSeconds;

  TextbookStep(PoleSpec ask) {
    double omega = 4 / (ask.damping() * ask.settlingSeconds());
    intervalSeconds = 2.5 * ask.settlingSeconds() / STEPS;
    double rate = 0;
    for (int k = 1; k < STEPS; k++) {
      rate += intervalSeconds * omega * (omega * (1 - values[k - 1]) - 2 * ask.damping() * rate);
      values[k] = values[k - 1] + intervalSeconds * rate;
    }
  }

  double overshootPercent() {
    return 100 * Math.max(0, Arrays.stream(values).max().orElseThrow() - 1);
  }

  double settlingSeconds(double band) {
    int last = STEPS - 1;
    while (Math.abs(values[last] - 1) <= band) {
      last--;
    }
    return last * intervalSeconds;
  }

  /** Within 3 points, and within 25 % of the time to settle into a band of 2 %. */
  boolean isLike(StepResponse step) {
    return isLike(step, 0.02, 0.02);
  }

  /** The same, but a peak of the ask that is within half a point of the band may count or not. */
  boolean isNearlyLike(StepResponse step) {
    return isLike(step, 0.025, 0.015);
  }

  private boolean isLike(StepResponse step, double widestBand, double narrowestBand) {
    return Math.abs(step.overshootPercent() - overshootPercent()) <= 3
        && step.settlingSeconds() >= 0.75 * settlingSeconds(widestBand)
        && step.settlingSeconds() <= 1.25 * settlingSeconds(narrowestBand);
  }

  String comparedWith(StepResponse step) {
    return "asked %.1f %%, %.3f s; got %.1f %%, %.3f s"
        .formatted(
            overshootPercent(),
            settlingSeconds(0.02),
            step.overshootPercent(),
            step.settlingSeconds());
  }
}
