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

  // The branches of one integration step, as resistances and conductances.
  private double reactorOhms;
  private double capacitorOhms;
  private double lineOhms;
  private double bridgeConductance;
  private double capacitorConductance;
  private double conductance;

  FilterCircuit(StandModel model, ConverterModel converter, GridSource grid) {
    super(model, grid);
    filter = converter.filter();
    loops = new InnerLoops(converter, model.omegaBase());
  }

  @Override
  void synchronise() {
    voltage = farEndFundamental();
    delta = leadOverGrid(voltage);
    omega = farEndOmega();
    capacitorVoltage = voltage;
    bridgeCurrent = voltage.timesJ(omega * filter.susceptancePu());
    bridgeVoltage = voltage;
    nextBridgeVoltage = voltage;
    loops.reset(voltage.abs());
  }

  @Override
  void advance(double seconds) {
    if (bus != null) {
      return; // The bus advances all its circuits.
    }
    for (double left = seconds; left > 1e-12; ) {
      double span = left;
      if (isDriving()) {
        if (secondsToTick < 1e-12) {
          tick();
          secondsToTick = InnerLoops.PERIOD_SECONDS;
        }
        span = Math.min(left, secondsToTick);
        integrate(span);
        secondsToTick -= span;
      }
      grid.turn(model.omegaBase() * span);
      endSpan(span);
      left -= span;
    }
  }

  boolean isDriving() {
    return running && !terminalsSeeGrid();
  }

  /** One period of the firmware. */
  void tick() {
    bridgeVoltage = nextBridgeVoltage;
    nextBridgeVoltage =
        loops.tick(grid.angle + delta, omegaRef, voltageRef, voltage, bridgeCurrent, current);
    omega = loops.omega();
  }

  static int steps(double seconds) {
    return Math.max(1, (int) Math.ceil(seconds / MAX_STEP_SECONDS - 1e-6));
  }

  private void integrate(double seconds) {
    int steps = steps(seconds);
    double rate = 2 * steps / (model.omegaBase() * seconds);
    beginSpan(rate, loopImpedance());
    double gridTurn = 2 * grid.omega / rate;
    Phasor turn = Phasor.polar(1, gridTurn);
    Phasor direction = Phasor.polar(1, grid.angle + gridTurn / 2);
    for (int i = 0; i < steps; i++) {
      step(isFed() ? grid.voltageAt(direction) : Phasor.ZERO);
      direction = direction.times(turn);
    }
  }

  /**
   * Prepares the trapezoidal rule, which is solved for the means over each step of length h.
   *
   * <pre>
   * (X_f/ω_b) di_f/dt = u − v − R_f i_f     (B/ω_b) dv_c/dt = i_f − i
   * (X/ω_b) di/dt = v − v_g − R i           v = v_c + R_d (i_f − i)
   * </pre>
   *
   * @param rate 2 / (ω_b h)
   */
  void beginSpan(double rate, Phasor line) {
    reactorOhms = rate * filter.reactancePu();
    capacitorOhms = 1 / (rate * filter.susceptancePu());
    lineOhms = rate * Math.max(MIN_REACTANCE_PU, line.im());
    bridgeConductance = 1 / (reactorOhms + filter.resistancePu());
    capacitorConductance = 1 / (capacitorOhms + filter.dampingPu());
    conductance =
        conducts()
            ? 1 / (1 / (bridgeConductance + capacitorConductance) + lineOhms + line.re())
            : 0;
  }

  /** Seen from the line's far end, the circuit is this voltage behind {@link #conductance}. */
  Phasor sourceVoltage() {
    return openTerminalVoltage().plus(current.times(lineOhms));
  }

  double conductance() {
    return conductance;
  }

  private Phasor openTerminalVoltage() {
    return bridgeSource()
        .times(bridgeConductance)
        .plus(capacitorVoltage.times(capacitorConductance))
        .times(1 / (bridgeConductance + capacitorConductance));
  }

  private Phasor bridgeSource() {
    return bridgeVoltage.plus(bridgeCurrent.times(reactorOhms));
  }

  /** One step, with this mean voltage at the line's far end. */
  void step(Phasor farEnd) {
    Phasor open = openTerminalVoltage();
    Phasor meanCurrent = open.plus(current.times(lineOhms)).minus(farEnd).times(conductance);
    Phasor node = open.minus(meanCurrent.times(1 / (bridgeConductance + capacitorConductance)));
    bridgeCurrent = bridgeSource().minus(node).times(2 * bridgeConductance).minus(bridgeCurrent);
    current = meanCurrent.times(2).minus(current);
    capacitorVoltage = capacitorVoltage.towards(node, 2 * capacitorConductance * capacitorOhms);
  }

  /**
   * Completes a span of steps. While the bridge is blocked, bleed resistors have discharged the
   * capacitor.
   */
  void endSpan(double seconds) {
    if (!isDriving()) {
      bridgeCurrent = Phasor.ZERO;
      capacitorVoltage = Phasor.ZERO;
      bridgeVoltage = Phasor.ZERO;
      nextBridgeVoltage = Phasor.ZERO;
      loops.reset(0);
    }
    voltage = capacitorVoltage.plus(bridgeCurrent.minus(current).times(filter.dampingPu()));
    delta += model.omegaBase() * (omega - grid.omega) * seconds;
    recordStep(seconds);
  }
}
