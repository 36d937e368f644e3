package gfm.cycle.stage;

import gfm.cycle.record.References;
import gfm.cycle.record.Violation;
import org.jspecify.annotations.Nullable;

/** The references that are sent, and what has become of them. */
public final class Output {
  public final References references = new References();

  public boolean limiting; // The current limiter has acted lately.
  public double heldOmega = Double.NaN; // Where the control law is to wait; NaN if it is free.
  public double heldVoltage = Double.NaN;

  public boolean off = true; // The measurements show that the output is off.
  public transient @Nullable Violation stopFailure; // In the cycle in which a disable has failed.

  /** Whether the current limiter has bounded a reference in this cycle. */
  public boolean isHolding() {
    return !Double.isNaN(heldOmega) || !Double.isNaN(heldVoltage);
  }
}
