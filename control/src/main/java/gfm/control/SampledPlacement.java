package gfm.control;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Places the three poles on the exact discrete loop. Three poles leave three of the six gains free.
 * The free gains are chosen so that each mode has the same ratio of angle to voltage as in the
 * continuous design. That keeps the shape of the response, and gives the paper's gains as the
 * period goes to zero.
 */
final class SampledPlacement {

  private final LinearModel model;
  private final AngleEstimate estimate;
  private final Sampling sampling;
  private final SampledPlant plant;

  SampledPlacement(LinearModel model, AngleEstimate estimate, Sampling sampling) {
    this.model = model;
    this.estimate = estimate;
    this.sampling = sampling;
    plant = SampledPlant.quasiStatic(model, sampling);
  }

  Gains place(PoleSpec spec) throws DesignException {
    Gains gains = tryPlace(spec);
    if (gains != null) {
      return gains;
    }
    throw new DesignException(
        DesignException.Reason.LINK_TOO_SLOW,
        String.format(
            Locale.ROOT,
            "The link is too slow for this design: with a period of %s ms, a delay of %s ms and a filter of %s ms, the poles that the link adds would be slower than the ones placed. %s",
            formatDecimal(1e3 * sampling.periodSeconds()),
            formatDecimal(1e3 * sampling.delaySeconds()),
            formatDecimal(1e3 * sampling.filterSeconds()),
            suggestSlowerSpec(spec)));
  }

  /**
   * Suggests the nearest slower specification that can be met. It slows the third pole first, and
   * the dominant pair only if it must.
   */
  private String suggestSlowerSpec(PoleSpec spec) {
    double lagSeconds =
        sampling.periodSeconds() + sampling.delaySeconds() + sampling.filterSeconds();
    double third = Math.min(spec.thirdPole(), 1 / lagSeconds);
    for (int i = 0; i < 40; i++) {
      double pole = roundToTwoDigits(third);
      // The pair is dominant only if the third pole is about three times as fast.
      double settling = Math.max(spec.settlingSeconds(), roundToTwoDigits(12 / pole));
      if (tryPlace(new PoleSpec(spec.damping(), settling, pole)) != null) {
        return "It can deliver settling-time: "
            + formatDecimal(settling)
            + " s with third-pole: "
            + formatDecimal(pole)
            + ".";
      }
      third *= 0.85;
    }
    return "Shorten the period or the delay, or raise the damping.";
  }

  private @Nullable Gains tryPlace(PoleSpec spec) {
    if (!(spec.dominantPole().im() * sampling.periodSeconds() < Math.PI / 2)) {
      return null;
    }
    Gains continuous = RobustPlacement.place(model, spec);
    Complex[] pair = mode(continuous, spec.dominantPole());
    Complex[] third = mode(continuous, new Complex(-spec.thirdPole(), 0));
    // Each mode must obey the law, du = −K x, which is linear in K.
    SimpleMatrix modes = new SimpleMatrix(5, 3);
    for (int i = 0; i < 5; i++) {
      modes.setRow(i, 0, pair[i].re(), pair[i].im(), third[i].re());
    }
    SimpleMatrix k = modes.rows(3, 5).negative().mult(modes.rows(0, 3).pseudoInverse());
    return !k.hasUncountable() && meetsSpec(Gains.from(k), spec) ? Gains.from(k) : null;
  }

  /** (e1, e2, dδ̂, dω_u, dE_u) of the sampled mode exp(λ t), where d is the forward difference. */
  private Complex[] mode(Gains continuous, Complex lambda) {
    double omegaBase = model.plant().bases().radiansPerSecond();
    double h = sampling.periodSeconds();
    Complex[] shape = continuousModeShape(continuous, lambda);
    Complex delta = shape[0];
    Complex v = shape[1];
    Complex z = lambda.times(h).exp();
    Complex difference = z.plus(-1).times(1 / h);
    // The references that make the filtered samples show this δ and V. With d whole periods and a
    // share f of delay, δ = ω_b h (1 − f + f/z) z^−d ω_u / (z − 1) and V = z^−(d+1) E_u.
    double weight = Sampling.filterWeight(h, sampling.filterSeconds());
    double f = sampling.partialDelaySeconds() / h;
    Complex lead =
        lambda
            .times(h * sampling.wholeDelayPeriods())
            .exp()
            .times(z.plus(weight - 1).times(1 / weight));
    Complex omegaU =
        delta.times(lead).times(difference).over(z.times(1 - f).plus(f).times(omegaBase));
    Complex eU = v.times(lead);
    return new Complex[] {
      omegaU.plus(delta.times(model.a13())).plus(v.times(model.b12())),
      delta.times(model.a23()).plus(v.times(model.b22())),
      delta.times(difference),
      omegaU.times(difference),
      eU.times(difference)
    };
  }

  /** (δ, V) of the continuous mode: a null vector of λ u + K x, with ω_u = λ δ / ω_b, E_u = V. */
  private Complex[] continuousModeShape(Gains k, Complex lambda) {
    Complex omega = lambda.times(1 / model.plant().bases().radiansPerSecond());
    Complex e1 = omega.plus(model.a13());
    Complex[] first = {
      new Complex(k.k11() * model.b12() + k.k12() * model.b22(), 0),
      lambda
          .times(omega.plus(k.k13()))
          .plus(e1.times(k.k11()))
          .plus(k.k12() * model.a23())
          .times(-1)
    };
    Complex[] second = {
      lambda.plus(k.k21() * model.b12() + k.k22() * model.b22()),
      lambda.times(k.k23()).plus(e1.times(k.k21())).plus(k.k22() * model.a23()).times(-1)
    };
    // Either row gives the null vector, but on a decoupled line one row is only rounding error. Use
    // the larger row.
    Complex[] row =
        first[0].abs() + first[1].abs() > second[0].abs() + second[1].abs() ? first : second;
    double size = row[0].abs() + row[1].abs();
    return new Complex[] {row[0].times(1 / size), row[1].times(1 / size)};
  }

  /**
   * Whether the loop has the requested poles and all its other poles are faster. Only then do the
   * placed poles determine the response.
   */
  private boolean meetsSpec(Gains gains, PoleSpec spec) {
    List<Complex> others = new ArrayList<>(loop(gains).poles());
    Complex pair = spec.dominantPole();
    for (Complex wanted :
        List.of(pair, new Complex(pair.re(), -pair.im()), new Complex(-spec.thirdPole(), 0))) {
      Optional<Complex> nearest =
          others.stream().min(Comparator.comparingDouble(s -> s.minus(wanted).abs()));
      if (nearest.isEmpty() || !(nearest.get().minus(wanted).abs() < 0.01 * wanted.abs())) {
        return false;
      }
      others.remove(nearest.get());
    }
    double needed = Math.max(-3 * pair.re(), Math.min(spec.thirdPole(), -5 * pair.re()));
    return others.stream().allMatch(s -> -s.re() >= 0.98 * needed);
  }

  private SampledLoop loop(Gains gains) {
    return new SampledLoop(plant, model.plant().droop(), new Tuning(gains, estimate), sampling);
  }

  private static double roundToTwoDigits(double value) {
    return new BigDecimal(value).round(new MathContext(2)).doubleValue();
  }

  private static String formatDecimal(double value) {
    return new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
