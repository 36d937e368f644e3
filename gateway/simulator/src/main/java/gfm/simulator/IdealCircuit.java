package gfm.simulator;

/** The converter as a voltage source that follows its references with a first-order lag. */
final class IdealCircuit extends Circuit {
  private static final double MAX_STEP_SECONDS = 250e-6;

  private double magnitude;

  IdealCircuit(StandModel model, GridSource grid) {
    super(model, grid);
  }

  @Override
  void synchronise() {
    delta = 0;
    omega = grid.omega;
    voltage = farEndFundamental();
    magnitude = isFed() ? grid.voltage : 0;
  }

  @Override
  void advance(double seconds) {
    int steps = conducts() ? (int) Math.ceil(seconds / MAX_STEP_SECONDS) : 1;
    double dt = seconds / steps;
    // τ dx/dt = x_ref − x, solved exactly. `left` is the fraction of x − x_ref that remains at the
    // end of a step, and `mean` is the mean of that fraction over the step.
    double left = model.lagSeconds() > 0 ? Math.exp(-dt / model.lagSeconds()) : 0;
    double mean = model.lagSeconds() * (1 - left) / dt;
    // (X/ω_b) di/dt = v − v_g − R i, so i is a steady-state part plus a transient. Each step
    // multiplies the transient by `decay`.
    Phasor loop = loopImpedance();
    boolean dynamic = model.dynamicLine() && loop.im() > 0;
    double decay = dynamic ? Math.exp(-loop.re() * model.omegaBase() * dt / loop.im()) : 0;
    Phasor impedance = new Phasor(loop.re(), loop.im() * grid.omega);
    double gridTurn = model.omegaBase() * grid.omega * dt;
    Phasor step = Phasor.polar(1, gridTurn);
    Phasor direction = Phasor.polar(1, grid.angle);
    for (int i = 0; i < steps; i++) {
      double turn = model.omegaBase() * (omegaRef + (omega - omegaRef) * mean - grid.omega) * dt;
      double meanMagnitude = voltageRef + (magnitude - voltageRef) * mean;
      omega = omegaRef + (omega - omegaRef) * left;
      magnitude = voltageRef + (magnitude - voltageRef) * left;
      delta += turn;
      Phasor source = Phasor.polar(magnitude, delta);
      Phasor next = direction.times(step);
      if (conducts()) {
        Phasor driving = dynamic ? Phasor.polar(meanMagnitude, delta - turn / 2) : source;
        Phasor transientCurrent = current.minus(steadyCurrent(driving, direction, impedance));
        current = steadyCurrent(driving, next, impedance).plus(transientCurrent.times(decay));
      }
      direction = next;
      voltage = source.times(direction);
      recordStep(dt);
    }
    grid.angle = (grid.angle + gridTurn * steps) % (2 * Math.PI);
  }

  /**
   * Returns the steady-state current for a source that is constant in the grid's frame. The
   * direction is the unit vector of the grid's voltage.
   */
  private Phasor steadyCurrent(Phasor source, Phasor direction, Phasor impedance) {
    if (!isFed()) {
      return source.times(direction).over(impedance);
    }
    return new Phasor(source.re() - grid.voltage, source.im())
        .times(direction)
        .over(impedance)
        .minus(grid.distortionThrough(direction, impedance.re(), impedance.im()));
  }
}
