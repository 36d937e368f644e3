package gfm.standfile.yaml;

import gfm.support.Text;

/** The values that a key accepts. */
public record Bounds(double min, boolean minIncluded, double max) {
  /** A larger number is taken as a typing error, and arithmetic on it could overflow. */
  private static final double HUGE = 1e12;

  public static final Bounds ANY = between(-HUGE, HUGE);
  public static final Bounds POSITIVE = aboveZeroUpTo(HUGE);
  public static final Bounds NOT_NEGATIVE = between(0, HUGE);

  public static Bounds between(double min, double max) {
    return new Bounds(min, true, max);
  }

  public static Bounds aboveZeroUpTo(double max) {
    return new Bounds(0, false, max);
  }

  /** A clause for the reference page; empty if any sensible number will do. */
  String describe(String unit) {
    String from = (minIncluded ? "; from " : "; above ") + Text.number(min, 12);
    return min <= -HUGE
        ? ""
        : (max >= HUGE ? from : from + " up to " + Text.number(max, 12)) + unit;
  }

  /**
   * Returns the value.
   *
   * @throws IllegalArgumentException with a message for the user, if it is out of bounds
   */
  public double require(double value, String unit) {
    if (!(minIncluded ? value >= min : value > min + 1 / HUGE)) {
      throw new IllegalArgumentException(
          "it must be " + (minIncluded ? "at least " : "above ") + Text.number(min) + unit + ".");
    }
    if (!(value <= max)) {
      throw new IllegalArgumentException("it must be at most " + Text.number(max, 12) + unit + ".");
    }
    return value;
  }
}
