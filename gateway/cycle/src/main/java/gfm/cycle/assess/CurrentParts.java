package gfm.cycle.assess;

import gfm.control.Line;
import gfm.cycle.estimator.Notch;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.LimiterRates;
import gfm.cycle.stage.Loading;

/**
 * Splits the current into the part that the angle drives and the part that the voltage drives. On
 * an inductive line these are the active and the reactive current. It takes out the resonances that
 * a limiter would excite.
 */
final class CurrentParts {
  private static final double LINE_NOTCH_DAMPING = 0.3; // A wider notch would add lag.
  private static final double UNBALANCE_NOTCH_DAMPING = 0.2; // This ripple is narrower.
  // A usual voltage loop looks like this resistance above its corner, and rings a strong line.
  private static final double USUAL_TRANSIENT_RESISTANCE_PU = 0.4;
  private static final double USUAL_CORNER_PER_SECOND = 200; // That loop's corner.
  // Too much of a measured transient resistance damps the resonance, and too little feeds it.
  private static final double MEASURED_RESISTANCE_RATIO = 1.2;

  private final Loading loading;
  private final Notch[] notches;
  private final double omegaBase;
  private double lowQ;
  private double laggedQ;

  double magnitude;
  double angleRadians; // The angle by which the converter's source leads the grid.

  CurrentParts(double omegaBase, Loading loading) {
    this.loading = loading;
    this.omegaBase = omegaBase;
    notches =
        new Notch[] {
          new Notch(omegaBase, LINE_NOTCH_DAMPING),
              new Notch(2 * omegaBase, UNBALANCE_NOTCH_DAMPING),
          new Notch(omegaBase, LINE_NOTCH_DAMPING),
              new Notch(2 * omegaBase, UNBALANCE_NOTCH_DAMPING)
        };
  }

  /** How late the notches show a slow change, in radians of the grid. */
  static double lagRadians() {
    return 2 * LINE_NOTCH_DAMPING;
  }

  void settle(Sample sample) {
    for (int i = 0; i < notches.length; i++) {
      notches[i].settle(i < 2 ? sample.p : sample.q);
    }
    lowQ = sample.q;
    laggedQ = sample.q;
  }

  void observe(Sample sample, Parameters parameters, double seconds, double intervalSeconds) {
    double p = notches[1].filter(notches[0].filter(sample.p, intervalSeconds), intervalSeconds);
    double q = notches[3].filter(notches[2].filter(sample.q, intervalSeconds), intervalSeconds);
    double v = sample.voltage;
    Line line = parameters.line();
    double r = LimiterRates.resistancePu(parameters);
    double x = LimiterRates.reactancePu(parameters);
    double z = LimiterRates.impedancePu(parameters);
    double ro = r - line.resistancePu();
    double xo = x - line.reactancePu();
    double inner = innerRadians(q, parameters, seconds);
    // i_δ + j i_E = (X p − R q + j (R p + X q)) / (Z V)
    loading.angleCurrent = (x * p - r * q) / (z * v) + inner / z;
    loading.voltageCurrent = (r * p + x * q) / (z * v);
    magnitude = Math.sqrt(p * p + q * q) / v;
    loading.gridVoltage = line.gridVoltage(p, q, v);
    angleRadians =
        line.angleRadians(p, q, v)
            + StrictMath.atan2(xo * p - ro * q, v * v + ro * p + xo * q)
            + inner;
  }

  /** The angle across the voltage loop, −(R_t s / (s + ω_c) + s L) q, with a band-limited s. */
  private double innerRadians(double q, Parameters parameters, double seconds) {
    double corner = parameters.get(Parameter.INNER_CORNER);
    lowQ += seconds * corner / (1 + seconds * corner) * (q - lowQ);
    laggedQ +=
        seconds * USUAL_CORNER_PER_SECOND / (1 + seconds * USUAL_CORNER_PER_SECOND) * (q - laggedQ);
    if (!parameters.isMeasured()) {
      return -USUAL_TRANSIENT_RESISTANCE_PU * (q - laggedQ);
    }
    double inductive =
        parameters.get(Parameter.EXTRA_INDUCTANCE) / omegaBase * USUAL_CORNER_PER_SECOND;
    return -MEASURED_RESISTANCE_RATIO
        * (parameters.get(Parameter.TRANSIENT_RESISTANCE) * (q - lowQ) + inductive * (q - laggedQ));
  }
}
