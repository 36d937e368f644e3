package gfm.cycle.record;

import java.util.List;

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

  /** With the output off, more current than this is not noise. */
  public static final double OFF_CURRENT_PU = 0.1;

  /** The fields' names in a recording. */
  public static final List<String> FIELDS =
      List.of(
          "reply",
          "nanos",
          "round-trip",
          "p",
          "q",
          "voltage",
          "current",
          "angle",
          "frequency",
          "grid-voltage",
          "grid-angle",
          "stopped",
          "faulted",
          "largest",
          "breaker-closed");

  /** Recordings number the replies in this order. */
  private static final List<Reply> REPLIES = List.of(Reply.values());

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
  public boolean breakerClosed;

  /** The largest magnitude among the values, or NaN if one that should be there is not finite. */
  public double largest = Double.NaN;

  /** Writes or reads its columns in a message or a recording, in the order of {@link #FIELDS}. */
  public void exchange(WordCodec codec) {
    reply = REPLIES.get((int) codec.keep((long) reply.ordinal()));
    nanos = codec.keep(nanos);
    roundTripNanos = codec.keep(roundTripNanos);
    p = codec.keep(p);
    q = codec.keep(q);
    voltage = codec.keep(voltage);
    current = codec.keep(current);
    angleRadians = codec.keep(angleRadians);
    frequency = codec.keep(frequency);
    gridVoltage = codec.keep(gridVoltage);
    gridAngleRadians = codec.keep(gridAngleRadians);
    stopped = codec.keep(stopped);
    faulted = codec.keep(faulted);
    largest = codec.keep(largest);
    breakerClosed = codec.keep(breakerClosed);
  }

  /** Whether it has the angle or the frequency. */
  public boolean showsFrequency() {
    return !Double.isNaN(angleRadians) || !Double.isNaN(frequency);
  }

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
    breakerClosed = other.breakerClosed;
  }
}
