package gfm.simulator;

/**
 * What the virtual stand is made of.
 *
 * @param dynamicLine whether the line's current is a state, or follows the voltages at once
 * @param lagSeconds the time constant with which an ideal converter follows its references
 * @param delaySeconds from a write to the moment it starts to act
 * @param noisePu each sensor's standard deviation
 * @param refreshSeconds how often the inverter takes a new sample; zero for every read
 */
public record StandModel(
    double powerVa,
    double volts,
    double hertz,
    double resistancePu,
    double reactancePu,
    boolean dynamicLine,
    double lagSeconds,
    double delaySeconds,
    double noisePu,
    double refreshSeconds,
    long seed,
    Firmware firmware,
    Imperfections imperfections) {

  /**
   * How the inverter takes its commands.
   *
   * @param breaker whether it waits behind a breaker, or synchronises itself when enabled
   * @param commit whether references act only once they are committed
   * @param enable whether it has an enable, or runs for as long as its heartbeat does
   */
  public record Firmware(
      boolean breaker, boolean commit, boolean enable, Watchdog watchdog, double watchdogSeconds) {}

  /** What keeps the inverter's watchdog from stopping it. */
  public enum Watchdog {
    NONE,
    HEARTBEAT_CHANGES,
    HEARTBEAT_WRITTEN,
    ENABLE_WRITTEN
  }

  double omegaBase() {
    return 2 * Math.PI * hertz;
  }

  double amps() {
    return powerVa / (Math.sqrt(3) * volts);
  }
}
