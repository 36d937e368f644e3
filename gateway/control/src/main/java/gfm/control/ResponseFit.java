package gfm.control;

import gfm.numerics.LeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds the six gains whose step on a converter's model comes nearest to the asked one. Penalties
 * on coupling gains and on poor margins keep it from fragile solutions.
 */
final class ResponseFit {
  private static final int TIMES = 80;
  private static final double SETTLING_TIMES = 2.5;
  private static final int FREQUENCIES = 40;
  private static final int ITERATIONS = 40;

  /** A longer delay is modelled with a longer period, to keep the matrices small. */
  private static final int MOST_DELAY_PERIODS = 8;

  /** The weight of each gain's distance from the decoupled design, in units of its usual size. */
  private static final double[] GAIN_WEIGHTS = {0.003, 0.03, 0.003, 0.03, 0.005, 0.03};

  /** How far along the previewed step the model is linearised. */
  private static final double STEP_SHARE = 0.7;

  /** Of the link's rate. A faster voltage loop passes noise and aliased ripple on to p. */
  private static final double VOLTAGE_RATE_SHARE = 0.1;

  /** Without this, the step of p would be shaped with large swings of q. */
  private static final double OTHER_POWER_WEIGHT = 0.5;

  private static final double WANTED_DAMPING = 0.12;

  /** A smaller difference in overshoot between the linear and the nonlinear model is left. */
  private static final double NEGLIGIBLE_POINTS = 0.4;

  /** Below this cost the response is as asked, and no other start is tried. */
  private static final double GOOD_COST = 0.003;

  private final LoopModel model;
  private final PoleSpec spec;
  private final AngleEstimate estimate;
  private final Setpoints setpoints;

  /** Linearised where the previewed step turns, which decides its overshoot. */
  private final SampledPlant plant;

  /** Linearised at the setpoints. The margins must hold there too. */
  private final SampledPlant restingPlant;

  /** The least damping of the converter's own resonances below the line's. */
  private final double ownDamping;

  /** The overshoot that the linear model must have for the nonlinear one to have the asked one. */
  private double aimedPercent;

  private final double naturalRate;
  private final List<Complex> turns = new ArrayList<>();
  private final List<Complex[][]> responses = new ArrayList<>();

  /** Of the frequency droop's term and of δ̂: the rate of change for a unit of ω_u. */
  private final double termRate;

  private final double estimateRate;

  /** Of the voltage droop's error, for a unit of E_u. */
  private final double voltageGain;

  ResponseFit(LoopModel exact, Setpoints setpoints, PoleSpec spec) throws DesignException {
    this.spec = spec;
    model = new LoopModel(exact.plant(), exact.converter(), coarsened(exact.sampling()));
    LinearModel linear = LinearModel.at(model.plant(), setpoints);
    linear.requireControllable();
    estimate = linear.angleEstimate();
    this.setpoints = setpoints;
    aimedPercent = spec.overshootPercent();
    restingPlant = model.sampled(linear.point());
    double stepTo = StepTargets.ofP(model.plant(), setpoints).p();
    plant =
        model.sampled(
            OperatingPoint.solve(
                model.analysedPlant(),
                setpoints.withP(setpoints.p() + STEP_SHARE * (stepTo - setpoints.p()))));
    ownDamping = leastDamping(model.openLoopPoles(linear.point()));
    naturalRate = spec.dominantPole().abs();

    SampledLoop open = loop(plant, new Gains(0, 0, 0, 0, 0, 0));
    double slowRate = 0.02 * naturalRate;
    Complex[][] slow = open.compensatedPlant(new Complex(0, slowRate));
    // Such a response to ω_u is that of an integrator, r / s.
    double[] byOmega =
        terms(
            -slowRate * slow[0][0].im(), -slowRate * slow[1][0].im(), -slowRate * slow[2][0].im());
    double[] byVoltage = terms(slow[0][1].re(), slow[1][1].re(), slow[2][1].re());
    voltageGain = byVoltage[1];
    termRate = byOmega[0] - byVoltage[0] * byOmega[1] / voltageGain;
    estimateRate = byOmega[2] - byVoltage[2] * byOmega[1] / voltageGain;
    for (double omega : frequencies(linear.point())) {
      turns.add(Complex.polar(1, omega * model.sampling().periodSeconds()));
      responses.add(open.compensatedPlant(new Complex(0, omega)));
    }
  }

  private static Sampling coarsened(Sampling exact) {
    double period = Math.max(exact.periodSeconds(), exact.delaySeconds() / MOST_DELAY_PERIODS);
    // A hold delays by half its length.
    return new Sampling(
        period, exact.delaySeconds() - (period - exact.periodSeconds()) / 2, exact.filterSeconds());
  }

