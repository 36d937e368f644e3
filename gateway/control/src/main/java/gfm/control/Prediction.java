package gfm.control;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;

/** Runs the law against the nonlinear plant, line dynamics included, through a setpoint step. */
public final class Prediction {
  /** The places of p and q among a plant's outputs. */
  static final int P = 0;

  static final int Q = 1;

  /** A step is followed for this many time constants of the slowest pole. */
  private static final double TIME_CONSTANTS = 10;

  /** Past this time and this many samples, a step is followed only until it has settled. */
  private static final Range USUAL_SECONDS = new Range(1, 60);

  private static final int USUAL_SAMPLES = 100_000;

  /** A step counts as settled once it has been within this share for most of its time. */
  private static final double SETTLED_SHARE = 0.01;

  /** A step that needs more than this is taken from the linear model, which has no such limit. */
  private static final int MOST_SAMPLES = 400_000;

  private static final double MOST_SECONDS = 800;
  private static final int LINEAR_SAMPLES = 4000;

  /** A pole that is slower than this, in 1/s, is taken not to decay. */
  private static final double LEAST_DECAY = 1e-4;

  private static final double UNSTABLE_SECONDS = 5;

  private Prediction() {}

  /**
   * Simulates the response of p, without reference limits, until the slowest pole has decayed. The
   * line's resistance is raised to at least {@link Stability#RESISTANCE_FLOOR_PU}. If the converter
   * loses synchronism, the values are NaN from then on.
   */
  public static StepResponse step(
      Plant nameplate, Tuning tuning, Sampling sampling, Setpoints from, Setpoints to)
      throws DesignException {
    return new LoopModel(nameplate, Converter.IDEAL, sampling).step(tuning, from, to);
  }

  static StepResponse step(
      LoopModel loop,
      Tuning tuning,
      ReferenceLimits limits,
      Setpoints from,
      Setpoints to,
      int output)
      throws DesignException {
    Plant plant = loop.analysedPlant();
    OperatingPoint start = OperatingPoint.solve(plant, from);
    OperatingPoint end = OperatingPoint.solve(plant, to);
    double first = output == P ? start.p() : start.q();
    double last = output == P ? end.p() : end.q();
    double decay = -loop.stability(end, tuning).poles().get(0).re();
    double seconds = decay > LEAST_DECAY ? TIME_CONSTANTS / decay : UNSTABLE_SECONDS;
    double h = loop.sampling().periodSeconds();
    double usual = Math.min(USUAL_SAMPLES, USUAL_SECONDS.clamp(seconds) / h + 1);

    var run = new StepSimulation(loop, tuning, limits, start, to);
    DoubleStream.Builder values = DoubleStream.builder();
    int outside = 0;
    for (int k = 0; k < usual || (k * h < seconds && k < 2.5 * outside); k++) {
      if (k == MOST_SAMPLES || k * h > MOST_SECONDS) {
        return linearStep(loop, tuning, from, to, output, seconds).rescaled(first, last);
      }
      double value = run.isInStep() ? run.next()[output] : Double.NaN;
      outside = Math.abs(value - last) > SETTLED_SHARE * Math.abs(last - first) ? k : outside;
      values.add(value);
    }
    return new StepResponse(values.build().toArray(), h, first, last);
  }

  /** The step of the loop that is linearised where the step ends. */
  private static StepResponse linearStep(
      LoopModel loop, Tuning tuning, Setpoints from, Setpoints to, int output, double seconds)
      throws DesignException {
    double h = loop.sampling().periodSeconds();
    int stride = (int) Math.ceil(seconds / LINEAR_SAMPLES / h);
    Droop droop = loop.plant().droop();
    SimpleMatrix targets =
        Matrices.of(
            2,
            1,
            droop.frequencyTarget(to) - droop.frequencyTarget(from),
            droop.voltageTarget(to) - droop.voltageTarget(from));
    SampledPlant atEnd = loop.sampled(OperatingPoint.solve(loop.analysedPlant(), to));
    List<SimpleMatrix> steps =
        loop.close(atEnd, tuning, RippleNotches.NONE).stepResponses(stride, LINEAR_SAMPLES);
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(0), steps.stream().mapToDouble(y -> y.mult(targets).get(output)))
            .toArray();
    return new StepResponse(values, stride * h, 0, values[LINEAR_SAMPLES]);
  }
}
