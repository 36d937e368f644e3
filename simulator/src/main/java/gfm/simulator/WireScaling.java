package gfm.simulator;

/**
 * How a channel appears on the wire: as (value − offset) / gain, or as one of two numbers.
 *
 * @param flag whether the channel is on or off
 */
public record WireScaling(
    Channel channel,
    double gain,
    double offset,
    boolean flag,
    double trueValue,
    double falseValue) {
  /** A quantity. */
  public static WireScaling scaled(Channel channel, double gain) {
    return new WireScaling(channel, gain, 0, false, 1, 0);
  }

  /** The number to serve. */
  public double raw(double[] sample) {
    double value = sample[channel.ordinal()];
    return flag ? (value != 0 ? trueValue : falseValue) : (value - offset) / gain;
  }

  /** What a number that was written means. */
  public double value(double raw) {
    return flag ? (raw == falseValue ? 0 : 1) : raw * gain + offset;
  }
}
