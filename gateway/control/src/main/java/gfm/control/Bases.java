package gfm.control;

/**
 * The per-unit bases of a stand.
 *
 * @param powerVa rated three-phase apparent power
 * @param voltageVolts rated line-to-line RMS voltage
 * @param frequencyHz rated frequency
 */
public record Bases(double powerVa, double voltageVolts, double frequencyHz) {
  public Bases {
    Require.positive("rated power", powerVa);
    Require.positive("rated voltage", voltageVolts);
    Require.positive("rated frequency", frequencyHz);
  }

  /** Z_b = V_n² / S_n. */
  public double impedanceOhms() {
    return voltageVolts * voltageVolts / powerVa;
  }

  /** L_b = Z_b / ω_b. */
  public double inductanceHenries() {
    return impedanceOhms() / radiansPerSecond();
  }

  /** I_b = S_n / (√3 V_n), RMS. */
  public double currentAmps() {
    return powerVa / (Math.sqrt(3) * voltageVolts);
  }

  /** ω_b = 2π f_n. */
  public double radiansPerSecond() {
    return 2 * Math.PI * frequencyHz;
  }
}
