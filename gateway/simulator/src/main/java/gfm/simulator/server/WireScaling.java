package gfm.simulator.server;

import gfm.simulator.Channel;

/**
 * How a channel appears on the wire: as (value − offset) / gain, or as one of two numbers.
 *
 * @param flag whether the channel is a Boolean, sent as the true value or the false value
 */
public record WireScaling(
    Channel channel,
    double gain,
    double offset,
    boolean flag,
    double trueValue,
    double falseValue) {
  /** Returns the scaling of a numeric channel with no offset. */
  public static WireScaling scaled(Channel channel, double gain) {
    return new WireScaling(channel, gain, 0, false, 1, 0);
  }

  /** Returns the channel's raw value on the wire. */
  public double raw(double[] sample) {
    double value = sample[channel.ordinal()];
    return flag ? (value != 0 ? trueValue : falseValue) : (value - offset) / gain;
  }

  /** Converts a raw value that was written to the channel's value. */
  public double value(double raw) {
    return flag ? (raw == falseValue ? 0 : 1) : raw * gain + offset;
  }
}
