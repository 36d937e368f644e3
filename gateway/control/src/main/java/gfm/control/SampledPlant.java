package gfm.control;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The plant between two samples, linearised, from u = (ω_u, E_u) to y = (p, q, V). With d whole
 * periods of delay, {@code x[k+1] = Φ x[k] + Γ_new u[k−d] + Γ_old u[k−d−1]} and {@code y[k] = C
 * x[k] + D u[k−d−1]}.
 */
record SampledPlant(
    SimpleMatrix phi,
    SimpleMatrix gammaNew,
    SimpleMatrix gammaOld,
    SimpleMatrix c,
    SimpleMatrix d) {

  /** The paper's line, whose powers follow δ and V at once. The only state is δ. */
  static SampledPlant quasiStatic(LinearModel model, Sampling sampling) {
    Sensitivities s = model.sensitivities();
    return discretise(
        new SimpleMatrix(1, 1),
        Matrices.of(1, 2, model.plant().bases().radiansPerSecond(), 0),
        Matrices.of(3, 1, s.kpDelta(), s.kqDelta(), 0),
        Matrices.of(3, 2, 0, s.kpV(), 0, s.kqV(), 0, 1),
        sampling);
  }

  /**
   * The line with its electromagnetic resonance. The states are δ and the current in the grid's
   * frame.
   */
  static SampledPlant dynamic(LinearModel model, Sampling sampling) {
    Line line = model.plant().line();
    if (line.reactancePu() < 1e-6) {
      return quasiStatic(model, sampling);
    }
    OperatingPoint point = model.point();
    double omega = model.plant().bases().radiansPerSecond();
    double g = omega / line.reactancePu();
    double decay = g * line.resistancePu();
    double v = point.voltage();
    double cos = Math.cos(point.deltaRadians());
    double sin = Math.sin(point.deltaRadians());
    // (X/ω_b) di/dt = V e^{jδ} − V_g − (R + jX) i,   p + jq = V e^{jδ} i*
    return discretise(
        Matrices.of(3, 3, 0, 0, 0, -g * v * sin, -decay, omega, g * v * cos, -omega, -decay),
        Matrices.of(3, 2, omega, 0, 0, g * cos, 0, g * sin),
        Matrices.of(3, 3, -point.q(), v * cos, v * sin, point.p(), v * sin, -v * cos, 0, 0, 0),
        Matrices.of(3, 2, 0, point.p() / v, 0, point.q() / v, 0, 1),
        sampling);
  }

  static SampledPlant discretise(
      SimpleMatrix a, SimpleMatrix b, SimpleMatrix c, SimpleMatrix d, Sampling sampling) {
    // exp([A B; 0 0] t) = [Φ(t) Γ(t); 0 I]. The old input acts first, then the new one.
    int n = a.getNumRows();
    SimpleMatrix joined = a.concatColumns(b).concatRows(new SimpleMatrix(2, n + 2));
    SimpleMatrix whole = Matrices.exp(joined.scale(sampling.periodSeconds()));
    SimpleMatrix late =
        Matrices.exp(joined.scale(sampling.periodSeconds() - sampling.partialDelaySeconds()));
    SimpleMatrix gammaNew = late.extractMatrix(0, n, n, n + 2);
    return new SampledPlant(
        whole.extractMatrix(0, n, 0, n),
        gammaNew,
        whole.extractMatrix(0, n, n, n + 2).minus(gammaNew),
        c,
        d);
  }

  /** z^−d (C (zI − Φ)⁻¹ (Γ_new + Γ_old / z) + D / z) at z = exp(s h). */
  Complex[][] delayedResponse(Complex s, Sampling sampling) {
    Complex z = s.times(sampling.periodSeconds()).exp();
    Complex delay = s.times(-sampling.periodSeconds() * sampling.wholeDelayPeriods()).exp();
    int n = phi.getNumRows();
    Complex zInverse = new Complex(1, 0).over(z);
    ZMatrixRMaj left = new ZMatrixRMaj(n, n);
    ZMatrixRMaj right = new ZMatrixRMaj(n, 2);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        left.set(i, j, (i == j ? z.re() : 0) - phi.get(i, j), i == j ? z.im() : 0);
      }
      for (int j = 0; j < 2; j++) {
        right.set(
            i,
            j,
            gammaNew.get(i, j) + gammaOld.get(i, j) * zInverse.re(),
            gammaOld.get(i, j) * zInverse.im());
      }
    }
    ZMatrixRMaj x = new ZMatrixRMaj(n, 2);
    CommonOps_ZDRM.solve(left, right, x);
    Complex[][] y = new Complex[3][2];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 2; j++) {
        y[i][j] = zInverse.times(d.get(i, j));
        for (int k = 0; k < n; k++) {
          y[i][j] = y[i][j].plus(new Complex(x.getReal(k, j), x.getImag(k, j)).times(c.get(i, k)));
        }
        y[i][j] = y[i][j].times(delay);
      }
    }
    return y;
  }
}
