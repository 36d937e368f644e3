package gfm.control;

/** The impedance R + jX between converter and grid, and the steady power flow through it. */
public record Line(double resistancePu, double reactancePu) {
  public Line {
    Require.notNegative("line resistance", resistancePu);
    Require.notNegative("line reactance", reactancePu);
    Require.positive("line impedance", resistancePu + reactancePu);
  }

  public double impedancePu() {
    return Math.sqrt(impedanceSquared());
  }

  /** p = (V² R + V V_g (X sin δ − R cos δ)) / (R² + X²). */
  public double p(double delta, double v, double gridV) {
    return (v * v * resistancePu + v * gridV * xSinMinusRCos(delta)) / impedanceSquared();
  }

  /** q = (V² X − V V_g (R sin δ + X cos δ)) / (R² + X²). */
  public double q(double delta, double v, double gridV) {
    return (v * v * reactancePu - v * gridV * rSinPlusXCos(delta)) / impedanceSquared();
  }

  /** The power flow inverted exactly: δ = atan2(X p − R q, V² − R p − X q). */
  public double angleRadians(double p, double q, double v) {
    return StrictMath.atan2(
        reactancePu * p - resistancePu * q, v * v - resistancePu * p - reactancePu * q);
  }

  /** V_g = |V² − R p − X q + j (X p − R q)| / V. */
  public double gridVoltage(double p, double q, double v) {
    double re = v * v - resistancePu * p - reactancePu * q;
    double im = reactancePu * p - resistancePu * q;
    return Math.sqrt(re * re + im * im) / v;
  }

  /** The partial derivatives of p and q by δ and V. */
  public Sensitivities sensitivities(double delta, double v, double gridV) {
    return new Sensitivities(
        v * gridV * rSinPlusXCos(delta) / impedanceSquared(),
        (2 * v * resistancePu + gridV * xSinMinusRCos(delta)) / impedanceSquared(),
        v * gridV * xSinMinusRCos(delta) / impedanceSquared(),
        (2 * v * reactancePu - gridV * rSinPlusXCos(delta)) / impedanceSquared());
  }

  Line scaled(double factor) {
    return new Line(resistancePu * factor, reactancePu * factor);
  }

  private double xSinMinusRCos(double delta) {
    return reactancePu * Math.sin(delta) - resistancePu * Math.cos(delta);
  }

  private double rSinPlusXCos(double delta) {
    return resistancePu * Math.sin(delta) + reactancePu * Math.cos(delta);
  }

  private double impedanceSquared() {
    return resistancePu * resistancePu + reactancePu * reactancePu;
  }
}
