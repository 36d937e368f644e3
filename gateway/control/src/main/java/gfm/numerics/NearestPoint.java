package gfm.numerics;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds a point near a wanted one that passes a costly test. All coordinates are positive, and
 * those that change are rounded to two digits. The point that is returned has itself passed the
 * test.
 */
public final class NearestPoint {
  private static final int DIGITS = 2;

  /** The search for a coordinate ends when a passing and a failing value are within this factor. */
  private static final double CLOSE_FACTOR = 1.12;

  private final Predicate<double[]> test;
  private double[] passing;

  private NearestPoint(double[] passing, Predicate<double[]> test) {
    this.passing = passing;
    this.test = test;
  }

  /**
   * Starts from the first anchor that passes. It gives back as many coordinates as it can, the
   * earlier ones first, and then brings each of the others as near as it can.
   *
   * @return empty if no anchor passes
   */
  public static Optional<double[]> find(
      double[] wanted, List<double[]> anchors, Predicate<double[]> test) {
    return anchors.stream()
        .filter(test)
        .findFirst()
        .map(anchor -> new NearestPoint(anchor, test).approach(wanted));
  }

  private double[] approach(double[] wanted) {
    for (int axis = 0; axis < wanted.length; axis++) {
      tryMove(axis, wanted[axis]);
    }
    for (int axis = 0; axis < wanted.length; axis++) {
      double failing = wanted[axis];
      while (Math.abs(Math.log(passing[axis]) - Math.log(failing)) > Math.log(CLOSE_FACTOR)) {
        double middle = Decimals.round(Math.sqrt(passing[axis]) * Math.sqrt(failing), DIGITS);
        if (middle == failing || middle == passing[axis]) {
          break;
        }
        failing = tryMove(axis, middle) ? failing : middle;
      }
    }
    return passing;
  }

  private boolean tryMove(int axis, double value) {
    double[] moved = passing.clone();
    moved[axis] = value;
    boolean passes = value == passing[axis] || test.test(moved);
    passing = passes ? moved : passing;
    return passes;
  }
}
