package gfm.simulator;

/** The converter as an averaged bridge behind an LC filter, under {@link InnerLoops}. */
final class FilterCircuit extends Circuit {
  /** About thirty steps for each period of the filter's resonance. */
  private static final double MAX_STEP_SECONDS = 25e-6;

  /**
   * The lowest line reactance. Even a resistor has some, and with none the trapezoidal rule would
   * oscillate without decay.
   */
  private static final double MIN_REACTANCE_PU = 0.001;

  private final ConverterModel.Filter filter;
  private final InnerLoops loops;
  private Phasor bridgeCurrent = Phasor.ZERO;
  private Phasor capacitorVoltage = Phasor.ZERO;
  private Phasor bridgeVoltage = Phasor.ZERO;

  /** The firmware acts one sample late. */
  private Phasor nextBridgeVoltage = Phasor.ZERO;

  private double secondsToTick;

  FilterCircuit(StandModel model, ConverterModel converter) {
    super(model);
    filter = converter.filter();
    loops = new InnerLoops(converter, model.omegaBase());
  }

  @Override
  void synchronise() {
    delta = 0;
    omega = grid.omega;
    voltage = Phasor.polar(grid.voltage, grid.angle);
    capacitorVoltage = voltage;
    bridgeCurrent = voltage.timesJ(omega * filter.susceptancePu());
    bridgeVoltage = voltage;
    nextBridgeVoltage = voltage;
    loops.reset(grid.voltage);
  }

  @Override
  void advance(double seconds) {
    if (!running || terminalsSeeGrid()) {
      advanceBlocked(seconds);
      return;
    }
    for (double left = seconds; left > 1e-12; ) {
      if (secondsToTick < 1e-12) {
        bridgeVoltage = nextBridgeVoltage;
        nextBridgeVoltage =
            loops.tick(grid.angle + delta, omegaRef, voltageRef, voltage, bridgeCurrent, current);
        omega = loops.omega();
        secondsToTick = InnerLoops.PERIOD_SECONDS;
      }
      double span = Math.min(left, secondsToTick);
      integrate(span);
      advanceAngles(span);
      recordStep(span);
      secondsToTick -= span;
      left -= span;
    }
  }

  /**
   * Advances the time while the bridge is blocked. Bleed resistors have discharged the capacitor.
   */
  private void advanceBlocked(double seconds) {
    bridgeCurrent = Phasor.ZERO;
    capacitorVoltage = Phasor.ZERO;
    bridgeVoltage = Phasor.ZERO;
    nextBridgeVoltage = Phasor.ZERO;
    voltage = Phasor.ZERO;
    loops.reset(0);
    advanceAngles(seconds);
    recordStep(seconds);
  }

  private void advanceAngles(double seconds) {
    grid.angle = (grid.angle + model.omegaBase() * grid.omega * seconds) % (2 * Math.PI);
    delta += model.omegaBase() * (omega - grid.omega) * seconds;
  }

  /**
   * The trapezoidal rule, solved for the means over each step.
   *
   * <pre>
   * (X_f/ω_b) di_f/dt = u − v − R_f i_f     (B/ω_b) dv_c/dt = i_f − i
   * (X/ω_b) di/dt = v − v_g − R i           v = v_c + R_d (i_f − i)
   * </pre>
   */
  private void integrate(double seconds) {
    int steps = Math.max(1, (int) Math.ceil(seconds / MAX_STEP_SECONDS - 1e-6));
    double rate = 2 * steps / (model.omegaBase() * seconds);
    Phasor loop = loopImpedance();
    double reactorOhms = rate * filter.reactancePu();
    double lineOhms = rate * Math.max(MIN_REACTANCE_PU, loop.im());
    double capacitorOhms = 1 / (rate * filter.susceptancePu());
    double bridgeConductance = 1 / (reactorOhms + filter.resistancePu());
    double lineConductance = conducts() ? 1 / (lineOhms + loop.re()) : 0;
    double capacitorConductance = 1 / (capacitorOhms + filter.dampingPu());
    double gridTurn = 2 * grid.omega / rate;
    Phasor step = Phasor.polar(1, gridTurn);
    Phasor direction = Phasor.polar(1, grid.angle + gridTurn / 2);
    for (int i = 0; i < steps; i++) {
      // Each branch is a source behind a conductance, and the three meet at the terminal.
      Phasor bridge = bridgeVoltage.plus(bridgeCurrent.times(reactorOhms));
      Phasor far =
          grid.voltageAt(direction)
              .times(grid.isSupplying() ? 1 : 0)
              .minus(current.times(lineOhms));
      Phasor node =
          bridge
              .times(bridgeConductance)
              .plus(far.times(lineConductance))
              .plus(capacitorVoltage.times(capacitorConductance))
              .times(1 / (bridgeConductance + lineConductance + capacitorConductance));
      bridgeCurrent = bridge.minus(node).times(2 * bridgeConductance).minus(bridgeCurrent);
      current = node.minus(far).times(2 * lineConductance).minus(current);
      capacitorVoltage = capacitorVoltage.towards(node, 2 * capacitorConductance * capacitorOhms);
      direction = direction.times(step);
    }
    voltage = capacitorVoltage.plus(bridgeCurrent.minus(current).times(filter.dampingPu()));
  }
}
