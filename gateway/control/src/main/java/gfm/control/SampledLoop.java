package gfm.control;

import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** The exact linear model of {@link ControlLaw} around a sampled plant. */
final class SampledLoop {
  private final SampledPlant plant;
  private final Sampling sampling;
  private final double weight;
  private final RippleNotches notches;
  private final double ownDroop;
  private final double ownWeight;

  /** h K, for the two errors. */
  private final SimpleMatrix integral;

  /** u = x − direct · y. */
  private final SimpleMatrix direct;

  /** x[k+1] = x[k] − fromOutput · y − fromInput · u. */
  private final SimpleMatrix fromOutput;

  private final SimpleMatrix fromInput;

  SampledLoop(SampledPlant plant, Droop droop, Tuning tuning, Sampling sampling) {
    this(
        plant,
        new Controller(droop, tuning, Converter.IDEAL.droop(), RippleNotches.NONE),
        sampling);
  }

  /**
   * All that lies between the samples and the references.
   *
   * @param compensated the converter's own droop, which is added to ω_u
   * @param notches included in {@link #poles}, but not in the frequency responses
   */
  record Controller(
      Droop droop, Tuning tuning, Converter.OwnDroop compensated, RippleNotches notches) {}

  SampledLoop(SampledPlant plant, Controller controller, Sampling sampling) {
    Droop droop = controller.droop();
    Tuning tuning = controller.tuning();
    notches = controller.notches();
    ownDroop = controller.compensated().dp();
    ownWeight =
        Converter.OwnDroop.compensationWeight(
            sampling.periodSeconds(), controller.compensated().filterSeconds());
    this.plant = plant;
    this.sampling = sampling;
    weight = Sampling.filterWeight(sampling.periodSeconds(), sampling.filterSeconds());
    SimpleMatrix k = tuning.gains().matrix();
    direct =
        k.getColumn(2).mult(Matrices.of(1, 3, tuning.estimate().kp(), -tuning.estimate().kq(), 0));
    integral = k.cols(0, 2).scale(sampling.periodSeconds());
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
    Complex z = s.times(sampling.periodSeconds()).exp();
    Complex[][] y = plant.delayedResponse(s, sampling);
    Complex[][] l = lawGain(z, y);
    for (int j = 0; j < 2; j++) {
      l[0][j] = l[0][j].minus(compensation(z).times(y[0][j]));
    }
    return l;
  }

  /** The response of (p, q, V) to the law's (ω_u, E_u), with the own droop compensated. */
  Complex[][] compensatedPlant(Complex s) {
    Complex[][] y = plant.delayedResponse(s, sampling);
    // ω_sent = ω_u + C p,  so  ω_sent = (ω_u + C G_pE E_u) / (1 − C G_pω)
    Complex c = compensation(s.times(sampling.periodSeconds()).exp());
    Complex byOmega = new Complex(1, 0).over(c.times(y[0][0]).times(-1).plus(1));
    Complex byVoltage = byOmega.times(c).times(y[0][1]);
    for (Complex[] row : y) {
      row[1] = row[1].plus(row[0].times(byVoltage));
      row[0] = row[0].times(byOmega);
    }
    return y;
  }

  private Complex compensation(Complex z) {
    return lowPass(z, ownWeight).times(ownDroop);
  }

  /** α z / (z − 1 + α). */
  private static Complex lowPass(Complex z, double weight) {
    return z.times(weight).over(z.plus(weight - 1));
  }

  /** The law's filter and gains in series with a plant that has the response y at z. */
  Complex[][] lawGain(Complex z, Complex[][] y) {
    Complex step = z.plus(-1);
    Complex common = lowPass(z, weight);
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

  /**
   * The responses to a unit step of y1_ref (column 0) and of y2_ref (column 1), as (p, q, V) at
   * every so many samples after it.
   */
  List<SimpleMatrix> stepResponses(int stride, int count) {
    SimpleMatrix next = transition();
    int size = next.getNumRows();
    int n = plant.phi().getNumRows();
    // The two targets are further states, which stay constant.
    SimpleMatrix driven = SimpleMatrix.identity(size + 2);
    driven.insertIntoThis(0, 0, next);
    driven.insertIntoThis(n, size, integral);
    SimpleMatrix leap = Matrices.power(driven, stride);
    SimpleMatrix state = SimpleMatrix.identity(size + 2).cols(size, size + 2);
    List<SimpleMatrix> outputs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      state = leap.mult(state);
      outputs.add(
          plant.c().mult(state.rows(0, n)).plus(plant.d().mult(state.rows(size - 2, size))));
    }
    return outputs;
  }

  /**
   * The state is (plant, integrators, filter, notches, compensation, u[k−1] … u[k−d−1]), without
   * the parts that this loop does not have.
   */
  private SimpleMatrix transition() {
    int n = plant.phi().getNumRows();
    int delay = sampling.wholeDelayPeriods();
    boolean filtered = weight < 1;
    int notched = n + 2 + (filtered ? 3 : 0);
    int compensated = notched + 3 * notches.states();
    int history = compensated + (ownDroop == 0 ? 0 : 1);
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
              .mult(state.rows(notched, compensated).concatRows(y));
      nextNotches = both.rows(0, compensated - notched);
      y = both.rows(compensated - notched, both.getNumRows());
    }
    SimpleMatrix filteredP =
        y.getRow(0).scale(ownWeight).plus(1 - ownWeight, state.getRow(compensated));
    if (filtered) {
      y = y.scale(weight).plus(1 - weight, state.rows(n + 2, notched));
    }
    SimpleMatrix u = integrators.minus(direct.mult(y));
    SimpleMatrix sent = u.plus(Matrices.of(2, 1, ownDroop, 0).mult(filteredP));
    SimpleMatrix newInput = delay == 0 ? sent : state.rows(end - 4, end - 2);
    SimpleMatrix next =
        plant
            .phi()
            .mult(x)
            .plus(plant.gammaNew().mult(newInput))
            .plus(plant.gammaOld().mult(oldInput))
            .concatRows(integrators.minus(fromOutput.mult(y)).minus(fromInput.mult(u)));
    next = filtered ? next.concatRows(y) : next;
    next = nextNotches == null ? next : next.concatRows(nextNotches);
    next = ownDroop == 0 ? next.concatRows(sent) : next.concatRows(filteredP, sent);
    return delay == 0 ? next : next.concatRows(state.rows(history, end - 2));
  }
}
