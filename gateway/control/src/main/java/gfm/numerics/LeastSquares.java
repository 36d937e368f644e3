package gfm.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Levenberg-Marquardt with a numerical Jacobian. The unknowns must be scaled so that a change of
 * one is large. A residual that is not finite counts as very large.
 */
public final class LeastSquares {
  private static final double DIFFERENCE_STEP = 1e-5;
  private static final double LARGEST_RESIDUAL = 1e6;
  private static final double COST_TOLERANCE = 1e-3;

  /** The best point that was found, with the sum of its squared residuals. */
  @SuppressWarnings("ArrayRecordComponent") // Solutions are never compared.
  public record Solution(double[] point, double cost) {}

  private final UnaryOperator<double[]> residuals;
  private Solution best;

  private LeastSquares(UnaryOperator<double[]> residuals, double[] start) {
    this.residuals = residuals;
    best = new Solution(start.clone(), Double.POSITIVE_INFINITY);
  }

  /** Returns the best point so far if it has not converged within these iterations. */
  public static Solution minimise(
      UnaryOperator<double[]> residuals, double[] start, int iterations) {
    var search = new LeastSquares(residuals, start);
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(COST_TOLERANCE)
          .withInitialStepBoundFactor(1)
          .optimize(
              new LeastSquaresBuilder()
                  .model(search.new Model())
                  .target(new double[search.evaluate(start).length])
                  .start(start)
                  .lazyEvaluation(true)
                  .maxIterations(iterations)
                  .maxEvaluations(4 * iterations)
                  .build());
      return search.best;
    } catch (MathRuntimeException notConverged) {
      return search.best;
    }
  }

  /** The derivative of each residual (a row) by each unknown (a column). */
  public static double[][] jacobian(UnaryOperator<double[]> residuals, double[] point) {
    double[] here = bounded(residuals.apply(point));
    double[][] jacobian = new double[here.length][point.length];
    for (int column = 0; column < point.length; column++) {
      double[] moved = point.clone();
      moved[column] += DIFFERENCE_STEP;
      double[] there = bounded(residuals.apply(moved));
      for (int row = 0; row < here.length; row++) {
        jacobian[row][column] = (there[row] - here[row]) / DIFFERENCE_STEP;
      }
    }
    return jacobian;
  }

  private double[] evaluate(double[] point) {
    double[] values = bounded(residuals.apply(point));
    double cost = Arrays.stream(values).map(value -> value * value).sum();
    best = cost < best.cost() ? new Solution(point.clone(), cost) : best;
    return values;
  }

  private static double[] bounded(double[] values) {
    return Arrays.stream(values)
        .map(value -> Math.abs(value) < LARGEST_RESIDUAL ? value : LARGEST_RESIDUAL)
        .toArray();
  }

  private final class Model implements ValueAndJacobianFunction {
    @Override
    public RealVector computeValue(double[] point) {
      return new ArrayRealVector(evaluate(point), false);
    }

    @Override
    public RealMatrix computeJacobian(double[] point) {
      return new Array2DRowRealMatrix(jacobian(residuals, point), false);
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector point) {
      return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
    }
  }
}
