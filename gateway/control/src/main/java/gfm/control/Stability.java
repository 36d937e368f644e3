package gfm.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sampled loop with the line's own resonance, around one operating point. */
public final class Stability {
  /**
   * The lowest line resistance that the analysis assumes. With zero resistance the line's resonance
   * is undamped, and any controller may make it unstable. A real winding always has some
   * resistance, even if its nameplate gives none.
   */
  public static final double RESISTANCE_FLOOR_PU = 0.005;

  private static final int SWEEP_POINTS = 1500;
  private static final int BODE_POINTS = 300;

  private final SampledLoop loop;
  private final Sampling sampling;
  private final List<Complex> poles;

  Stability(SampledLoop loop, Sampling sampling) {
    this.loop = loop;
    this.sampling = sampling;
    poles = loop.poles();
  }

  /** Linearises the loop at the operating point of these setpoints. */
  public static Stability at(Plant plant, Setpoints setpoints, Tuning tuning, Sampling sampling)
      throws DesignException {
    return around(
        plant, OperatingPoint.solve(withResistanceFloor(plant), setpoints), tuning, sampling);
  }

  /** Linearises the loop at a given point, a measured one for instance. */
  public static Stability around(
      Plant plant, OperatingPoint point, Tuning tuning, Sampling sampling) {
    return new LoopModel(plant, Converter.IDEAL, sampling).stability(point, tuning);
  }

  /**
   * Returns the slowest pole when p, q and V also pass through these notches. Only a real part
   * above zero means instability, because two notches that alias to the same frequency leave poles
   * on the imaginary axis that nothing excites.
   */
  public static Complex slowestPole(
      Plant plant, OperatingPoint point, Tuning tuning, Sampling sampling, RippleNotches notches) {
    return new LoopModel(plant, Converter.IDEAL, sampling).slowestPole(point, tuning, notches);
  }

  static Plant withResistanceFloor(Plant plant) {
    Line line = plant.line();
    return plant.withLine(
        new Line(Math.max(line.resistancePu(), RESISTANCE_FLOOR_PU), line.reactancePu()));
  }

  /** The poles in 1/s, slowest first. Frequencies above half the sampling rate appear aliased. */
  public List<Complex> poles() {
    return poles;
  }

  public boolean isStable() {
    return poles.stream().allMatch(pole -> pole.re() < -1e-9);
  }

  /**
   * Returns the smallest additional delay that makes the loop unstable. It is zero if the loop is
   * already unstable, and infinite if no delay makes it so.
   */
  public double delayMarginSeconds() {
    if (!isStable()) {
      return 0;
    }
    // A delay τ turns both eigenvalues of L(jω) by −ωτ. The loop fails when one reaches −1.
    double margin = Double.POSITIVE_INFINITY;
    double[] sweep = frequencies(1e-3, SWEEP_POINTS);
    for (int branch = 0; branch < 2; branch++) {
      boolean wasAbove = locus(sweep[0], branch).abs() > 1;
      for (int i = 1; i < sweep.length; i++) {
        boolean above = locus(sweep[i], branch).abs() > 1;
        if (above != wasAbove) {
          double omega = crossover(sweep[i - 1], sweep[i], branch, wasAbove);
          margin = Math.min(margin, (locus(omega, branch).arg() + Math.PI) / omega);
        }
        wasAbove = above;
      }
    }
    return margin;
  }

  /** The loop through ω_u, opened at the law's output while the loop through E_u stays closed. */
  public OpenLoop openLoop() {
    double slowest = poles.stream().mapToDouble(Complex::abs).min().orElse(1);
    List<OpenLoop.Point> points = new ArrayList<>();
    for (double omega : frequencies(new Range(1e-3, 0.1).clamp(slowest / 20), BODE_POINTS)) {
      Complex s = new Complex(0, omega);
      Complex[][] l =
          loop.lawGain(s.times(sampling.periodSeconds()).exp(), loop.compensatedPlant(s));
      points.add(new OpenLoop.Point(omega / (2 * Math.PI), OpenLoop.withOtherClosed(l, 0)));
    }
    return new OpenLoop(points);
  }

  /** A logarithmic sweep, denser around each resonance so that no narrow peak is stepped over. */
  private double[] frequencies(double lowest, int points) {
    double nyquist = Math.PI / sampling.periodSeconds();
    DoubleStream sweep =
        IntStream.rangeClosed(0, points)
            .mapToDouble(i -> lowest * Math.pow(nyquist / lowest, (double) i / points));
    DoubleStream peaks =
        poles.stream()
            .filter(pole -> pole.im() > 0 && pole.damping() < 0.1)
            .flatMapToDouble(
                pole ->
                    IntStream.rangeClosed(-20, 20).mapToDouble(i -> pole.im() + i * pole.re() / 4));
    return DoubleStream.concat(sweep, peaks.filter(omega -> omega > lowest && omega < nyquist))
        .sorted()
        .toArray();
  }

  private double crossover(double from, double to, int branch, boolean aboveAtFrom) {
    double low = from;
    double high = to;
    for (int i = 0; i < 20; i++) {
      double middle = (low + high) / 2;
      if ((locus(middle, branch).abs() > 1) == aboveAtFrom) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The larger (branch 0) or smaller eigenvalue of L(jω). */
  private Complex locus(double omega, int branch) {
    Complex[][] l = loop.loopGain(new Complex(0, omega));
    Complex mean = l[0][0].plus(l[1][1]).times(0.5);
    Complex half = l[0][0].minus(l[1][1]).times(0.5);
    Complex root = half.times(half).plus(l[0][1].times(l[1][0])).sqrt();
    boolean sumIsLarger = mean.plus(root).abs() > mean.minus(root).abs();
    return sumIsLarger == (branch == 0) ? mean.plus(root) : mean.minus(root);
  }
}
