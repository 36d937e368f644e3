package gfm.core;

import org.jspecify.annotations.Nullable;

/**
 * The parameters in force.
 *
 * @param fallback the last gains that passed their trial, while the present ones have not
 */
public record InForce(Parameters parameters, @Nullable Parameters fallback) {
  public boolean isOnTrial() {
    return fallback != null;
  }
}
