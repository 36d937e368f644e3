package gfm.control;

/** The steady-state characteristic: y1 = ω_u + frequencyTerm and y2 = V + voltageTerm. */
public record Droop(Pairing pairing, double dp, double dq) {
  /** Which power moves with the frequency, and which with the voltage. */
  public enum Pairing {
    /** For inductive lines. */
    P_F_Q_V("p-f/q-V"),
    /** For resistive lines. */
    P_V_Q_F("p-V/q-f");

    private final String label;

    Pairing(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  public Droop {
    Require.notNegative("dp", dp);
    Require.finite("dq", dq);
    // The textbook q-f droop has the opposite sign to the paper's.
    Require.that(dq >= 0 || pairing == Pairing.P_V_Q_F, "dq may be negative only with p-V/q-f");
  }

  public double frequencyTerm(double p, double q) {
    return pairing == Pairing.P_F_Q_V ? dp * p : dq * q;
  }

  public double voltageTerm(double p, double q) {
    return pairing == Pairing.P_F_Q_V ? dq * q : dp * p;
  }

  /** y1_ref, which is ω_set + D_p P_set in the usual pairing. */
  public double frequencyTarget(Setpoints setpoints) {
    return setpoints.frequency() + frequencyTerm(setpoints.p(), setpoints.q());
  }

  /** y2_ref, which is V_set + D_q Q_set in the usual pairing. */
  public double voltageTarget(Setpoints setpoints) {
    return setpoints.voltage() + voltageTerm(setpoints.p(), setpoints.q());
  }
}
