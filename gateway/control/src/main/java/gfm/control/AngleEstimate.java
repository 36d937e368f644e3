package gfm.control;

/** δ̂ = δ0 + k_p (p − p0) − k_q (q − q0). */
public record AngleEstimate(double kp, double kq, double delta0, double p0, double q0) {
  public AngleEstimate {
    Require.finite("the angle estimate", kp, kq, delta0, p0, q0);
  }

  /** Δδ̂, the estimate's distance from δ0. */
  public double deviationRadians(double p, double q) {
    return kp * (p - p0) - kq * (q - q0);
  }
}
