package gfm.simulator;

/**
 * Time integrals of the power, voltage and current at the terminals. The difference between two
 * readings gives the means over that interval.
 */
final class TerminalIntegrals {
  private double seconds;
  private double p;
  private double q;
  private double voltage;
  private double current;

  /** Integrates over one time step. The two vectors must be in the same frame. */
  void add(double elapsedSeconds, Phasor volts, Phasor amps) {
    // p + jq = v i*
    Phasor power = volts.times(amps.conjugate());
    seconds += elapsedSeconds;
    p += elapsedSeconds * power.re();
    q += elapsedSeconds * power.im();
    voltage += elapsedSeconds * volts.abs();
    current += elapsedSeconds * amps.abs();
  }

  /**
   * Returns the means since the mark, and moves the mark to now. Returns the fallback if no time
   * has passed.
   */
  VirtualStand.Means meansSince(TerminalIntegrals mark, VirtualStand.Means fallback) {
    double span = seconds - mark.seconds;
    if (!(span > 1e-7)) {
      return fallback;
    }
    var means =
        new VirtualStand.Means(
            (p - mark.p) / span,
            (q - mark.q) / span,
            (voltage - mark.voltage) / span,
            (current - mark.current) / span);
    mark.seconds = seconds;
    mark.p = p;
    mark.q = q;
    mark.voltage = voltage;
    mark.current = current;
    return means;
  }
}
