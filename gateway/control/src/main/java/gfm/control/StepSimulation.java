package gfm.control;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/** The law and the nonlinear plant after a step of the setpoints, one period at a time. */
final class StepSimulation {
  private final Plant plant;
  private final Sampling sampling;
  private final Setpoints to;
  private final PlantSimulation physics;
  private final ControlLaw law;
  private final Converter.OwnDroop ownDroop;
  private final double ownWeight;
  private final Deque<double[]> inFlight;
  private double filteredP;
  private double turnedRadians;

  StepSimulation(
      LoopModel loop, Tuning tuning, ReferenceLimits limits, OperatingPoint start, Setpoints to) {
    this.to = to;
    plant = loop.analysedPlant();
    sampling = loop.sampling();
    ConverterDynamics converter = loop.isIdeal() ? null : loop.dynamics(start);
    physics = converter == null ? new IdealSource(plant, start) : converter;
    law = new ControlLaw(tuning, plant.droop(), limits, sampling.filterSeconds());
    double voltageRef = converter == null ? start.voltage() : converter.steadyVoltageRef();
    law.start(plant.grid().frequency(), voltageRef, start.p(), start.q(), start.voltage());
    ownDroop = loop.converter().droop();
    ownWeight =
        Converter.OwnDroop.compensationWeight(sampling.periodSeconds(), ownDroop.filterSeconds());
    filteredP = start.p();
    inFlight =
        new ArrayDeque<>(Collections.nCopies(sampling.wholeDelayPeriods() + 1, references()));
  }

  /** Samples p, q and V, and lets a period pass. */
  double[] next() {
    double h = sampling.periodSeconds();
    Droop droop = plant.droop();
    double[] y = physics.outputs();
    law.step(h, y[0], y[1], y[2], droop.frequencyTarget(to), droop.voltageTarget(to));
    turnedRadians +=
        plant.bases().radiansPerSecond() * (law.omegaU() - plant.grid().frequency()) * h;
    filteredP += ownWeight * (y[0] - filteredP);
    inFlight.addLast(references());
    double[] older = inFlight.removeFirst();
    double[] newer = inFlight.getFirst();
    physics.advance(older[0], older[1], sampling.partialDelaySeconds());
    physics.advance(newer[0], newer[1], h - sampling.partialDelaySeconds());
    return y;
  }

  /** False after a pole slip. The powers may settle again then, but the step has failed. */
  boolean isInStep() {
    return Math.abs(turnedRadians) < Math.PI;
  }

  private double[] references() {
    return new double[] {law.omegaU() + ownDroop.dp() * filteredP, law.eU()};
  }
}