  /** A logarithmic sweep, and the plant's own resonances. */
  private double[] frequencies(OperatingPoint point) {
    double lowest = naturalRate / 8;
    double highest = Math.min(1000, Math.PI / model.sampling().periodSeconds());
    return DoubleStream.concat(
            IntStream.rangeClosed(0, FREQUENCIES)
                .mapToDouble(i -> lowest * Math.pow(highest / lowest, (double) i / FREQUENCIES)),
            model.openLoopPoles(point).stream()
                .filter(pole -> pole.im() > 0 && pole.damping() < 0.5)
                .flatMapToDouble(
                    pole ->
                        IntStream.rangeClosed(-3, 3)
                            .mapToDouble(i -> pole.im() + i * pole.re() / 2)))
        .toArray();
  }

  /** The frequency droop's term, the voltage droop's error and δ̂, for changes of p, q and V. */
  private double[] terms(double p, double q, double voltage) {
    Droop droop = model.plant().droop();
    return new double[] {
      droop.frequencyTerm(p, q),
      voltage + droop.voltageTerm(p, q),
      estimate.kp() * p - estimate.kq() * q
    };
  }

  Tuning decoupled() {
    return new Tuning(Gains.of(decoupledGains(1, 1, spec.damping())), estimate);
  }

  /** s² + (k11 + k13 r_δ) s + k11 r_f = s² + 2 ξ ω_n s + ω_n², and s + k22 g = s + a. */
  private double[] decoupledGains(double angleSpeed, double voltageSpeed, double damping) {
    double lagSeconds = model.sampling().lagSeconds();
    double rate = angleSpeed * naturalRate;
    double k11 = rate * rate / termRate;
    double third = voltageSpeed * Math.min(spec.thirdPole(), VOLTAGE_RATE_SHARE / lagSeconds);
    return new double[] {
      k11, 0, (2 * damping * rate - k11) / estimateRate, 0, third / voltageGain, 0
    };
  }

  Tuning tuning() throws DesignException {
    double[] centre = decoupledGains(1, 1, spec.damping());
    // The size at which each gain moves the angle or the voltage as much as the main ones do.
    double omegaBase = model.plant().bases().radiansPerSecond();
    double ratio = voltageGain * omegaBase / termRate;
    double[] sizes = {
      centre[0],
      centre[0] / ratio,
      naturalRate / estimateRate,
      centre[4] * ratio,
      centre[4],
      omegaBase / estimateRate
    };
    UnaryOperator<double[]> gainsAt =
        x -> IntStream.range(0, 6).mapToDouble(i -> x[i] * sizes[i]).toArray();
    UnaryOperator<double[]> residuals =
        x ->
            DoubleStream.concat(
                    Arrays.stream(misses(Gains.of(gainsAt.apply(x)), x[6])),
                    IntStream.range(0, 6)
                        .mapToDouble(i -> GAIN_WEIGHTS[i] * (x[i] - centre[i] / sizes[i])))
                .toArray();
    LeastSquares.Solution best = null;
    int tried = 0;
    for (double speed = 1;
        speed > 0.01 && tried < 3 && (best == null || best.cost() > GOOD_COST);
        speed /= 2) {
      double[] gains = decoupledGains(speed, speed * speed, speed == 1 ? spec.damping() : 0.8);
      if (Arrays.stream(gains).allMatch(Double::isFinite)
          && Double.isFinite(Arrays.stream(misses(Gains.of(gains), 0)).sum())) {
        double[] start =
            IntStream.range(0, 7).mapToDouble(i -> i < 6 ? gains[i] / sizes[i] : 0).toArray();
        LeastSquares.Solution found = LeastSquares.minimise(residuals, start, ITERATIONS);
        best = best == null || found.cost() < best.cost() ? found : best;
        tried++;
      }
    }
    if (best == null) {
      throw new DesignException(
          DesignException.Reason.NO_SOLUTION,
          "No gains were found that make the model of this converter stable. Check its droops and its output impedance, or measure it with `gfm identify`.");
    }
    Tuning linear = new Tuning(Gains.of(gainsAt.apply(best.point())), estimate);
    double excess =
        model.askedStep(linear, setpoints).overshootPercent()
            - 100 * (peak(loop(plant, linear.gains()).stepResponses(stride(), TIMES)) - 1);
    if (!(Math.abs(excess) > NEGLIGIBLE_POINTS && Math.abs(excess) < aimedPercent)) {
      return linear;
    }
    aimedPercent = Math.min(99, aimedPercent - excess);
    return new Tuning(
        Gains.of(gainsAt.apply(LeastSquares.minimise(residuals, best.point(), ITERATIONS).point())),
        estimate);
  }

