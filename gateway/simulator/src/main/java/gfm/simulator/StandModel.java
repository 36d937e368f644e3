package gfm.simulator;

/**
 * The parameters of the virtual stand.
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
   * How the inverter handles its commands.
   *
   * @param breaker true if the gateway closes a breaker to connect the inverter; false if the
   *     inverter synchronises itself when enabled
   * @param commit whether references act only once they are committed
   * @param enable true if the inverter has an enable point; false if it runs for as long as it gets
   *     a heartbeat
   */
  public record Firmware(
      boolean breaker, boolean commit, boolean enable, Watchdog watchdog, double watchdogSeconds) {}

  /** The write that resets the inverter's watchdog timer. */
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
