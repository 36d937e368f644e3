package gfm.control;

import gfm.numerics.Decimals;
import gfm.numerics.NearestPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.SingularMatrixException;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * The default design for an ideal source. It places the poles, corrects them until the predicted
 * step is the asked one, and refuses an ask whose step it cannot give.
 */
final class SampledDesign {
  /**
   * An overshoot that misses the ask by less than this share, held to this range of points, is not
   * corrected. The paper's cases miss by no more, and so keep their gains.
   */
  private static final double UNCORRECTED_SHARE = 0.15;

  private static final Range UNCORRECTED_POINTS = new Range(0.2, 0.65);

  /** Likewise for the pair's decay rate at the end of the step. */
  private static final double UNCORRECTED_DECAY = 0.08;

  private static final int DECAY_CORRECTIONS = 3;

  /** The placed damping and decay rate stay within this factor of the asked ones. */
  private static final double MOST_CORRECTION = 2;

  private static final int MOST_PREDICTIONS = 20;

  /** Stands for the overshoot of a step that diverges, so that the search turns away from it. */
  private static final double DIVERGED_PERCENT = 200;

  /**
   * The link's pole in the voltage loop must be nearly as fast as the third, or outrun the pair.
   */
  private static final double THIRD_POLE_SHARE = 0.8;

  private static final double PAIR_FACTOR = 3;

  /** The power loops must stay stable on a link that is slower by this share of its lag. */
  private static final double DELAY_MARGIN_SHARE = 0.25;

  private final LoopModel loop;
  private final Setpoints setpoints;
  private final LinearModel start;
  private final LinearModel end;
  private final SampledPlant endPlant;
  private final SampledPlacement placement;
  private final ResonanceDamping resonance;

  SampledDesign(LinearModel start, Setpoints setpoints, Sampling sampling) throws DesignException {
    this.start = start;
    this.setpoints = setpoints;
    loop = new LoopModel(start.plant(), Converter.IDEAL, sampling);
    end = LinearModel.at(start.plant(), StepTargets.ofAnglePower(start.plant(), setpoints));
    endPlant = loop.sampled(end.point());
    placement = new SampledPlacement(start, sampling);
    resonance = new ResonanceDamping(loop, List.of(start.point(), end.point()));
  }

  Tuning tuning(PoleSpec spec) throws DesignException {
    try {
      return deliver(spec);
    } catch (DesignException e) {
      throw new DesignException(e.reason(), e.problem(), () -> advice(spec));
    }
  }

  private Tuning deliver(PoleSpec spec) throws DesignException {
    requireLinkFor(spec);
    try {
      Tuning tuning = corrected(spec);
      requireDelivered(spec, tuning);
      return tuning;
    } catch (SingularMatrixException | IllegalArgumentException e) {
      throw DesignException.notFinite();
    }
  }

  private void requireLinkFor(PoleSpec spec) throws DesignException {
    double h = loop.sampling().periodSeconds();
    if (!(spec.dominantPole().abs() * h < Math.PI / 2)) {
      throw tooSlow("the asked step would be over within a few samples.");
    }
    // The gain for a pole at −a has a peak. Past it, the link's own pole is the slower of the two.
    double third = spec.thirdPole();
    double slowest = Math.min(THIRD_POLE_SHARE * third, -PAIR_FACTOR * spec.dominantPole().re());
    if (!(placement.voltageGain(third) >= placement.voltageGain(slowest))) {
      throw tooSlow(
          "the voltage loop cannot be as fast as a third pole of " + Decimals.text(third, 3) + ".");
    }
  }

  /** The line's curvature and its lag move the overshoot. Another damping moves it back. */
  private Tuning corrected(PoleSpec spec) throws DesignException {
    double decay = -spec.dominantPole().re();
    List<Complex> poles = SampledPlacement.poles(decay, spec.damping(), spec.thirdPole());
    double k13 = placement.place(start.angleEstimate(), poles).k13();
    double omegaBase = loop.plant().bases().radiansPerSecond();
    AngleEstimate estimate = StepEstimate.between(start, end, k13 * omegaBase / (2 * decay));

    double damping = spec.damping();
    double asked = spec.overshootPercent();
    double miss = overshootPercent(placed(spec, estimate, damping)) - asked;
    double allowed = UNCORRECTED_POINTS.clamp(UNCORRECTED_SHARE * asked);
    if (Math.abs(miss) > allowed) {
      double aim = asked + Math.copySign(allowed, miss);
      try {
        damping =
            new BrentSolver(1e-5, 1e-6, 1e-3)
                .solve(
                    MOST_PREDICTIONS,
                    each -> overshootPercent(placed(spec, estimate, each)) - aim,
                    miss > 0 ? damping : damping / MOST_CORRECTION,
                    miss > 0 ? damping * MOST_CORRECTION : damping);
      } catch (MathRuntimeException noDampingGivesIt) {
        damping = spec.damping();
      }
    }
    return placed(spec, estimate, damping);
  }

