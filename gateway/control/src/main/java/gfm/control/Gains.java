package gfm.control;

import org.ejml.simple.SimpleMatrix;

/** The feedback matrix K. The first row drives ω_u and the second E_u. */
public record Gains(double k11, double k12, double k13, double k21, double k22, double k23) {
  public Gains {
    Require.finite("a gain", k11, k12, k13, k21, k22, k23);
  }

  /** From six values, row by row. */
  public static Gains of(double... k) {
    Require.that(k.length == 6, "K has six gains");
    return new Gains(k[0], k[1], k[2], k[3], k[4], k[5]);
  }

  /** The six values, row by row. */
  public double[] toArray() {
    return new double[] {k11, k12, k13, k21, k22, k23};
  }

  static Gains from(SimpleMatrix k) {
    return of(k.getDDRM().getData());
  }

  SimpleMatrix matrix() {
    return new SimpleMatrix(2, 3, true, toArray());
  }
}
