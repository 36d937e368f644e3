package gfm.control;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/**
 * A {@link Converter} on its line, in the converter's frame. The inputs are the references, and the
 * outputs p, q and V.
 *
 * <pre>
 * dθ/dt = ω_b (ω − ω_g)     ω = ω_lag − m_p p_f     E = E_lag − m_q q_f
 * E − V_g e^{−jθ} = (Z_line(s) + Z_out(s)) i        v = V_g e^{−jθ} + Z_line(s) i
 * </pre>
 */
final class ConverterDynamics implements PlantSimulation {
  private static final int THETA = 0;
  private static final int CURRENT = 1;
  private static final int SLOW_CURRENT = 3;
  private static final int FILTERED_P = 5;
  private static final int FILTERED_Q = 6;
  private static final int LAGGED_OMEGA = 7;
  private static final int LAGGED_E = 8;
  private static final int STATES = 9;

  /** A state that the converter does not have gets this time constant, and so plays no part. */
  private static final double SHORTEST_SECONDS = 2e-5;

  private static final double LEAST_INDUCTANCE_PU = 0.002;
  private static final double DIFFERENCE_STEP = 1e-6;
  private static final double MAX_STEP_SECONDS = 0.002;

  private final Converter converter;
  private final Line line;
  private final double omegaBase;
  private final double gridFrequency;
  private final double gridVoltage;
  private final double[] state = new double[STATES];

  /** [A; C], at the first state. */
  private final SimpleMatrix jacobian = new SimpleMatrix(STATES + 3, STATES);

  private final Map<Double, SimpleMatrix> integralByStep = new HashMap<>();

  /** Starts in the steady state that has this p, q and V at the terminals. */
  ConverterDynamics(Plant plant, Converter converter, OperatingPoint point) {
    this.converter = converter;
    line = plant.line();
    omegaBase = plant.bases().radiansPerSecond();
    gridFrequency = plant.grid().frequency();
    Converter.OutputImpedance output = converter.impedance();
    Complex current = new Complex(point.p(), -point.q()).times(1 / point.voltage());
    Complex grid =
        current.times(new Complex(-line.resistancePu(), -line.reactancePu())).plus(point.voltage());
    Complex source =
        current
            .times(new Complex(output.resistancePu(), output.reactancePu()))
            .plus(point.voltage());
    gridVoltage = grid.abs();
    state[THETA] = source.arg() - grid.arg();
    put(state, CURRENT, current.times(Complex.polar(1, -source.arg())));
    put(state, SLOW_CURRENT, at(state, CURRENT));
    state[FILTERED_P] = point.p();
    state[FILTERED_Q] = point.q();
    state[LAGGED_OMEGA] = gridFrequency + converter.droop().dp() * point.p();
    state[LAGGED_E] = source.abs() + converter.droop().dq() * point.q();
    linearise();
  }

  private void linearise() {
    for (int column = 0; column < STATES; column++) {
      double[] moved = state.clone();
      moved[column] += DIFFERENCE_STEP;
      double[] above = ratesAndOutputs(moved, state[LAGGED_OMEGA], state[LAGGED_E]);
      moved[column] -= 2 * DIFFERENCE_STEP;
      double[] below = ratesAndOutputs(moved, state[LAGGED_OMEGA], state[LAGGED_E]);
      for (int row = 0; row < above.length; row++) {
        jacobian.set(row, column, (above[row] - below[row]) / (2 * DIFFERENCE_STEP));
      }
    }
  }

