package gfm.control;

/** Argument checks. NaN fails every check of a number. */
final class Require {
  private Require() {}

  static void finite(String name, double... values) {
    for (double value : values) {
      that(Double.isFinite(value), name + " must be finite");
    }
  }

  static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name + " must be above zero");
  }

  static void notNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name + " must be zero or more");
  }

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
