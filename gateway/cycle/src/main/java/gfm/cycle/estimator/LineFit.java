package gfm.cycle.estimator;

/** A weighted least-squares line through points whose weight fades with age. */
final class LineFit {
  private final double memorySeconds;
  private double count;
  private double weight;
  private double meanX;
  private double meanY;
  private double xx;
  private double xy;
  private double yy;

  LineFit(double memorySeconds) {
    this.memorySeconds = memorySeconds;
  }

  /** West's update of weighted means and covariances. It remembers at least eight points. */
  void add(double x, double y, double pointWeight, double elapsedSeconds) {
    double kept = Math.max(0.875, 1 - elapsedSeconds / memorySeconds);
    count = kept * count + 1;
    weight = kept * weight + pointWeight;
    double dx = x - meanX;
    double dy = y - meanY;
    meanX += dx * pointWeight / weight;
    meanY += dy * pointWeight / weight;
    xx = kept * xx + pointWeight * dx * (x - meanX);
    xy = kept * xy + pointWeight * dx * (y - meanY);
    yy = kept * yy + pointWeight * dy * (y - meanY);
  }

  /** The line's value, or the mean while there are too few points for a slope. */
  double at(double x) {
    return meanY + (count > 5 ? slope() * (x - meanX) : 0);
  }

  double slope() {
    return xx > 0 ? xy / xx : 0;
  }

  /** The slope's standard error: √(σ² / (n Var x)). */
  double slopeError() {
    return count > 5 && xx > 0
        ? Math.sqrt(Math.max(0, yy - slope() * xy) / (count * xx))
        : Double.POSITIVE_INFINITY;
  }

  void clear() {
    count = 0;
    weight = 0;
    meanX = 0;
    meanY = 0;
    xx = 0;
    xy = 0;
    yy = 0;
  }
}
