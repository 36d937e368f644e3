package gfm.control;

import gfm.numerics.LeastSquares;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a margin against the line's resonance. At that frequency k23 acts as a resistance, of a
 * sign that the delay decides. It hardly moves the placed poles, so it is changed by as little as
 * the margin needs.
 */
final class ResonanceDamping {
  /** The resonance is to keep this share of the decay rate that it has without the law. */
  private static final double KEPT_SHARE = 0.25;

  /** A quicker decay than this, in 1/s, is not worth any movement of V. */
  private static final double ENOUGH_DECAY = 2;

  /** Of the link's rate. The link's own poles are faster than this. */
  private static final double LINK_SHARE = 0.1;

  private static final Range CHANGE_OF_K23 = new Range(-0.5, 0.5);
  private static final int ITERATIONS = 8;

  private final LoopModel loop;
  private final List<SampledPlant> plants;
  private final double wantedDecay;

  /** The margin is kept at each of these points. */
  ResonanceDamping(LoopModel loop, List<OperatingPoint> points) {
    this.loop = loop;
    plants = points.stream().map(loop::sampled).toList();
    Line line = loop.analysedPlant().line();
    double ownDecay =
        loop.plant().bases().radiansPerSecond() * line.resistancePu() / line.reactancePu();
    wantedDecay =
        Math.min(
            KEPT_SHARE * ownDecay,
            Math.min(ENOUGH_DECAY, LINK_SHARE / loop.sampling().lagSeconds()));
  }

  /** The same tuning, with another k23 if the poles other than the placed ones need it. */
  Tuning applied(Tuning tuning, List<Complex> placed) {
    if (!(shortfall(tuning, placed) > 0)) {
      return tuning;
    }
    LeastSquares.Solution change =
        LeastSquares.minimise(
            x -> new double[] {shortfall(changed(tuning, x[0]), placed), x[0]},
            new double[1],
            ITERATIONS);
    return changed(tuning, change.point()[0]);
  }

  private static Tuning changed(Tuning tuning, double change) {
    double[] k = tuning.gains().toArray();
    k[5] += CHANGE_OF_K23.clamp(change);
    return new Tuning(Gains.of(k), tuning.estimate());
  }

  /** By what share the slowest of the other poles decays too slowly. */
  private double shortfall(Tuning tuning, List<Complex> placed) {
    double worst = 0;
    for (SampledPlant plant : plants) {
      List<Complex> others = new ArrayList<>(loop.close(plant, tuning, RippleNotches.NONE).poles());
      Matrices.removeNearest(others, placed);
      worst = others.isEmpty() ? worst : Math.max(worst, 1 + others.get(0).re() / wantedDecay);
    }
    return worst;
  }
}
