package gfm.control;

/**
 * Chooses k_p and k_q for a step. The law damps the angle with k11 + k13 ω_b dδ̂/dδ. On a weak line
 * the two terms nearly cancel, so the curvature of the paper's δ̂ would change the damping widely
 * during a step. δ̂ then takes in a little of V's distance from its droop line, which straightens
 * it.
 */
final class StepEstimate {
  /** The paper's estimate stays while the damping changes by less than this share. */
  private static final double DAMPING_DRIFT = 0.08;

  /** More than this would make every change of V turn the angle. */
  private static final Range RADIANS_PER_VOLTAGE = new Range(-1, 1);

  private StepEstimate() {}

  /**
   * The estimate for a step between two operating points.
   *
   * @param dampingShare the share of the damping that k13 gives; negative if it takes damping away
   */
  static AngleEstimate between(LinearModel start, LinearModel end, double dampingShare)
      throws DesignException {
    AngleEstimate paper = start.angleEstimate();
    Complex atStart = powerPerAngle(start);
    Complex atEnd = powerPerAngle(end);
    double slopeError = paper.kp() * atEnd.re() - paper.kq() * atEnd.im() - 1;
    double allowed = DAMPING_DRIFT / Math.abs(dampingShare);
    if (!(Math.abs(slopeError) > allowed)) {
      return paper;
    }
    // Adding c (q', p') / n to (k_p, k_q) leaves the slope at the start, and makes ∂δ̂/∂V = c.
    Sensitivities s = start.sensitivities();
    double n = atStart.im() * s.kpV() - atStart.re() * s.kqV();
    double slopePerC = (atStart.im() * atEnd.re() - atStart.re() * atEnd.im()) / n;
    double c =
        RADIANS_PER_VOLTAGE.clamp((Math.copySign(allowed, slopeError) - slopeError) / slopePerC);
    return new AngleEstimate(
        paper.kp() + c * atStart.im() / n,
        paper.kq() + c * atStart.re() / n,
        paper.delta0(),
        paper.p0(),
        paper.q0());
  }

  /** p' + j q', the derivatives by δ while V stays on its droop line. */
  private static Complex powerPerAngle(LinearModel model) {
    double voltage = -model.a23() / model.b22();
    Sensitivities s = model.sensitivities();
    return new Complex(s.kpDelta() + voltage * s.kpV(), s.kqDelta() + voltage * s.kqV());
  }
}
