package gfm.control;

import java.util.function.DoubleUnaryOperator;

/**
 * The full-state feedback law, stepped once per sample. It allocates nothing and is not
 * thread-safe.
 *
 * <pre>
 * ω_u = x1 − k13 Δδ̂     dx1/dt = −(k11 e1 + k12 e2)
 * E_u = x2 − k23 Δδ̂     dx2/dt = −(k21 e1 + k22 e2)
 * </pre>
 */
public final class ControlLaw {
  private final ReferenceLimits limits;
  private final double filterSeconds;
  private Tuning tuning;
  private Droop droop;
  private double p;
  private double q;
  private double v;
  private double x1;
  private double x2;
  private double e1;
  private double e2;
  private double omegaU = 1;
  private double eU = 1;
  private boolean saturated;
  private double rippleSeconds;

  /**
   * Creates a law that low-pass filters p, q and V with this time constant. Zero means no filter.
   */
  public ControlLaw(Tuning tuning, Droop droop, ReferenceLimits limits, double filterSeconds) {
    this.tuning = tuning;
    this.droop = droop;
    this.limits = limits;
    this.filterSeconds = filterSeconds;
  }

  /**
   * Sets the anti-windup's tolerance. The anti-windup acts only if a reference cannot reach its
   * wanted value within this time at its slew limit. Without a tolerance, a slew limit that clips
   * ripple or noise unevenly leaves a steady-state error in p and q.
   */
  public void tolerateRipple(double seconds) {
    Require.that(seconds >= 0, "the time must be zero or more");
    rippleSeconds = seconds;
  }

  /** Starts the law at these references and measurements, with a bumpless transfer. */
  public void start(
      double frequencyRef,
      double voltageRef,
      double measuredP,
      double measuredQ,
      double measuredV) {
    omegaU = limits.frequency().clamp(frequencyRef);
    eU = limits.voltage().clamp(voltageRef);
    p = measuredP;
    q = measuredQ;
    v = measuredV;
    e1 = 0;
    e2 = 0;
    saturated = false;
    alignIntegrators();
  }

  /** Changes the gains and droops without a jump in the references. */
  public void retune(Tuning newTuning, Droop newDroop) {
    tuning = newTuning;
    droop = newDroop;
    alignIntegrators();
  }

  /**
   * Advances by one sample.
   *
   * @param seconds the time that really passed since the last sample
   * @param frequencyTarget y1_ref, see {@link Droop#frequencyTarget}
   * @param voltageTarget y2_ref, see {@link Droop#voltageTarget}
   * @return false, with nothing changed, if an argument was not finite
   */
  public boolean step(
      double seconds,
      double measuredP,
      double measuredQ,
      double measuredV,
      double frequencyTarget,
      double voltageTarget) {
    if (!Double.isFinite(
        seconds + measuredP + measuredQ + measuredV + frequencyTarget + voltageTarget)) {
      return false;
    }
    Gains k = tuning.gains();
    // Forward Euler: integrate the previous sample's errors over the time since that sample.
    x1 -= seconds * (k.k11() * e1 + k.k12() * e2);
    x2 -= seconds * (k.k21() * e1 + k.k22() * e2);
    double weight = Sampling.filterWeight(seconds, filterSeconds);
    p += weight * (measuredP - p);
    q += weight * (measuredQ - q);
    v += weight * (measuredV - v);

    double deviation = tuning.estimate().deviationRadians(p, q);
    double wantedOmega = x1 - k.k13() * deviation;
    double wantedE = x2 - k.k23() * deviation;
    omegaU = limits.nextFrequency(omegaU, wantedOmega, seconds);
    eU = limits.nextVoltage(eU, wantedE, seconds);
    double reachableOmega = limits.nextFrequency(omegaU, wantedOmega, rippleSeconds);
    double reachableE = limits.nextVoltage(eU, wantedE, rippleSeconds);
    saturated = reachableOmega != wantedOmega || reachableE != wantedE;
    if (saturated) {
      // Anti-windup: the integrators follow what is really sent.
      x1 = reachableOmega + k.k13() * deviation;
      x2 = reachableE + k.k23() * deviation;
    }

    // e1 = ω_u + D_p p − y1_ref,   e2 = V + D_q q − y2_ref
    e1 = omegaU + droop.frequencyTerm(p, q) - frequencyTarget;
    e2 = v + droop.voltageTerm(p, q) - voltageTarget;
    return true;
  }

  /**
   * Replaces each state variable with the function's result for it, always in the same order. Use
   * it to save the state, or to restore it into a law that has the same gains.
   */
  public void exchangeState(DoubleUnaryOperator exchange) {
    p = exchange.applyAsDouble(p);
    q = exchange.applyAsDouble(q);
    v = exchange.applyAsDouble(v);
    x1 = exchange.applyAsDouble(x1);
    x2 = exchange.applyAsDouble(x2);
    e1 = exchange.applyAsDouble(e1);
    e2 = exchange.applyAsDouble(e2);
    omegaU = exchange.applyAsDouble(omegaU);
    eU = exchange.applyAsDouble(eU);
    saturated = exchange.applyAsDouble(saturated ? 1 : 0) != 0;
  }

  /**
   * Anti-windup for a limiter behind the law. Call it after a step. It moves ω_u to this value, and
   * keeps the error e1, which the law cannot remove then, out of E_u for the next step.
   *
   * @param seconds the expected time until the next step
   */
  public void holdFrequency(double frequencyRef, double seconds) {
    x1 += frequencyRef - omegaU;
    e1 += frequencyRef - omegaU;
    omegaU = frequencyRef;
    x2 += seconds * tuning.gains().k21() * e1;
  }

  /** Like {@link #holdFrequency}, for E_u and e2. */
  public void holdVoltage(double voltageRef, double seconds) {
    x2 += voltageRef - eU;
    eU = voltageRef;
    x1 += seconds * tuning.gains().k12() * e2;
  }

  private void alignIntegrators() {
    double deviation = tuning.estimate().deviationRadians(p, q);
    x1 = omegaU + tuning.gains().k13() * deviation;
    x2 = eU + tuning.gains().k23() * deviation;
  }

  public double omegaU() {
    return omegaU;
  }

  public double eU() {
    return eU;
  }

  public double e1() {
    return e1;
  }

  public double e2() {
    return e2;
  }

  /** Whether a clamp or a slew limit limited a reference in the last step. */
  public boolean isSaturated() {
    return saturated;
  }
}
