package gfm.control;

/** P_set, Q_set, V_set and ω_set. */
public record Setpoints(double p, double q, double voltage, double frequency) {
  public Setpoints {
    Require.finite("a setpoint", p, q, voltage, frequency);
  }

  public Setpoints withP(double newP) {
    return new Setpoints(newP, q, voltage, frequency);
  }
}
