package gfm.control;

import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * The linear model of the narrow adaptive notch filters on p, q and V, once they have converged.
 * Each notch estimates one sinusoid from the differences between samples, and subtracts it.
 *
 * <pre>
 * e[k] = y[k] − y[k−1] − Σ Re((1 − e^{−jΩ}) w[k])      w[k+1] = e^{jΩ} (w[k] + g (1 − e^{jΩ}) e[k])
 * r[k] = Σ Re w[k]      out[k] = y[k] − r[k] + m[k]    m[k+1] = m[k] + β (r[k] − m[k])
 * </pre>
 *
 * @param meanWeight β, the weight of the low-pass that adds back the mean of the subtracted ripple
 */
public record RippleNotches(List<Notch> notches, double meanWeight) {
  static final RippleNotches NONE = new RippleNotches(List.of(), 0);

  /** One notch: Ω, the ripple's phase advance in one period, and the adaptation gain g. */
  public record Notch(double radiansPerSample, double gain) {}

  public RippleNotches {
    notches = List.copyOf(notches);
  }

  /** The number of states for one signal: y[k−1], m, and the real and imaginary part of each w. */
  int states() {
    return notches.isEmpty() ? 0 : 2 + 2 * notches.size();
  }

  /** The matrix that maps (state, y) to (next state, out), for one signal. */
  SimpleMatrix system() {
    int n = states();
    SimpleMatrix error = new SimpleMatrix(1, n + 1);
    SimpleMatrix system = new SimpleMatrix(n + 1, n + 1);
    error.set(0, -1);
    error.set(n, 1);
    for (int i = 0; i < notches.size(); i++) {
      error.set(2 + 2 * i, Math.cos(notches.get(i).radiansPerSample()) - 1);
      error.set(3 + 2 * i, Math.sin(notches.get(i).radiansPerSample()));
    }
    for (int i = 0; i < notches.size(); i++) {
      Complex turn = Complex.polar(1, notches.get(i).radiansPerSample());
      Complex adaptation = turn.minus(turn.times(turn)).times(notches.get(i).gain());
      int re = 2 + 2 * i;
      SimpleMatrix rows = Matrices.of(2, 1, adaptation.re(), adaptation.im()).mult(error);
      SimpleMatrix rotation = new SimpleMatrix(2, n + 1);
      rotation.insertIntoThis(
          0, re, Matrices.of(2, 2, turn.re(), -turn.im(), turn.im(), turn.re()));
      system.insertIntoThis(re, 0, rows.plus(rotation));
      system.set(1, re, meanWeight);
      system.set(n, re, -1);
    }
    system.set(0, n, 1);
    system.set(1, 1, 1 - meanWeight);
    system.set(n, 1, 1);
    system.set(n, n, 1);
    return system;
  }
}
