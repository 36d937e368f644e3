package gfm.control;

import java.util.List;
import java.util.Locale;
import org.ejml.simple.SimpleMatrix;

/**
 * The paper's error model, dx/dt = A x + B u, with x = (e1, e2, dδ/dt) and u = (dω_u/dt, dE_u/dt).
 *
 * <pre>
 *     ⎡0 0 a13⎤       ⎡ 1  b12⎤
 * A = ⎢0 0 a23⎥   B = ⎢ 0  b22⎥
 *     ⎣0 0  0 ⎦       ⎣ω_b  0 ⎦
 * </pre>
 */
public record LinearModel(Plant plant, OperatingPoint point) {
  /**
   * F_c and the estimate's determinant count as singular below this fraction of their usual size.
   */
  private static final double SINGULARITY_THRESHOLD = 0.01;

  /** Linearises at the operating point of these setpoints. */
  public static LinearModel at(Plant plant, Setpoints setpoints) throws DesignException {
    return new LinearModel(plant, OperatingPoint.solve(plant, setpoints));
  }

  public Sensitivities sensitivities() {
    return plant
        .line()
        .sensitivities(point.deltaRadians(), point.voltage(), plant.grid().voltage());
  }

  /** A, row by row. */
  public double[][] a() {
    return new double[][] {{0, 0, a13()}, {0, 0, a23()}, {0, 0, 0}};
  }

  /** B, row by row. */
  public double[][] b() {
    return new double[][] {{1, b12()}, {0, b22()}, {plant.bases().radiansPerSecond(), 0}};
  }

  /** The controllability index: the Gramian's determinant is ω_b⁴ F_c² t⁵ / 12. */
  public double fc() {
    return a13() * b22() - a23() * b12();
  }

  /** The controllability Gramian over the given time, row by row. */
  public double[][] gramian(double seconds) {
    // A² = 0, so P = B Bᵀ t + (A B Bᵀ + B Bᵀ Aᵀ) t²/2 + A B Bᵀ Aᵀ t³/3.
    SimpleMatrix a = new SimpleMatrix(a());
    SimpleMatrix bb = new SimpleMatrix(b()).mult(new SimpleMatrix(b()).transpose());
    SimpleMatrix abb = a.mult(bb);
    return bb.scale(seconds)
        .plus(seconds * seconds / 2, abb.plus(abb.transpose()))
        .plus(seconds * seconds * seconds / 3, abb.mult(a.transpose()))
        .toArray2();
  }

  /** The eigenvalues of A − B K, slowest first. */
  public List<Complex> poles(Gains gains) {
    return Matrices.slowestFirst(
        Matrices.eigenvalues(
            new SimpleMatrix(a()).minus(new SimpleMatrix(b()).mult(gains.matrix()))));
  }

  /** The estimate of δ from local powers around this point. */
  public AngleEstimate angleEstimate() throws DesignException {
    // k_p = k_qV / d,   k_q = k_pV / d,   d = k_pδ k_qV − k_pV k_qδ = V V_g (2 V cos δ − V_g) /
    // |Z|²
    Sensitivities s = sensitivities();
    double d = s.determinant();
    if (!(Math.abs(d) * Math.pow(plant.line().impedancePu(), 2) >= SINGULARITY_THRESHOLD)) {
      throw new DesignException(
          DesignException.Reason.SINGULAR_ESTIMATE,
          String.format(
              Locale.ROOT,
              "The angle estimate is singular: at δ = %.3f rad, 2 V cos δ equals the grid voltage, so p and q cannot tell angle from voltage. Lower the power setpoint or use a stiffer line.",
              point.deltaRadians()));
    }
    return new AngleEstimate(s.kqV() / d, s.kpV() / d, point.deltaRadians(), point.p(), point.q());
  }

  void requireControllable() throws DesignException {
    double typicalFc = Math.abs(plant.droop().frequencyTerm(1, 1)) / plant.line().impedancePu();
    if (!(Math.abs(fc()) >= SINGULARITY_THRESHOLD * typicalFc)) {
      throw new DesignException(
          DesignException.Reason.UNCONTROLLABLE,
          String.format(
              Locale.ROOT,
              "The operating point is uncontrollable: F_c = %.2g at δ = %.3f rad. Move the setpoints away from the line's limit, raise the voltage droop, or use the pairing that suits the line (p-f/q-V if inductive, p-V/q-f if resistive).",
              fc(),
              point.deltaRadians()));
    }
  }

  double a13() {
    return plant.droop().frequencyTerm(sensitivities().kpDelta(), sensitivities().kqDelta());
  }

  double a23() {
    return plant.droop().voltageTerm(sensitivities().kpDelta(), sensitivities().kqDelta());
  }

  double b12() {
    return plant.droop().frequencyTerm(sensitivities().kpV(), sensitivities().kqV());
  }

  double b22() {
    return 1 + plant.droop().voltageTerm(sensitivities().kpV(), sensitivities().kqV());
  }
}