  /**
   * How far these gains are from the ask.
   *
   * @param lateness by how much the asked step may come late, as a share of the settling time
   */
  private double[] misses(Gains gains, double lateness) {
    SampledLoop loop = loop(plant, gains);
    DoubleStream.Builder misses = DoubleStream.builder();
    addStepMisses(loop, lateness, misses);
    addMarginMisses(loop, misses);
    addPoleMisses(loop, misses);
    addPoleMisses(loop(restingPlant, gains), misses);
    return misses.add(0.3 * lateness).build().toArray();
  }

  private void addStepMisses(SampledLoop loop, double lateness, DoubleStream.Builder misses) {
    Sampling link = model.sampling();
    int stride = stride();
    double delay = link.delaySeconds() + link.periodSeconds() + lateness * spec.settlingSeconds();
    double weight = 1 / Math.sqrt(TIMES);
    double seconds = 0;
    List<SimpleMatrix> steps = loop.stepResponses(stride, TIMES);
    for (SimpleMatrix y : steps) {
      seconds += stride * link.periodSeconds();
      double[] afterFrequency = terms(y.get(0, 0), y.get(1, 0), y.get(2, 0));
      double[] afterVoltage = terms(y.get(0, 1), y.get(1, 1), y.get(2, 1));
      double power = afterFrequency[0];

      // A slow tail outside the 2 % band would spoil the settling time.
      double urgency = seconds > spec.settlingSeconds() ? 5 : 1;
      misses.add(weight * urgency * (power - askedStep(seconds - delay)));
      misses.add(
          weight * OTHER_POWER_WEIGHT * (otherPower(y) - power * otherPower(steps.get(TIMES - 1))));
      misses.add(weight * 0.1 * (afterVoltage[1] + Math.expm1(-voltageRate() * seconds)));
    }
    misses.add(3 * (peak(steps) - 1 - aimedPercent / 100));
  }

  /** The power that the frequency droop does not control, as a share of the step of the other. */
  private double otherPower(SimpleMatrix y) {
    return model.plant().droop().frequencyTerm(y.get(1, 0), y.get(0, 0));
  }

  private int stride() {
    return (int)
        Math.ceil(
            SETTLING_TIMES * spec.settlingSeconds() / TIMES / model.sampling().periodSeconds());
  }

  private double peak(List<SimpleMatrix> steps) {
    return steps.stream()
        .mapToDouble(y -> terms(y.get(0, 0), y.get(1, 0), y.get(2, 0))[0])
        .reduce(1, Math::max);
  }

  private double voltageRate() {
    return decoupledGains(1, 1, 1)[4] * voltageGain;
  }

  private double askedStep(double seconds) {
    return new PoleSpec(PoleSpec.dampingFor(aimedPercent), spec.settlingSeconds(), spec.thirdPole())
        .stepAt(Math.max(0, seconds));
  }

  private void addMarginMisses(SampledLoop loop, DoubleStream.Builder misses) {
    // The asked damping itself makes the sensitivity 1 / |1 + L| peak near 1 / (2 ξ).
    double leastDistance = 1 / (1.2 + 0.5 / spec.damping());
    for (int i = 0; i < turns.size(); i++) {
      Complex[][] l = loop.lawGain(turns.get(i), responses.get(i));
      for (int broken = 0; broken < 2; broken++) {
        misses.add(Math.max(0, leastDistance - OpenLoop.withOtherClosed(l, broken).plus(1).abs()));
      }
    }
  }

  private void addPoleMisses(SampledLoop loop, DoubleStream.Builder misses) {
    List<Complex> poles = loop.poles();
    double leastWanted = Math.min(Math.min(WANTED_DAMPING, 0.9 * spec.damping()), ownDamping);
    misses.add(5 * Math.max(0, leastWanted - leastDamping(poles)));
    double decay = -poles.get(0).re();
    double wanted = Math.min(0.5, 2 / spec.settlingSeconds());
    misses.add(decay > 0 ? 2 * Math.max(0, 1 - decay / wanted) : Double.NaN);
  }

  private double leastDamping(List<Complex> poles) {
    double lineRate = model.plant().bases().radiansPerSecond();
    return poles.stream()
        .filter(pole -> pole.im() > 0 && pole.im() < lineRate / 2)
        .mapToDouble(Complex::damping)
        .min()
        .orElse(1);
  }

  private SampledLoop loop(SampledPlant around, Gains gains) {
    return model.close(around, new Tuning(gains, estimate), RippleNotches.NONE);
  }
}
