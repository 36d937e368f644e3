package gfm.control;

/** A closed interval. */
public record Range(double min, double max) {
  public Range {
    Require.that(min <= max, "min must not be above max");
  }

  /** Whether the value lies in the interval. False for NaN. */
  public boolean contains(double value) {
    return value >= min && value <= max;
  }

  /** The nearest value inside; NaN stays NaN. */
  public double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