  /** The decay at the step's end decides the settling time, so that is held near the asked one. */
  private Tuning placed(PoleSpec spec, AngleEstimate estimate, double damping) {
    double asked = -spec.dominantPole().re();
    var uncorrected = new Range((1 - UNCORRECTED_DECAY) * asked, (1 + UNCORRECTED_DECAY) * asked);
    var allowed = new Range(asked / MOST_CORRECTION, asked * MOST_CORRECTION);
    double decay = asked;
    for (int corrections = 0; ; corrections++) {
      // The pair keeps its frequency, σ / ξ, while its decay is corrected.
      List<Complex> poles =
          SampledPlacement.poles(decay, damping * decay / asked, spec.thirdPole());
      Tuning tuning =
          resonance.applied(new Tuning(placement.place(estimate, poles), estimate), poles);
      List<Complex> atEnd =
          Matrices.removeNearest(
              new ArrayList<>(loop.close(endPlant, tuning, RippleNotches.NONE).poles()), poles);
      double endDecay = -(atEnd.get(0).re() + atEnd.get(1).re()) / 2;
      if (uncorrected.contains(endDecay) || corrections == DECAY_CORRECTIONS) {
        return tuning;
      }
      decay = allowed.clamp(decay + uncorrected.clamp(endDecay) - endDecay);
    }
  }

  private double overshootPercent(Tuning tuning) {
    try {
      double percent = loop.askedStep(tuning, setpoints).overshootPercent();
      return percent < DIVERGED_PERCENT ? percent : DIVERGED_PERCENT;
    } catch (DesignException e) {
      return DIVERGED_PERCENT;
    }
  }

  private void requireDelivered(PoleSpec spec, Tuning tuning) throws DesignException {
    for (LinearModel model : List.of(start, end)) {
      if (!loop.stability(model.point(), tuning).isStable()) {
        throw tooSlow("the poles that the link and the line add would be unstable.");
      }
    }
    Sampling link = loop.sampling();
    // The model holds so many periods of delay, and any more as a filter.
    double more = DELAY_MARGIN_SHARE * link.lagSeconds();
    boolean fits = link.delaySeconds() + more < Sampling.MAX_DELAY_PERIODS * link.periodSeconds();
    var later =
        new Sampling(
            link.periodSeconds(),
            link.delaySeconds() + (fits ? more : 0),
            link.filterSeconds() + (fits ? 0 : more));
    if (!(new Design(start, tuning).sampledPoles(later).get(0).re() < 0)) {
      throw tooSlow("a little more delay would make the loop unstable.");
    }
    StepResponse step = loop.askedStep(tuning, setpoints);
    if (!spec.isMetBy(step)) {
      throw new DesignException(
          DesignException.Reason.NO_SOLUTION,
          "No gains give this step on this line and link. The nearest "
              + (Double.isFinite(step.settlingSeconds())
                  ? String.format(
                      Locale.ROOT,
                      "is predicted to overshoot by %.1f %% and to settle in %s s.",
                      step.overshootPercent(),
                      Decimals.text(step.settlingSeconds(), 3))
                  : "is predicted not to settle."));
    }
  }

  private DesignException tooSlow(String consequence) {
    Sampling link = loop.sampling();
    return new DesignException(
        DesignException.Reason.LINK_TOO_SLOW,
        String.format(
            Locale.ROOT,
            "The link is too slow for this design: with a period of %s ms, a delay of %s ms and a filter of %s ms, %s",
            Decimals.text(1e3 * link.periodSeconds(), 6),
            Decimals.text(1e3 * link.delaySeconds(), 6),
            Decimals.text(1e3 * link.filterSeconds(), 6),
            consequence));
  }

  private String advice(PoleSpec spec) {
    List<double[]> anchors =
        DoubleStream.of(1, 3, 10, 30)
            .mapToObj(slowness -> values(PoleSpec.usualFor(loop.sampling(), slowness)))
            .toList();
    Optional<double[]> nearest = NearestPoint.find(values(spec), anchors, this::delivers);
    return nearest
        .map(
            ask ->
                String.format(
                    "The nearest ask that works is damping: %s, settling-time: %s s with third-pole: %s.",
                    Decimals.text(ask[0], 9), Decimals.text(ask[1], 9), Decimals.text(ask[2], 9)))
        .orElse("No other ask works either. Shorten the period or the delay.");
  }

  private boolean delivers(double[] ask) {
    try {
      deliver(new PoleSpec(ask[0], ask[1], ask[2]));
      return true;
    } catch (DesignException e) {
      return false;
    }
  }

  private static double[] values(PoleSpec spec) {
    return new double[] {spec.damping(), spec.settlingSeconds(), spec.thirdPole()};
  }
}
