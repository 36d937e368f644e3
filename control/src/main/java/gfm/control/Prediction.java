package gfm.control;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/** Runs the law against the nonlinear plant, line dynamics included, through a setpoint step. */
public final class Prediction {
  private static final int MAX_SAMPLES = 100_000;

  private Prediction() {}

  /**
   * Simulates the response of p, without reference limits, until the slowest pole has decayed. The
   * line's resistance is raised to at least {@link Stability#RESISTANCE_FLOOR_PU}.
   */
  public static StepResponse step(
      Plant nameplate, Tuning tuning, Sampling sampling, Setpoints from, Setpoints to)
      throws DesignException {
    return step(new LoopModel(nameplate, Converter.IDEAL, sampling), tuning, from, to);
  }

  static StepResponse step(LoopModel loop, Tuning tuning, Setpoints from, Setpoints to)
      throws DesignException {
    Plant plant = loop.analysedPlant();
    Sampling sampling = loop.sampling();
    OperatingPoint start = OperatingPoint.solve(plant, from);
    OperatingPoint end = OperatingPoint.solve(plant, to);
    double decay = -loop.stability(end, tuning).poles().get(0).re();
    double seconds = decay > 0 ? new Range(1, 60).clamp(10 / decay) : 5;
    double h = sampling.periodSeconds();
    double[] p = new double[(int) Math.min(MAX_SAMPLES, seconds / h + 2)];

    ConverterDynamics converter = loop.isIdeal() ? null : loop.dynamics(start);
    PlantSimulation run = converter == null ? new IdealSource(plant, start) : converter;
    Droop droop = plant.droop();
    ControlLaw law = new ControlLaw(tuning, droop, ReferenceLimits.NONE, sampling.filterSeconds());
    double firstVoltageRef = converter == null ? start.voltage() : converter.steadyVoltageRef();
    law.start(plant.grid().frequency(), firstVoltageRef, start.p(), start.q(), start.voltage());
    Converter.OwnDroop own = loop.converter().droop();
    double ownWeight = Converter.OwnDroop.compensationWeight(h, own.filterSeconds());
    double filteredP = start.p();
    Deque<double[]> inFlight =
        new ArrayDeque<>(
            Collections.nCopies(
                sampling.wholeDelayPeriods() + 1,
                new double[] {law.omegaU() + own.dp() * filteredP, law.eU()}));
    for (int k = 0; k < p.length; k++) {
      double[] y = run.outputs();
      p[k] = y[0];
      law.step(h, y[0], y[1], y[2], droop.frequencyTarget(to), droop.voltageTarget(to));
      filteredP += ownWeight * (y[0] - filteredP);
      inFlight.addLast(new double[] {law.omegaU() + own.dp() * filteredP, law.eU()});
      double[] older = inFlight.removeFirst();
      run.advance(older[0], older[1], sampling.partialDelaySeconds());
      run.advance(
          inFlight.getFirst()[0], inFlight.getFirst()[1], h - sampling.partialDelaySeconds());
    }
    return new StepResponse(p, h, start.p(), end.p());
  }
}
