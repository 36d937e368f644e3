package gfm.control;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/** Runs the law against the nonlinear plant, line dynamics included, through a setpoint step. */
public final class Prediction {
  private static final int MAX_SAMPLES = 100_000;
  private static final double MAX_STEP_SECONDS = 0.002;

  private final Plant plant;
  private final Complex impedance;
  private double delta;
  private double voltage;
  private Complex current;

  private Prediction(Plant plant, OperatingPoint start) {
    this.plant = plant;
    impedance = new Complex(plant.line().resistancePu(), plant.line().reactancePu());
    delta = start.deltaRadians();
    voltage = start.voltage();
    current = Complex.polar(voltage, delta).plus(-plant.grid().voltage()).over(impedance);
  }

  /**
   * Simulates the response of p, without reference limits, until the slowest pole has decayed. The
   * line's resistance is raised to at least {@link Stability#RESISTANCE_FLOOR_PU}.
   */
  public static StepResponse step(
      Plant nameplate, Tuning tuning, Sampling sampling, Setpoints from, Setpoints to)
      throws DesignException {
    Plant plant = Stability.withResistanceFloor(nameplate);
    OperatingPoint start = OperatingPoint.solve(plant, from);
    OperatingPoint end = OperatingPoint.solve(plant, to);
    double decay = -Stability.around(plant, end, tuning, sampling).poles().get(0).re();
    double seconds = decay > 0 ? new Range(1, 60).clamp(10 / decay) : 5;
    double h = sampling.periodSeconds();
    double[] p = new double[(int) Math.min(MAX_SAMPLES, seconds / h + 2)];

    Droop droop = plant.droop();
    ControlLaw law = new ControlLaw(tuning, droop, ReferenceLimits.NONE, sampling.filterSeconds());
    law.start(plant.grid().frequency(), start.voltage(), start.p(), start.q(), start.voltage());
    Prediction run = new Prediction(plant, start);
    Deque<double[]> inFlight =
        new ArrayDeque<>(
            Collections.nCopies(
                sampling.wholeDelayPeriods() + 1, new double[] {law.omegaU(), law.eU()}));
    for (int k = 0; k < p.length; k++) {
      // p + jq = V e^{jδ} i*
      Complex power =
          Complex.polar(run.voltage, run.delta)
              .times(new Complex(run.current.re(), -run.current.im()));
      p[k] = power.re();
      law.step(
          h,
          power.re(),
          power.im(),
          run.voltage,
          droop.frequencyTarget(to),
          droop.voltageTarget(to));
      inFlight.addLast(new double[] {law.omegaU(), law.eU()});
      run.advanceWith(inFlight.removeFirst(), sampling.partialDelaySeconds());
      run.advanceWith(inFlight.getFirst(), h - sampling.partialDelaySeconds());
    }
    return new StepResponse(p, h, start.p(), end.p());
  }

  private void advanceWith(double[] references, double seconds) {
    int steps = (int) Math.ceil(seconds / MAX_STEP_SECONDS);
    if (steps == 0) {
      return;
    }
    double omegaBase = plant.bases().radiansPerSecond();
    double slip = references[0] - plant.grid().frequency();
    double dt = seconds / steps;
    voltage = references[1];
    // (X/ω_b) di/dt = V e^{jδ} − V_g − Z i. While δ changes at a constant rate, i is the sum of a
    // forced response, V e^{jδ} / (Z + jX slip) − V_g / Z, and a transient that decays as
    // exp(−Z ω_b t / X).
    Complex decay =
        impedance.im() == 0
            ? new Complex(0, 0)
            : impedance.times(-omegaBase * dt / impedance.im()).exp();
    Complex slipImpedance = impedance.plus(new Complex(0, impedance.im() * slip));
    Complex fromGrid = new Complex(plant.grid().voltage(), 0).over(impedance);
    for (int i = 0; i < steps; i++) {
      Complex transientCurrent =
          current.minus(Complex.polar(voltage, delta).over(slipImpedance).minus(fromGrid));
      delta += omegaBase * slip * dt;
      current =
          Complex.polar(voltage, delta)
              .over(slipImpedance)
              .minus(fromGrid)
              .plus(transientCurrent.times(decay));
    }
  }
}
