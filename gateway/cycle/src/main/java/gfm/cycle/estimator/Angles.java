package gfm.cycle.estimator;

/** Angle arithmetic. */
public final class Angles {
  private Angles() {}

  /** The same direction, between −π and π. */
  public static double wrap(double radians) {
    return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
  }

  public static double sin(double radians) {
    return cos(radians - Math.PI / 2);
  }

  /** The cosine to within 1e-7. Unlike Math's it is the same on every machine, and it is quick. */
  public static double cos(double radians) {
    // Taylor's series at a quarter of the angle, and cos 2x = 2 cos² x − 1 twice.
    double quarter = wrap(radians) / 4;
    double x = quarter * quarter;
    double tail = -1 / 720.0 + x * (1 / 40_320.0 - x * (1 / 3_628_800.0));
    double c = 1 + x * (-1 / 2.0 + x * (1 / 24.0 + x * tail));
    c = 2 * c * c - 1;
    return 2 * c * c - 1;
  }
}
