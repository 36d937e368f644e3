package gfm.control;

import java.util.List;
import org.ejml.data.SingularMatrixException;

/** The result of the paper's four steps: the model at an operating point, and the gains for it. */
public record Design(LinearModel model, Tuning tuning) {
  /** Linearises at the setpoints, checks controllability and computes k_p, k_q and K. */
  public static Design of(Plant plant, Setpoints setpoints, Sampling sampling, Method method)
      throws DesignException {
    LinearModel model = LinearModel.at(plant, setpoints);
    model.requireControllable();
    AngleEstimate estimate = model.angleEstimate();
    if (method instanceof Method.Sampled sampled) {
      return new Design(
          model, new SampledDesign(model, setpoints, sampling).tuning(sampled.spec()));
    }
    try {
      return new Design(model, new Tuning(continuousGains(model, method), estimate));
    } catch (SingularMatrixException | IllegalArgumentException e) {
      throw DesignException.notFinite();
    }
  }

  /** The three slowest poles of the sampled loop on the paper's quasi-static line. */
  public List<Complex> sampledPoles(Sampling sampling) {
    return new SampledLoop(
            SampledPlant.quasiStatic(model, sampling), model.plant().droop(), tuning, sampling)
        .poles().stream().limit(3).toList();
  }

  private static Gains continuousGains(LinearModel model, Method method) throws DesignException {
    double omegaBase = model.plant().bases().radiansPerSecond();
    if (method instanceof Method.Paper paper) {
      return RobustPlacement.place(model, paper.spec());
    }
    if (method instanceof Method.Lqr lqr) {
      return LqrSolver.solve(model, lqr);
    }
    if (method instanceof Method.Vsg vsg) {
      // With e2 = 0, λ² + k11 λ + k11 ω_b F_c / b22 = 0, so k11 = 4 ξ² ω_b F_c / b22.
      double k11 = 4 * Math.pow(vsg.spec().damping(), 2) * omegaBase * model.fc() / model.b22();
      return new Gains(k11, 0, 0, 0, vsg.spec().thirdPole() / model.b22(), 0);
    }
    if (method instanceof Method.Swing swing) {
      // k11 = 1 / (2H D_p),   k13 = D / (2H ω_b)
      double twoH = 2 * swing.inertiaSeconds();
      double k11 = 1 / (twoH * Math.abs(model.plant().droop().frequencyTerm(1, 1)));
      return new Gains(
          k11, 0, swing.dampingPu() / (twoH * omegaBase), 0, swing.thirdPole() / model.b22(), 0);
    }
    return ((Method.Manual) method).gains();
  }
}
