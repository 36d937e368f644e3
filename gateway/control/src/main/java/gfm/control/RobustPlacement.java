package gfm.control;

import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Robust eigenvector assignment (Kautsky, Nichols and Van Dooren, with the update of Tits and Yang
 * for the complex pair). K is not unique; this picks the one whose closed-loop eigenvectors are as
 * nearly orthogonal as possible, which is the choice behind the paper's table.
 */
final class RobustPlacement {
  private static final int MAX_SWEEPS = 500;
  private static final String OVERFLOW = "the poles are too extreme to place";

  private RobustPlacement() {}

  static Gains place(LinearModel model, PoleSpec spec) {
    SimpleMatrix a = new SimpleMatrix(model.a());
    SimpleMatrix b = new SimpleMatrix(model.b());
    Complex pair = spec.dominantPole();
    // x can be an eigenvector for λ only if nᵀ (A − λ I) x = 0, where n is normal to B's columns.
    SimpleMatrix normal = skew(b.getColumn(0)).mult(b.getColumn(1)).transpose();
    SimpleMatrix identity = SimpleMatrix.identity(3);
    SimpleMatrix realSpace = projector(normal.mult(a.plus(spec.thirdPole(), identity)));
    // For x = u + j v that is two real conditions on the stacked (u, v).
    SimpleMatrix shifted = normal.mult(a.plus(-pair.re(), identity));
    SimpleMatrix turned = normal.scale(pair.im());
    SimpleMatrix pairSpace =
        projector(
            shifted.concatColumns(turned).concatRows(turned.negative().concatColumns(shifted)));

    // Maximise |det [u v w]| = |wᵀ (u × v)| by updating the pair and w alternately, all of unit
    // length.
    SimpleMatrix w = realSpace.mult(Matrices.of(3, 1, 0.1, 1, 0.1));
    SimpleMatrix x = new SimpleMatrix(3, 3);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      SimpleMatrix uv = bestPair(pairSpace, w);
      SimpleMatrix u = uv.rows(0, 3);
      SimpleMatrix v = uv.rows(3, 6);
      SimpleMatrix next = realSpace.mult(skew(u).mult(v));
      next = next.divide(next.normF());
      double moved = Math.min(next.minus(w).normF(), next.plus(w).normF());
      w = next;
      x = u.concatColumns(v, w);
      if (moved < 1e-12) {
        break;
      }
    }
    // A − B K = X Λ X⁻¹
    SimpleMatrix poles =
        Matrices.of(
            3, 3, pair.re(), pair.im(), 0, -pair.im(), pair.re(), 0, 0, 0, -spec.thirdPole());
    return Gains.from(b.solve(a.minus(x.mult(poles).mult(x.invert()))));
  }

  /** wᵀ (u × v) is a quadratic form in (u, v), largest along its dominant eigenvector. */
  private static SimpleMatrix bestPair(SimpleMatrix space, SimpleMatrix w) {
    SimpleMatrix form = new SimpleMatrix(6, 6);
    form.insertIntoThis(0, 3, skew(w).negative());
    form.insertIntoThis(3, 0, skew(w));
    var eigen = DecompositionFactory_DDRM.eig(6, true, true);
    SimpleMatrix projected = space.mult(form).mult(space);
    Require.that(!projected.hasUncountable() && eigen.decompose(projected.getDDRM()), OVERFLOW);
    int best = 0;
    for (int i = 1; i < 6; i++) {
      if (Math.abs(eigen.getEigenvalue(i).real) > Math.abs(eigen.getEigenvalue(best).real)) {
        best = i;
      }
    }
    return space.mult(SimpleMatrix.wrap(eigen.getEigenVector(best)));
  }

  /** The orthogonal projector onto the null space of these rows. */
  private static SimpleMatrix projector(SimpleMatrix rows) {
    // EJML's singular value decomposition fails in several ways if the squared elements overflow.
    Require.that(Double.isFinite(rows.elementMult(rows).elementSum()), OVERFLOW);
    return SimpleMatrix.identity(rows.getNumCols()).minus(rows.pseudoInverse().mult(rows));
  }

  /** skew(a) b = a × b. */
  private static SimpleMatrix skew(SimpleMatrix a) {
    return Matrices.of(
        3, 3, 0, -a.get(2), a.get(1), a.get(2), 0, -a.get(0), -a.get(1), a.get(0), 0);
  }
}
