package gfm.cycle.record;

/** What a start is waiting for. */
public enum StartWait {
  NOTHING(""),
  OUTPUT_OFF("the last stop to show in the measurements"),
  GRID_VOLTAGE("a steady grid voltage"),
  GRID_FREQUENCY("a steady grid frequency"),
  BREAKER_OPEN("the breaker to open: it reads closed, or the terminals are live"),
  INVERTER_RUNNING("the inverter to run"),
  ANGLE("the inverter's angle to enter start.window"),
  VOLTAGE("the inverter's voltage to enter start.window"),
  SLIP("the inverter's frequency to enter start.window"),
  DWELL("the inverter to stay in start.window"),
  ROTATION("the phase rotation to show, which samples half a grid cycle apart hide"),
  BREAKER_CLOSED("breaker-closed to show the connection"),
  POWER_ANSWER("the power to answer a turn of the angle, which shows the connection"),
  VOLTAGE_RAMP("the voltage to rise on the dead bus"),
  GRID_RETURN("the grid to come back within the limits");

  private final String label;

  StartWait(String label) {
    this.label = label;
  }

  /** Completes "Waiting for"; empty if nothing is awaited. */
  public String label() {
    return label;
  }
}
