package gfm.control;

import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The predicted behaviour of a set of gains on a stand, computed before they are applied.
 *
 * @param stability the sampled loop with line dynamics, at the setpoints
 * @param stepTo the value of P_set after the predicted step
 * @param stableImpedancePu the magnitudes of line impedance, at the same X/R, between which the
 *     loop stays stable; searched from 1/64 to 64 times the line, and empty if it is unstable
 */
public record Analysis(
    Stability stability,
    double delayMarginSeconds,
    double stepTo,
    StepResponse step,
    Optional<Range> stableImpedancePu) {

  /** Analyses the loop at these setpoints. */
  public static Analysis of(Plant plant, Setpoints setpoints, Tuning tuning, Sampling sampling)
      throws DesignException {
    return of(new LoopModel(plant, Converter.IDEAL, sampling), setpoints, tuning);
  }

  static Analysis of(LoopModel loop, Setpoints setpoints, Tuning tuning) throws DesignException {
    Plant plant = loop.plant();
    Stability stability = loop.stability(setpoints, tuning);
    Optional<Range> impedance = Optional.empty();
    if (stability.isStable()) {
      DoublePredicate stable =
          factor -> isStable(loop.withLine(plant.line().scaled(factor)), setpoints, tuning);
      double z = plant.line().impedancePu();
      impedance =
          Optional.of(
              new Range(
                  z * lastStableFactor(stable, Math.sqrt(0.5)),
                  z * lastStableFactor(stable, Math.sqrt(2))));
    }
    Setpoints to = StepTargets.ofP(plant, setpoints);
    return new Analysis(
        stability,
        stability.delayMarginSeconds(),
        to.p(),
        loop.step(tuning, setpoints, to),
        impedance);
  }

  private static boolean isStable(LoopModel loop, Setpoints setpoints, Tuning tuning) {
    try {
      return loop.stability(setpoints, tuning).isStable();
    } catch (DesignException e) {
      return false;
    }
  }

  /**
   * Finds the last stable factor. It multiplies 1 by the ratio until the loop is unstable, and then
   * bisects.
   */
  private static double lastStableFactor(DoublePredicate stable, double ratio) {
    double good = 1;
    for (int i = 0; i < 12; i++) {
      double bad = good * ratio;
      if (!stable.test(bad)) {
        for (int halving = 0; halving < 6; halving++) {
          double middle = Math.sqrt(good * bad);
          if (stable.test(middle)) {
            good = middle;
          } else {
            bad = middle;
          }
        }
        return good;
      }
      good = bad;
    }
    return good;
  }
}
