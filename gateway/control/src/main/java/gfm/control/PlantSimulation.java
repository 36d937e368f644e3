package gfm.control;

/** A nonlinear plant that is advanced in time. */
interface PlantSimulation {
  /** Lets time pass under these references. */
  void advance(double frequencyRef, double voltageRef, double seconds);

  /** p, q and V. */
  double[] outputs();
}
