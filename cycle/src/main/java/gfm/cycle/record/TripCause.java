package gfm.cycle.record;

/** Why the converter tripped, or may not start. */
public enum TripCause {
  OPERATOR("Operator trip", "", "Reset when it is safe to go on."),
  OVER_CURRENT("Over-current", "pu", "Check the line, the grid and the gains."),
  OVERLOAD(
      "Timed over-current",
      "pu",
      "Lower the setpoints, or check the grid's frequency and voltage."),
  VOLTAGE(
      "Voltage out of range",
      "pu",
      "Check that the grid is on, and the profile's addresses, word order and scales."),
  FREQUENCY("Frequency out of range", "pu", "Check the grid's frequency against the rated one."),
  OVER_POWER("Over-power", "pu", "Lower the setpoints, or check the grid's frequency."),
  LOSS_OF_SYNCHRONISM(
      "Loss of synchronism", "rad", "Lower the power, or identify the line and redesign."),
  STALE_DATA("Stale data", "s", "Check the link to the inverter."),
  FROZEN_DATA(
      "Frozen data",
      "s",
      "The inverter answers with the same sample. Check its firmware and the profile."),
  IMPLAUSIBLE_DATA(
      "Non-finite or implausible data",
      "pu",
      "Check the sensors, and the profile's addresses, word order and scales."),
  FAILED_WRITES(
      "Failed writes",
      "s",
      "Check that the inverter is in remote mode and accepts the references."),
  OVERRUNS("Lasting overruns", "of the cycles", "Lengthen the period or unload the host."),
  SATURATION(
      "Lasting saturation",
      "s",
      "A reference is held at its clamp or slew limit. Check the grid and the gains."),
  OSCILLATION(
      "Growing oscillation", "pu", "Return to slower gains, or identify the line and redesign."),
  DEVICE_FAULT("Inverter fault", "", "Clear the fault at the inverter, then reset."),
  DEVICE_STOPPED(
      "Inverter stopped by itself", "", "Look at the inverter's own log and its watchdog time."),
  SYNC_TIMEOUT(
      "Synchronisation timed out",
      "s",
      "Check the voltage sensors and that the grid is steady, or widen the window."),
  PHASE_ROTATION("Wrong phase rotation", "", "Swap two phases, in the wiring or in the profile."),
  CURRENT_FLOWING(
      "Current flows with the output off",
      "pu",
      "Check that the inverter obeys its enable point, and the current sensors."),
  MONITOR_ONLY("Monitoring only", "", "The profile has no references to write."),
  GRID_FAULT(
      "Grid simulator protection",
      "",
      "Find the cause at the grid simulator and clear its protection."),
  GRID_LINK("Grid simulator link lost", "", "Check the link to the grid simulator."),
  OUTPUT_ON(
      "The output is still on, or cannot be seen to be off",
      "s",
      "Use the emergency stop. Then check that the inverter obeys its enable point, and stop.confirm."),
  NOT_CONNECTED(
      "The connection was not made",
      "s",
      "Check the breaker or the inverter's own contactor, and that the inverter obeys its enable point."),
  GRID_LOST(
      "Grid lost",
      "",
      "The power no longer answers the angle. Look for an open breaker or contactor, and check that the inverter still follows its references."),
  SERVER_STALL(
      "The daemon stopped responding",
      "",
      "Nobody could have tripped the converter meanwhile. Check the host's load and memory, and cycle.max-server-stall.");

  private final String label;
  private final String unit;
  private final String advice;

  TripCause(String label, String unit, String advice) {
    this.label = label;
    this.unit = unit;
    this.advice = advice;
  }

  public String label() {
    return label;
  }

  /** The unit of a violation's value and limit; empty if it has neither. */
  public String unit() {
    return unit;
  }

  public String advice() {
    return advice;
  }
}
