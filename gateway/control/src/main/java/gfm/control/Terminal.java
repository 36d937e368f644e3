package gfm.control;

/**
 * Power, voltage and current at the converter's terminals, from any of the four measurement sets.
 * Each sample overwrites the values, so that the cycle allocates nothing. They are NaN before the
 * first sample.
 */
public final class Terminal {
  private static final double SQRT3 = Math.sqrt(3);

  private final double powerVa;
  private final double peakVolts;
  private final double peakAmps;
  private double p = Double.NaN;
  private double q = Double.NaN;
  private double voltage = Double.NaN;
  private double current = Double.NaN;
  private double angleRadians = Double.NaN;

  public Terminal(Bases bases) {
    powerVa = bases.powerVa();
    peakVolts = bases.voltageVolts() * Math.sqrt(2.0 / 3);
    peakAmps = bases.currentAmps() * Math.sqrt(2);
  }

  /** Simultaneous instantaneous values in volts, phase to neutral, and amperes. */
  public void fromInstantaneous(double va, double vb, double vc, double ia, double ib, double ic) {
    // x_α = (2 x_a − x_b − x_c)/3,   x_β = (x_b − x_c)/√3
    double alphaVolts = (2 * va - vb - vc) / 3;
    double betaVolts = (vb - vc) / SQRT3;
    fromRotatingFrame(alphaVolts, betaVolts, (2 * ia - ib - ic) / 3, (ib - ic) / SQRT3);
    // p = v_a i_a + v_b i_b + v_c i_c, which includes the zero sequence.
    p = (va * ia + vb * ib + vc * ic) / powerVa;
    angleRadians = StrictMath.atan2(betaVolts, alphaVolts);
  }

  /** Peak phase volts and amperes in any frame whose q axis leads its d axis. */
  public void fromRotatingFrame(double vd, double vq, double id, double iq) {
    // p = 3/2 (v_d i_d + v_q i_q),   q = 3/2 (v_q i_d − v_d i_q)
    p = 1.5 * (vd * id + vq * iq) / powerVa;
    q = 1.5 * (vq * id - vd * iq) / powerVa;
    voltage = Math.sqrt(vd * vd + vq * vq) / peakVolts;
    current = Math.sqrt(id * id + iq * iq) / peakAmps;
    angleRadians = Double.NaN;
  }

  /** Line-to-line RMS volts, RMS amperes, and the angle by which the current lags. */
  public void fromPhasors(double volts, double amps, double lagRadians) {
    // p + jq = √3 V I e^{jφ}
    double apparentVa = SQRT3 * volts * amps;
    fromPowers(
        apparentVa * StrictMath.cos(lagRadians), apparentVa * StrictMath.sin(lagRadians), volts);
    current = Math.abs(amps) * Math.sqrt(2) / peakAmps;
  }

  /** Three-phase watts and vars, and line-to-line RMS volts. */
  public void fromPowers(double watts, double vars, double volts) {
    p = watts / powerVa;
    q = vars / powerVa;
    voltage = volts * Math.sqrt(2.0 / 3) / peakVolts;
    // I = |s| / V. The lower limit on V makes the current zero, not 0/0, when there is no voltage.
    current = Math.sqrt(p * p + q * q) / Math.max(voltage, 0.01);
    angleRadians = Double.NaN;
  }

  public double p() {
    return p;
  }

  public double q() {
    return q;
  }

  public double voltage() {
    return voltage;
  }

  public double current() {
    return current;
  }

  /** The angle of the voltage's space vector; NaN unless the values were instantaneous. */
  public double angleRadians() {
    return angleRadians;
  }
}
