package gfm.simulator;

/** Integrals over time of what happens at the terminals. Two readings give the means between. */
final class TerminalIntegrals {
  private double seconds;
  private double p;
  private double q;
  private double voltage;
  private double current;

  /** Adds a stretch of time. The two vectors may be in any one frame. */
  void add(double elapsedSeconds, Phasor volts, Phasor amps) {
    // p + jq = v i*
    Phasor power = volts.times(amps.conjugate());
    seconds += elapsedSeconds;
    p += elapsedSeconds * power.re();
    q += elapsedSeconds * power.im();
    voltage += elapsedSeconds * volts.abs();
    current += elapsedSeconds * amps.abs();
  }

  /** The means since the other was last passed here, or the fallback if no time has passed. */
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
