package gfm.cycle.record;

import gfm.cycle.parameter.ActiveParameters;
import org.jspecify.annotations.Nullable;

/** Everything that one cycle's decision depends on, frozen before it is made. */
public final class Inputs {
  public final Sample sample = new Sample();

  /** When the decision is made. */
  public long nanos;

  /** Cycles skipped since the last one. */
  public long missedCycles;

  /** Whether the device acknowledged the last cycle's references. */
  public boolean written;

  public boolean start;
  public boolean stop;
  public boolean reset;
  public boolean blackStart;
  public boolean reconnect;
  public @Nullable TripCause trip;
  public @Nullable ActiveParameters change;

  /** What identification adds to ω_u and to E_u. */
  public double excitedOmega;

  public double excitedVoltage;

  public boolean isExcited() {
    return excitedOmega != 0 || excitedVoltage != 0;
  }

  public void copyFrom(Inputs other) {
    sample.copyFrom(other.sample);
    nanos = other.nanos;
    missedCycles = other.missedCycles;
    written = other.written;
    start = other.start;
    stop = other.stop;
    reset = other.reset;
    blackStart = other.blackStart;
    reconnect = other.reconnect;
    trip = other.trip;
    change = other.change;
    excitedOmega = other.excitedOmega;
    excitedVoltage = other.excitedVoltage;
  }
}
