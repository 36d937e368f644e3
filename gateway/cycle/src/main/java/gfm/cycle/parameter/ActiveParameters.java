package gfm.cycle.parameter;

import org.jspecify.annotations.Nullable;

/**
 * The parameters in force.
 *
 * @param fallback the last gains that passed their trial, while the present ones have not
 */
public record ActiveParameters(Parameters parameters, @Nullable Parameters fallback) {
  public boolean isOnTrial() {
    return fallback != null;
  }

  /** Whether the fallback has passed the gate at the setpoints that are in force. */
  public boolean canRollBack() {
    return fallback != null && fallback.setpoints().equals(parameters.setpoints());
  }
}
