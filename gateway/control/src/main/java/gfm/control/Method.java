package gfm.control;

/** A way to choose K. */
public sealed interface Method {
  /**
   * Places the poles on the exact discrete loop, with its hold, delay and filter, and corrects them
   * until the predicted step is the asked one. It refuses an ask whose step it cannot give.
   */
  record Sampled(PoleSpec spec) implements Method {}

  /** Places the poles on the paper's continuous model, which has no delay. */
  record Paper(PoleSpec spec) implements Method {}

  /** Minimises the integral of xᵀ diag(q1, q2, q3) x + uᵀ diag(r1, r2) u. */
  record Lqr(double q1, double q2, double q3, double r1, double r2) implements Method {
    public Lqr {
      for (double weight : new double[] {q1, q2, r1, r2}) {
        Require.positive("each LQR weight on an error or an input", weight);
      }
      Require.notNegative("the LQR weight on dδ/dt", q3);
    }
  }

  /**
   * The virtual synchronous generator of the paper's remark 5: k12 = k13 = k21 = k23 = 0. Its only
   * angle gain, k11, is chosen to meet the damping ratio. The line then determines the settling
   * time.
   */
  record Vsg(PoleSpec spec) implements Method {}

  /**
   * A virtual synchronous generator by its swing equation: 2H dω/dt = P_set − p − (ω − ω_set)/D_p −
   * D (ω − ω_g). With D = 0 it is the case of remark 5.
   */
  record Swing(double inertiaSeconds, double dampingPu, double thirdPole) implements Method {
    public Swing {
      Require.positive("the inertia", inertiaSeconds);
      Require.notNegative("the damping factor", dampingPu);
      Require.positive("the third pole", thirdPole);
    }
  }

  /** Takes K as given. */
  record Manual(Gains gains) implements Method {}
}