  private double[] ratesAndOutputs(double[] x, double frequencyRef, double voltageRef) {
    Converter.OutputImpedance output = converter.impedance();
    Converter.OwnDroop droop = converter.droop();
    double slip = x[LAGGED_OMEGA] - droop.dp() * x[FILTERED_P] - gridFrequency;
    Complex current = at(x, CURRENT);
    Complex fastCurrent = current.minus(at(x, SLOW_CURRENT));
    // The terminal voltage without the drop of a changing current, (X / ω_b) di/dt.
    Complex steady =
        Complex.polar(gridVoltage, -x[THETA])
            .plus(current.times(new Complex(line.resistancePu(), line.reactancePu() * (1 + slip))));
    Complex drive =
        new Complex(x[LAGGED_E] - droop.dq() * x[FILTERED_Q], 0)
            .minus(steady)
            .minus(current.times(new Complex(output.resistancePu(), output.reactancePu())))
            .minus(fastCurrent.times(output.transientResistancePu()));
    Complex inductance =
        new Complex(
            Math.max(
                LEAST_INDUCTANCE_PU,
                line.reactancePu() + output.reactancePu() + output.extraInductancePu()),
            -output.reactancePu() * output.reactanceLagSeconds() * omegaBase);
    Complex change = drive.over(inductance);
    Complex voltage = steady.plus(change.times(line.reactancePu()));
    Complex power = voltage.times(current.conjugate());

    double[] result = new double[STATES + 3];
    result[THETA] = omegaBase * slip;
    put(result, CURRENT, change.times(omegaBase));
    boolean hasCorner = output.transientResistancePu() != 0;
    put(
        result,
        SLOW_CURRENT,
        fastCurrent.times(hasCorner ? output.cornerRadiansPerSecond() : rate(0)));
    result[FILTERED_P] =
        (power.re() - x[FILTERED_P]) * rate(droop.dp() == 0 ? 0 : droop.filterSeconds());
    result[FILTERED_Q] =
        (power.im() - x[FILTERED_Q]) * rate(droop.dq() == 0 ? 0 : droop.filterSeconds());
    result[LAGGED_OMEGA] = (frequencyRef - x[LAGGED_OMEGA]) * rate(converter.lagSeconds());
    result[LAGGED_E] = (voltageRef - x[LAGGED_E]) * rate(converter.lagSeconds());
    put(result, STATES, power);
    result[STATES + 2] = voltage.abs();
    return result;
  }

  /** The linear model around the first state, between the samples of this link. */
  SampledPlant sampled(Sampling sampling) {
    return SampledPlant.discretise(
        jacobian.rows(0, STATES),
        inputMatrix(),
        jacobian.rows(STATES, STATES + 3),
        new SimpleMatrix(3, 2),
        sampling);
  }

  LoopModel.StateSpace stateSpace() {
    return new LoopModel.StateSpace(
        rows(jacobian.rows(0, STATES)),
        rows(inputMatrix()),
        rows(jacobian.rows(STATES, STATES + 3)));
  }

  private static List<List<Double>> rows(SimpleMatrix matrix) {
    return Arrays.stream(matrix.toArray2())
        .map(row -> Arrays.stream(row).boxed().toList())
        .toList();
  }

  private SimpleMatrix inputMatrix() {
    SimpleMatrix b = new SimpleMatrix(STATES, 2);
    b.set(LAGGED_OMEGA, 0, rate(converter.lagSeconds()));
    b.set(LAGGED_E, 1, rate(converter.lagSeconds()));
    return b;
  }

  /** The poles under constant references, slowest first. */
  List<Complex> poles() {
    return Matrices.slowestFirst(Matrices.eigenvalues(jacobian.rows(0, STATES)));
  }

  /** The E_u that holds the present steady state. */
  double steadyVoltageRef() {
    return state[LAGGED_E];
  }

  @Override
  public void advance(double frequencyRef, double voltageRef, double seconds) {
    int steps = (int) Math.ceil(seconds / MAX_STEP_SECONDS);
    for (int step = 0; step < steps; step++) {
      // Exponential Euler, which is exact for the stiff linear part: x += (∫ e^{At} dt) f(x)
      SimpleMatrix integral = integralByStep.computeIfAbsent(seconds / steps, this::integral);
      double[] rates = ratesAndOutputs(state, frequencyRef, voltageRef);
      for (int row = 0; row < STATES; row++) {
        for (int column = 0; column < STATES; column++) {
          state[row] += integral.get(row, column) * rates[column];
        }
      }
    }
  }

  private SimpleMatrix integral(double seconds) {
    SimpleMatrix joined =
        jacobian
            .rows(0, STATES)
            .concatColumns(SimpleMatrix.identity(STATES))
            .concatRows(new SimpleMatrix(STATES, 2 * STATES));
    return Matrices.exp(joined.scale(seconds)).extractMatrix(0, STATES, STATES, 2 * STATES);
  }

  @Override
  public double[] outputs() {
    return Arrays.copyOfRange(ratesAndOutputs(state, 0, 0), STATES, STATES + 3);
  }

  private static double rate(double seconds) {
    return 1 / Math.max(SHORTEST_SECONDS, seconds);
  }

  private static Complex at(double[] values, int index) {
    return new Complex(values[index], values[index + 1]);
  }

  private static void put(double[] values, int index, Complex value) {
    values[index] = value.re();
    values[index + 1] = value.im();
  }
}
