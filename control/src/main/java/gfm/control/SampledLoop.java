package gfm.control;

import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** The exact linear model of {@link ControlLaw} around a sampled plant. */
final class SampledLoop {
  private final SampledPlant plant;
  private final Sampling sampling;
  private final double weight;
  private final RippleNotches notches;

  /** u = x − direct · y. */
  private final SimpleMatrix direct;

  /** x[k+1] = x[k] − fromOutput · y − fromInput · u. */
  private final SimpleMatrix fromOutput;

  private final SimpleMatrix fromInput;

  SampledLoop(SampledPlant plant, Droop droop, Tuning tuning, Sampling sampling) {
    this(plant, droop, tuning, sampling, RippleNotches.NONE);
  }

  /** The notches are included in {@link #poles}, but not in {@link #loopGain}. */
  SampledLoop(
      SampledPlant plant, Droop droop, Tuning tuning, Sampling sampling, RippleNotches notches) {
    this.notches = notches;
    this.plant = plant;
    this.sampling = sampling;
    weight = Sampling.filterWeight(sampling.periodSeconds(), sampling.filterSeconds());
    SimpleMatrix k = tuning.gains().matrix();
    direct =
        k.getColumn(2).mult(Matrices.of(1, 3, tuning.estimate().kp(), -tuning.estimate().kq(), 0));
    SimpleMatrix integral = k.cols(0, 2).scale(sampling.periodSeconds());
    fromOutput =
        integral.mult(
            Matrices.of(
                2,
                3,
                droop.frequencyTerm(1, 0),
                droop.frequencyTerm(0, 1),
                0,
                droop.voltageTerm(1, 0),
                droop.voltageTerm(0, 1),
                1));
    fromInput = integral.mult(SimpleMatrix.diag(1, 0));
  }

  /**
   * The closed loop's poles as s = ln(z) / h, slowest first. Poles that decay within one period are
   * left out.
   */
  List<Complex> poles() {
    return Matrices.slowestFirst(
        Matrices.eigenvalues(transition()).stream()
            .filter(z -> !(z.abs() < 1e-4))
            .map(z -> z.log().times(1 / sampling.periodSeconds()))
            .toList());
  }

  /** L at z = exp(s h), with the loop broken where the references leave the controller. */
  Complex[][] loopGain(Complex s) {
    double h = sampling.periodSeconds();
    Complex z = s.times(h).exp();
    Complex step = z.plus(-1);
    // Whole periods of delay, and the filter α z / (z − 1 + α).
    Complex common =
        s.times(-h * sampling.wholeDelayPeriods())
            .exp()
            .times(z.times(weight).over(step.plus(weight)));
    Complex[][] y = plant.response(z);
    Complex[][] l = new Complex[2][2];
    for (int j = 0; j < 2; j++) {
      // ((z − 1) I + fromInput) u = −(fromOutput + (z − 1) direct) y, which is lower triangular.
      Complex first = new Complex(0, 0);
      Complex second = first;
      for (int k = 0; k < 3; k++) {
        first = first.plus(step.times(direct.get(0, k)).plus(fromOutput.get(0, k)).times(y[k][j]));
        second =
            second.plus(step.times(direct.get(1, k)).plus(fromOutput.get(1, k)).times(y[k][j]));
      }
      first = first.over(step.plus(fromInput.get(0, 0)));
      l[0][j] = first.times(common);
      l[1][j] = second.minus(first.times(fromInput.get(1, 0))).over(step).times(common);
    }
    return l;
  }

  /** The state is (plant, integrators, filter if any, notches if any, u[k−1] … u[k−d−1]). */
  private SimpleMatrix transition() {
    int n = plant.phi().getNumRows();
    int delay = sampling.wholeDelayPeriods();
    boolean filtered = weight < 1;
    int notched = n + 2 + (filtered ? 3 : 0);
    int history = notched + 3 * notches.states();
    SimpleMatrix state = SimpleMatrix.identity(history + 2 * (delay + 1));
    int end = state.getNumRows();
    // Each matrix below gives its signal as a combination of the state.
    SimpleMatrix x = state.rows(0, n);
    SimpleMatrix integrators = state.rows(n, n + 2);
    SimpleMatrix oldInput = state.rows(end - 2, end);
    SimpleMatrix y = plant.c().mult(x).plus(plant.d().mult(oldInput));
    SimpleMatrix nextNotches = null;
    if (notches.states() > 0) {
      SimpleMatrix both =
          notches
              .system()
              .kron(SimpleMatrix.identity(3))
              .mult(state.rows(notched, history).concatRows(y));
      nextNotches = both.rows(0, history - notched);
      y = both.rows(history - notched, both.getNumRows());
    }
    if (filtered) {
      y = y.scale(weight).plus(1 - weight, state.rows(n + 2, notched));
    }
    SimpleMatrix u = integrators.minus(direct.mult(y));
    SimpleMatrix newInput = delay == 0 ? u : state.rows(end - 4, end - 2);
    SimpleMatrix next =
        plant
            .phi()
            .mult(x)
            .plus(plant.gammaNew().mult(newInput))
            .plus(plant.gammaOld().mult(oldInput))
            .concatRows(integrators.minus(fromOutput.mult(y)).minus(fromInput.mult(u)));
    next = filtered ? next.concatRows(y) : next;
    next = nextNotches == null ? next.concatRows(u) : next.concatRows(nextNotches, u);
    return delay == 0 ? next : next.concatRows(state.rows(history, end - 2));
  }
}
