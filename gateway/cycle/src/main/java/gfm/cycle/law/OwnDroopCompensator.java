package gfm.cycle.law;

import gfm.control.Converter;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;

/**
 * Cancels a converter's own frequency droop. The converter runs at ω_sent − m_p p_f, so it is sent
 * ω_u + m_p p_f + b. The trim b is learned from the measured frequency. It takes out what an offset
 * of the power's sensor, or a wrong m_p, would leave.
 */
final class OwnDroopCompensator {
  private static final Range POWER_PU = new Range(-2, 2); // A corrupt p must not move ω far.
  private static final double MOST_TRIM_PU = 0.15; // No sensor's offset is more power.
  private static final double STEADY_PU = 0.03; // While p moves, the terminals seem to slip.
  private static final double STEADY_SECONDS = 0.7; // A step of p lasts about this long.
  private static final double MEMORY_SECONDS = 20; // The trim must follow a drifting sensor.
  private static final double FIRST_MEMORY_SECONDS = 1; // One sample must not set the trim.

  private double filteredP;
  private double slowP;
  private double trim;
  private double learnedSeconds;

  /** For a converter whose output is off. */
  void clear() {
    filteredP = 0;
    slowP = 0;
    forgetTrim();
  }

  void forgetTrim() {
    trim = 0;
    learnedSeconds = 0;
  }

  /** The slip is how much faster than ω_u the converter is measured to run; zero if unknown. */
  void observe(double p, double slipPu, double seconds, Parameters parameters) {
    double weight =
        Converter.OwnDroop.compensationWeight(seconds, parameters.get(Parameter.OWN_DROOP_FILTER));
    filteredP += weight * (POWER_PU.clamp(p) - filteredP);
    slowP += Math.min(1, seconds / STEADY_SECONDS) * (filteredP - slowP);
    if (Math.abs(filteredP - slowP) < STEADY_PU) {
      learnedSeconds = Math.min(MEMORY_SECONDS, learnedSeconds + seconds);
      double most = MOST_TRIM_PU * parameters.get(Parameter.OWN_DP);
      double step = slipPu * seconds / (FIRST_MEMORY_SECONDS + learnedSeconds);
      trim = Math.max(-most, Math.min(most, trim - step));
    }
  }

  /** What to add to ω_u. */
  double offsetPu(Parameters parameters) {
    return parameters.get(Parameter.OWN_DP) * filteredP + trim;
  }
}
