package gfm.cycle.device;

/**
 * What a point's raw number means. A quantity is raw × gain + offset, in the unit of its {@link
 * Point.Kind}. A flag is written as one of the two values.
 *
 * @param exact whether a flag that is read must equal the true value, rather than merely differ
 *     from the false one
 * @param noValue the raw number that means "not available"; NaN if there is none
 * @param setIfMissing what a flag reads as while it is not available
 */
public record Scaling(
    double gain,
    double offset,
    double trueValue,
    double falseValue,
    boolean exact,
    double noValue,
    boolean setIfMissing) {
  public static final Scaling PLAIN = new Scaling(1, 0, 1, 0, false);

  public Scaling(double gain, double offset, double trueValue, double falseValue, boolean exact) {
    this(gain, offset, trueValue, falseValue, exact, Double.NaN, !exact);
  }

  public Scaling withNoValue(double raw, boolean flagIsSet) {
    return new Scaling(gain, offset, trueValue, falseValue, exact, raw, flagIsSet);
  }

  /** Whether the device has no value. It may have sent its mark as a 32-bit float. */
  public boolean isMissing(double raw) {
    return Double.isNaN(raw) || raw == noValue || raw == (float) noValue;
  }

  /** NaN if the device has no value. */
  public double value(double raw) {
    return isMissing(raw) ? Double.NaN : raw * gain + offset;
  }

  public double raw(double value) {
    return (value - offset) / gain;
  }

  public double raw(boolean flag) {
    return flag ? trueValue : falseValue;
  }

  public boolean isSet(double raw) {
    if (isMissing(raw)) {
      return setIfMissing;
    }
    return exact ? raw == trueValue : raw != falseValue;
  }
}
