package gfm.cycle.device;

/**
 * What a point's raw number means. A quantity is raw × gain + offset, in the unit of its {@link
 * Point.Kind}. A flag is written as one of the two values.
 *
 * @param exact whether a flag that is read must equal the true value, rather than merely differ
 *     from the false one
 */
public record Scaling(
    double gain, double offset, double trueValue, double falseValue, boolean exact) {
  public static final Scaling PLAIN = new Scaling(1, 0, 1, 0, false);

  public double value(double raw) {
    return raw * gain + offset;
  }

  public double raw(double value) {
    return (value - offset) / gain;
  }

  public double raw(boolean flag) {
    return flag ? trueValue : falseValue;
  }

  public boolean isSet(double raw) {
    return exact ? raw == trueValue : raw != falseValue;
  }
}
