package gfm.cycle.estimator;

/** Takes one frequency out of a signal, wherever the sampling folds it to. */
public final class Notch {
  private static final double LEAST_FOLDED_RADIANS = 0.9; // Nearer to zero it blocks real changes.

  private final double radiansPerSecond;
  private final double width;
  private double in1;
  private double in2;
  private double out1;
  private double out2;

  /** The width is the damping ratio of its poles. It delays slow changes by 2 width / ω. */
  public Notch(double radiansPerSecond, double width) {
    this.radiansPerSecond = radiansPerSecond;
    this.width = width;
  }

  public void settle(double value) {
    in1 = value;
    in2 = value;
    out1 = value;
    out2 = value;
  }

  /** H(z) = g (z² − 2 c z + 1) / (z² − 2 r c z + r²), with c = cos ωT and H(1) = 1. */
  public double filter(double in, double intervalSeconds) {
    double turn = radiansPerSecond * intervalSeconds;
    double folded = Math.abs(Angles.wrap(turn));
    double out = in;
    if (folded > Math.min(LEAST_FOLDED_RADIANS, turn / 2)) {
      double c = Angles.cos(folded);
      double r = 1 / (1 + width * folded);
      double g = (1 - 2 * r * c + r * r) / (2 - 2 * c);
      out = g * (in - 2 * c * in1 + in2) + 2 * r * c * out1 - r * r * out2;
    }
    in2 = in1;
    in1 = in;
    out2 = out1;
    out1 = out;
    return out;
  }
}
