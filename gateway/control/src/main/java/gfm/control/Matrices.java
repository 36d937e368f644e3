package gfm.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Matrix operations that the designs need and EJML lacks. */
final class Matrices {
  private Matrices() {}

  /**
   * Returns the eigenvalues. If they cannot be computed, returns one NaN, which fails every
   * stability test.
   */
  static List<Complex> eigenvalues(SimpleMatrix matrix) {
    var decomposition = DecompositionFactory_DDRM.eig(matrix.getNumRows(), false, false);
    if (matrix.hasUncountable() || !decomposition.decompose(balanced(matrix.getDDRM()))) {
      return List.of(new Complex(Double.NaN, Double.NaN));
    }
    List<Complex> values = new ArrayList<>();
    for (int i = 0; i < decomposition.getNumberOfEigenvalues(); i++) {
      Complex_F64 value = decomposition.getEigenvalue(i);
      values.add(new Complex(value.real, value.imaginary));
    }
    return values;
  }

  static List<Complex> slowestFirst(List<Complex> poles) {
    return poles.stream()
        .sorted(Comparator.comparingDouble(Complex::re).thenComparingDouble(Complex::im).reversed())
        .toList();
  }

  /** Takes the pole that is nearest to each wanted one out of the list. NaN stands for none. */
  static List<Complex> removeNearest(List<Complex> poles, List<Complex> wanted) {
    List<Complex> taken = new ArrayList<>();
    for (Complex each : wanted) {
      Complex nearest =
          poles.stream()
              .min(Comparator.comparingDouble(pole -> pole.minus(each).abs()))
              .orElse(new Complex(Double.NaN, Double.NaN));
      poles.remove(nearest);
      taken.add(nearest);
    }
    return taken;
  }

  /** exp(M), by a Taylor series on M / 2ⁿ and n squarings. */
  static SimpleMatrix exp(SimpleMatrix matrix) {
    int squarings = Math.max(0, Math.getExponent(matrix.normF()) + 2);
    SimpleMatrix small = matrix.scale(Math.scalb(1.0, -squarings));
    SimpleMatrix term = SimpleMatrix.identity(matrix.getNumRows());
    SimpleMatrix sum = term;
    for (int order = 1; order <= 14; order++) {
      term = term.mult(small).divide(order);
      sum = sum.plus(term);
    }
    for (int i = 0; i < squarings; i++) {
      sum = sum.mult(sum);
    }
    return sum;
  }

  /** Mⁿ for n of at least 1, by squaring. */
  static SimpleMatrix power(SimpleMatrix matrix, int n) {
    if (n == 1) {
      return matrix;
    }
    SimpleMatrix root = power(matrix, n / 2);
    return n % 2 == 0 ? root.mult(root) : root.mult(root).mult(matrix);
  }

  static SimpleMatrix of(int rows, int columns, double... rowByRow) {
    return new SimpleMatrix(rows, columns, true, rowByRow);
  }

  /**
   * Returns a similar matrix whose rows and columns have comparable norms. EJML's QR iteration does
   * not balance its input.
   */
  private static DMatrixRMaj balanced(DMatrixRMaj matrix) {
    DMatrixRMaj m = matrix.copy();
    for (int sweep = 0; sweep < 4; sweep++) {
      for (int i = 0; i < m.numRows; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < m.numRows; j++) {
          row += j == i ? 0 : Math.abs(m.get(i, j));
          column += j == i ? 0 : Math.abs(m.get(j, i));
        }
        if (row > 1e-100 && column > 1e-100) {
          double factor = Math.scalb(1.0, Math.getExponent(row / column) / 2);
          CommonOps_DDRM.scaleRow(1 / factor, m, i);
          CommonOps_DDRM.scaleCol(factor, m, i);
        }
      }
    }
    return m;
  }
}
