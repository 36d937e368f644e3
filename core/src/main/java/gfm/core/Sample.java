package gfm.core;

/** What one read of the inverter gave, in per unit. NaN stands for what the profile lacks. */
public final class Sample {
  /** How the read went. */
  public enum Reply {
    /** No answer, or a refusal. */
    NONE,
    /** The device's previous sample again. */
    REPEATED,
    /** Equal to the last one, which coarse registers in a steady state may well be. */
    UNCHANGED,
    FRESH
  }

  public Reply reply = Reply.NONE;

  /** When the device took it, as near as is known: the middle of the read. */
  public long nanos;

  public long roundTripNanos;
  public double p = Double.NaN;
  public double q = Double.NaN;
  public double voltage = Double.NaN;
  public double current = Double.NaN;
  public double angleRadians = Double.NaN;
  public double frequency = Double.NaN;

  /** On the grid's side of the breaker. */
  public double gridVoltage = Double.NaN;

  public double gridAngleRadians = Double.NaN;

  /** True only if the device says so. */
  public boolean stopped;

  public boolean faulted;

  /** The largest magnitude among the values, or NaN if one that should be there is not finite. */
  public double largest = Double.NaN;

  public void copyFrom(Sample other) {
    reply = other.reply;
    nanos = other.nanos;
    roundTripNanos = other.roundTripNanos;
    p = other.p;
    q = other.q;
    voltage = other.voltage;
    current = other.current;
    angleRadians = other.angleRadians;
    frequency = other.frequency;
    gridVoltage = other.gridVoltage;
    gridAngleRadians = other.gridAngleRadians;
    stopped = other.stopped;
    faulted = other.faulted;
    largest = other.largest;
  }
}
