package gfm.control;

import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Places the three poles on the exact discrete loop. Three poles leave three of the six gains free.
 * They are spent on the shapes of the modes: the third mode does not turn the angle, and the pair
 * keeps V on its droop line. That gives the paper's table as the period goes to zero.
 */
final class SampledPlacement {
  /** The most of a step of p that may run through the third mode. */
  private static final double THIRD_MODE_SHARE = 0.005;

  private final LinearModel model;
  private final Sampling sampling;

  SampledPlacement(LinearModel model, Sampling sampling) {
    this.model = model;
    this.sampling = sampling;
  }

  /** Computes K for these {@link #poles}. */
  Gains place(AngleEstimate estimate, List<Complex> poles) {
    Complex[] upper = pairMode(estimate, poles.get(0));
    Complex[] lower = pairMode(estimate, poles.get(1));
    Complex[] third = mode(estimate, poles.get(2), 0, new Complex(1, 0));
    // Each mode must obey the law, du = −K x, which is linear in K. So must the sum and the divided
    // difference of the pair's modes, which are real.
    SimpleMatrix modes = new SimpleMatrix(3, 5);
    for (int i = 0; i < 5; i++) {
      modes.setColumn(
          i,
          0,
          upper[i].plus(lower[i]).re(),
          upper[i].minus(lower[i]).over(poles.get(0).minus(poles.get(1))).re(),
          third[i].re());
    }
    return Gains.from(modes.cols(0, 3).solve(modes.cols(3, 5)).negative().transpose());
  }

  /** The roots of (λ² + 2 σ λ + σ²/ξ²)(λ + a), in that order. ξ may be above 1. */
  static List<Complex> poles(double decayPerSecond, double damping, double thirdPole) {
    // Two poles that are a little apart have two modes, which a double pole lacks.
    double square = 1 - 1 / (damping * damping);
    Complex spread = new Complex(Math.abs(square) < 1e-8 ? -1e-8 : square, 0).sqrt();
    return List.of(
        spread.plus(-1).times(decayPerSecond),
        spread.plus(1).times(-decayPerSecond),
        new Complex(-thirdPole, 0));
  }

  /** The gain g of the voltage loop, dE_u = −g V, that has a pole at −a. */
  double voltageGain(double thirdPole) {
    Complex lambda = new Complex(-thirdPole, 0);
    return -difference(lambda).times(lead(lambda)).re();
  }

  private Complex[] pairMode(AngleEstimate estimate, Complex lambda) {
    // The paper makes the modes orthogonal: e2 = −γ e1 with γ = β = b12 / b22. The third mode then
    // has the share β γ of a step of p, which matters only with a large droop on a resistive line.
    double beta = model.b12() / model.b22();
    double gamma = beta / Math.max(1, beta * beta / THIRD_MODE_SHARE);
    Complex voltage =
        omegaPerAngle(lambda)
            .plus(model.a13())
            .times(gamma)
            .plus(model.a23())
            .times(-1 / (model.b22() + gamma * model.b12()));
    return mode(estimate, lambda, 1, voltage);
  }

  /** (e1, e2, dδ̂, dω_u, dE_u) of the mode exp(λ t) whose filtered samples show this δ and V. */
  private Complex[] mode(AngleEstimate estimate, Complex lambda, double delta, Complex voltage) {
    Sensitivities s = model.sensitivities();
    Complex difference = difference(lambda);
    Complex omegaU = omegaPerAngle(lambda).times(delta);
    return new Complex[] {
      omegaU.plus(delta * model.a13()).plus(voltage.times(model.b12())),
      voltage.times(model.b22()).plus(delta * model.a23()),
      voltage
          .times(estimate.kp() * s.kpV() - estimate.kq() * s.kqV())
          .plus(delta * (estimate.kp() * s.kpDelta() - estimate.kq() * s.kqDelta()))
          .times(difference),
      omegaU.times(difference),
      voltage.times(lead(lambda)).times(difference)
    };
  }

  /** With n whole periods and a share f of delay, δ = ω_b h (1 − f + f/z) z^−n ω_u / (z − 1). */
  private Complex omegaPerAngle(Complex lambda) {
    double f = sampling.partialDelaySeconds() / sampling.periodSeconds();
    return lead(lambda)
        .times(difference(lambda))
        .over(turn(lambda).times(1 - f).plus(f).times(model.plant().bases().radiansPerSecond()));
  }

  /** E_u / V = z^n (z − 1 + α) / α, which undoes the delay and a filter of weight α. */
  private Complex lead(Complex lambda) {
    double weight = Sampling.filterWeight(sampling.periodSeconds(), sampling.filterSeconds());
    return turn(lambda.times(sampling.wholeDelayPeriods()))
        .times(turn(lambda).plus(weight - 1).times(1 / weight));
  }

  /** d = (z − 1) / h, the forward difference. */
  private Complex difference(Complex lambda) {
    return turn(lambda).plus(-1).times(1 / sampling.periodSeconds());
  }

  /** z = exp(λ h). */
  private Complex turn(Complex lambda) {
    return lambda.times(sampling.periodSeconds()).exp();
  }
}
