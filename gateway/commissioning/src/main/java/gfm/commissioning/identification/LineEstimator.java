package gfm.commissioning.identification;

import gfm.control.Line;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** Fits the line and the grid's voltage to steady points, and the loop's delay to steps. */
final class LineEstimator {
  private static final double LONGEST_DELAY_SECONDS = 0.15;
  private static final double DELAY_STEP_SECONDS = 0.00025;

  /** One sample, with the frequency reference that was computed from it. */
  record Observation(double seconds, double p, double q, double v, double omegaU) {}

  /** R, X and V_g, with their standard errors. */
  record Fit(SimpleMatrix values, SimpleMatrix errors) {}

  private LineEstimator() {}

  /**
   * Gauss-Newton on |V − Z I| = V_g over the means of short windows, grouped by operating point.
   */
  static Fit fit(List<List<Observation>> meansByPoint, Line start) {
    List<Observation> means = meansByPoint.stream().flatMap(List::stream).toList();
    SimpleMatrix x = new SimpleMatrix(new double[] {start.resistancePu(), start.reactancePu(), 1});
    SimpleMatrix jacobian = new SimpleMatrix(means.size(), 3);
    SimpleMatrix residuals = new SimpleMatrix(means.size(), 1);
    for (int iteration = 0; iteration < 50; iteration++) {
      for (int i = 0; i < means.size(); i++) {
        Observation at = means.get(i);
        // V V_g = |V² − R p − X q + j (X p − R q)|
        double re = at.v() * at.v() - x.get(0) * at.p() - x.get(1) * at.q();
        double im = x.get(1) * at.p() - x.get(0) * at.q();
        double size = Math.hypot(re, im);
        residuals.set(i, size / at.v() - x.get(2));
        jacobian.setRow(
            i,
            0,
            -(re * at.p() + im * at.q()) / (size * at.v()),
            (im * at.p() - re * at.q()) / (size * at.v()),
            -1);
      }
      x = x.minus(jacobian.pseudoInverse().mult(residuals));
    }
    // Noise shows between windows. A drifting grid or a wrong model shows between points, and
    // does not average out, so the larger of the two variances counts.
    double betweenPoints = 0;
    int row = 0;
    for (List<Observation> point : meansByPoint) {
      betweenPoints +=
          Math.pow(residuals.rows(row, row + point.size()).elementSum(), 2) / point.size();
      row += point.size();
    }
    double variance =
        Math.max(
            Math.pow(residuals.normF(), 2) / (means.size() - 3),
            betweenPoints / (meansByPoint.size() - 3));
    SimpleMatrix information =
        jacobian.transpose().mult(jacobian).plus(1e-12, SimpleMatrix.identity(3));
    return new Fit(x, information.invert().diag().scale(variance).elementPower(0.5));
  }

  /**
   * The τ for which δ(t) best follows ω_b ∫ω_u up to t − τ, with a scale factor and the grid's
   * drift as free parameters.
   */
  static double delaySeconds(List<Observation> step, Line line, double omegaBase) {
    int n = step.size();
    double[] integratedRadians = new double[n];
    for (int i = 1; i < n; i++) {
      integratedRadians[i] =
          integratedRadians[i - 1]
              + omegaBase
                  * (step.get(i - 1).omegaU() - step.get(0).omegaU())
                  * (step.get(i).seconds() - step.get(i - 1).seconds());
    }
    List<Observation> used =
        step.stream()
            .filter(at -> at.seconds() > step.get(0).seconds() + LONGEST_DELAY_SECONDS)
            .toList();
    SimpleMatrix angles =
        new SimpleMatrix(
            used.stream().mapToDouble(at -> line.angleRadians(at.p(), at.q(), at.v())).toArray());
    double bestSeconds = 0;
    double leastMisfit = Double.POSITIVE_INFINITY;
    for (int candidate = -20; candidate * DELAY_STEP_SECONDS < LONGEST_DELAY_SECONDS; candidate++) {
      SimpleMatrix terms = new SimpleMatrix(used.size(), 3);
      int heldIndex = 0;
      for (int i = 0; i < used.size(); i++) {
        double time = used.get(i).seconds() - candidate * DELAY_STEP_SECONDS;
        while (heldIndex + 1 < n && step.get(heldIndex + 1).seconds() <= time) {
          heldIndex++;
        }
        double angle =
            integratedRadians[heldIndex]
                + omegaBase
                    * (step.get(heldIndex).omegaU() - step.get(0).omegaU())
                    * (time - step.get(heldIndex).seconds());
        terms.setRow(i, 0, angle, 1, used.get(i).seconds() - step.get(0).seconds());
      }
      double misfit =
          terms
              .mult(
                  terms
                      .transpose()
                      .mult(terms)
                      .pseudoInverse()
                      .mult(terms.transpose().mult(angles)))
              .minus(angles)
              .normF();
      if (misfit < leastMisfit) {
        leastMisfit = misfit;
        bestSeconds = candidate * DELAY_STEP_SECONDS;
      }
    }
    return bestSeconds;
  }
}
