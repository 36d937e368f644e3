package gfm.core.cycle;

/** Angle arithmetic. */
public final class Angles {
  private Angles() {}

  /** The same direction, between −π and π. */
  public static double wrap(double radians) {
    return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
  }
}
