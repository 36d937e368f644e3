package gfm.cycle.record;

import gfm.cycle.parameter.Quantity;
import gfm.cycle.record.TripLimit.Delay;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why the converter tripped, or may not start. A cause with a level or a delay declares them here,
 * and its stand keys and its entry in a recording's header follow from that.
 */
public enum TripCause {
  OPERATOR("Operator trip", "", "Reset when it is safe to go on."),
  OVER_CURRENT(
      "Over-current",
      "pu",
      "Check the line, the grid and the gains.",
      TripLimit.level("current", Quantity.CURRENT, 1.5, Delay.ofSeconds(0))),
  OVERLOAD(
      "Timed over-current",
      "pu",
      "Lower the setpoints, or check the grid's frequency and voltage.",
      TripLimit.level("overload", Quantity.CURRENT, 1.2, Delay.ofSeconds(2))),
  VOLTAGE(
      "Voltage out of range",
      "pu",
      "Check that the grid is on, and the profile's addresses, word order and scales.",
      TripLimit.band("voltage", Quantity.VOLTAGE, 0.85, 1.15, Delay.ofSeconds(0.2))),
  FREQUENCY(
      "Frequency out of range",
      "pu",
      "Check the grid's frequency against the rated one.",
      TripLimit.band("frequency", Quantity.FREQUENCY, 0.97, 1.03, Delay.ofSeconds(0.2))),
  OVER_POWER(
      "Over-power",
      "pu",
      "Lower the setpoints, or check the grid's frequency.",
      TripLimit.level("power", Quantity.ACTIVE_POWER, 1.35, Delay.ofSeconds(0.2))),
  LOSS_OF_SYNCHRONISM(
      "Loss of synchronism",
      "rad",
      "Lower the power, or identify the line and redesign.",
      TripLimit.level("angle", Quantity.ANGLE, Math.toRadians(60), Delay.ofSeconds(0.02))),
  STALE_DATA(
      "Stale data",
      "s",
      "Check the link to the inverter.",
      TripLimit.condition("", Delay.MAX_SAMPLE_AGE)),
  FROZEN_DATA(
      "Frozen data",
      "s",
      "The inverter answers with the same sample. Check its firmware and the profile.",
      TripLimit.condition("frozen-data", Delay.MAX_SAMPLE_AGE.atLeastSeconds(2))),
  IMPLAUSIBLE_DATA(
      "Non-finite or implausible data",
      "pu",
      "Check the sensors, and the profile's addresses, word order and scales.",
      TripLimit.level(
          "implausible-data", Quantity.PER_UNIT, 10, Delay.ofSeconds(0.02).atLeastPeriods(2.5))),
  FAILED_WRITES(
      "Failed writes",
      "s",
      "Check that the inverter is in remote mode and accepts the references.",
      TripLimit.condition("failed-writes", Delay.MAX_SAMPLE_AGE)),
  OVERRUNS(
      "Lasting overruns",
      "of the cycles",
      "Lengthen the period or unload the host.",
      TripLimit.level("overruns", Quantity.PER_UNIT, 0.5, Delay.ofSeconds(3))),
  SATURATION(
      "Lasting saturation",
      "s",
      "A reference is held at its clamp or slew limit. Check the grid and the gains.",
      TripLimit.condition("saturation", Delay.ofSeconds(2))),
  OSCILLATION(
      "Growing oscillation",
      "pu",
      "Return to slower gains, or identify the line and redesign.",
      TripLimit.level("oscillation", Quantity.ACTIVE_POWER, 0.4, Delay.ofSeconds(0))),
  DEVICE_FAULT(
      "Inverter fault",
      "",
      "Clear the fault at the inverter, then reset.",
      TripLimit.condition("device-fault", Delay.ofSeconds(0))),
  DEVICE_STOPPED(
      "Inverter stopped by itself",
      "",
      "Look at the inverter's own log and its watchdog time.",
      TripLimit.condition("device-stopped", Delay.ofSeconds(0.1))),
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
      "Nobody could have tripped the converter meanwhile. Check the host's load and memory, and cycle.max-server-stall."),
  NO_ISLAND("Islands are not allowed", "", "Set grid-loss: island in the stand file."),
  LIVE_BUS("The bus is live", "pu", "A black start needs a dead bus. Use an ordinary start."),
  UNPROVEN_PROFILE(
      "The profile has not shown a live grid yet",
      "",
      "A wrong profile also reads a dead bus. Let the daemon see the grid once, or set island.trust-profile."),
  BREAKER_NOT_OPEN(
      "The breaker to the grid is not open",
      "",
      "The grid could return out of step. Check the breaker and its breaker-closed point."),
  CANNOT_RECONNECT(
      "There is no island to reconnect",
      "",
      "It needs a running island, and inverter.breaker-at: grid. Otherwise stop the converter before the grid is switched on.");

  private final String label;
  private final String unit;
  private final String advice;

  @SuppressWarnings("ImmutableEnumChecker") // A record of immutable values.
  private final @Nullable TripLimit limit;

  TripCause(String label, String unit, String advice) {
    this(label, unit, advice, null);
  }

  TripCause(String label, String unit, String advice, @Nullable TripLimit limit) {
    this.label = label;
    this.unit = unit;
    this.advice = advice;
    this.limit = limit;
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

  /** Empty if the cause has no level or delay of its own. */
  public Optional<TripLimit> limit() {
    return Optional.ofNullable(limit);
  }
}
