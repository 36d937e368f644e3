package gfm.control;

import org.ejml.simple.SimpleMatrix;

/** The linear quadratic regulator of the paper's remark 9, by Kleinman's iteration. */
final class LqrSolver {
  private LqrSolver() {}

  static Gains solve(LinearModel model, Method.Lqr weights) throws DesignException {
    SimpleMatrix a = new SimpleMatrix(model.a());
    SimpleMatrix b = new SimpleMatrix(model.b());
    SimpleMatrix q = SimpleMatrix.diag(weights.q1(), weights.q2(), weights.q3());
    SimpleMatrix r = SimpleMatrix.diag(weights.r1(), weights.r2());
    SimpleMatrix identity = SimpleMatrix.identity(3);
    // The iteration can start from any stabilising K.
    SimpleMatrix k = RobustPlacement.place(model, new PoleSpec(0.7, 1, 20)).matrix();
    for (int i = 0; i < 200; i++) {
      // (A − B K)ᵀ P + P (A − B K) = −(Q + Kᵀ R K),   then K = R⁻¹ Bᵀ P
      SimpleMatrix closed = a.minus(b.mult(k)).transpose();
      SimpleMatrix cost = q.plus(k.transpose().mult(r).mult(k)).negative();
      cost.reshape(9, 1);
      SimpleMatrix p = closed.kron(identity).plus(identity.kron(closed)).solve(cost);
      p.reshape(3, 3);
      SimpleMatrix next = r.solve(b.transpose().mult(p));
      if (next.minus(k).normF() <= 1e-9 * next.normF()) {
        return Gains.from(next);
      }
      k = next;
    }
    throw new DesignException(
        DesignException.Reason.NO_SOLUTION,
        "The Riccati equation did not converge. Bring the LQR weights nearer to each other.");
  }
}
