package gfm.simulator;

/**
 * A converter, its breaker, the line, a load and the grid, in per unit and in the stationary frame.
 * Subclasses supply the converter.
 */
abstract class Circuit {
  final StandModel model;
  final GridSource grid;
  final TerminalIntegrals totals = new TerminalIntegrals();
  double resistance;
  double reactance;
  Imperfections.Load load;

  /** Whether the breaker between converter and line is closed. */
  boolean connected;

  boolean running;
  double omegaRef = 1;
  double voltageRef;

  /** The frequency at which the converter really runs. */
  double omega = 1;

  /** The angle, in radians, by which the converter's frame leads the grid. */
  double delta;

  Phasor voltage = Phasor.ZERO;
  Phasor current = Phasor.ZERO;
  double peakCurrent;

  Circuit(StandModel model) {
    this.model = model;
    grid = new GridSource(model.imperfections().distortion());
    resistance = model.resistancePu();
    reactance = model.reactancePu();
    load = model.imperfections().load();
  }

  static Circuit of(StandModel model) {
    return model
        .imperfections()
        .converter()
        .<Circuit>map(converter -> new FilterCircuit(model, converter))
        .orElseGet(() -> new IdealCircuit(model));
  }

  abstract void advance(double seconds);

  /** Synchronises the converter with the grid, as firmware does before it closes its contactor. */
  abstract void synchronise();

  /**
   * Advances the grid's phase in one step. The converter's voltage and the line's current do not
   * jump.
   */
  final void jumpGridPhase(double radians) {
    grid.angle += radians;
    delta -= radians;
  }

  /** Whether the line carries a current. */
  final boolean conducts() {
    return running && connected && (grid.isSupplying() || load.p() + load.q() > 0);
  }

  /** R + jX from the terminals to the grid, or in an island through the load. */
  final Phasor loopImpedance() {
    Phasor line = new Phasor(resistance, reactance);
    // Z = V² / s*
    return grid.isSupplying() || !conducts()
        ? line
        : line.plus(new Phasor(1, 0).over(new Phasor(load.p(), -load.q())));
  }

  /** Sets the current to zero if the circuit is open. */
  final void zeroCurrentIfOpen() {
    current = conducts() ? current : Phasor.ZERO;
  }

  /**
   * Whether the terminal sensors measure the grid's voltage, because the converter is not driving
   * the terminals.
   */
  final boolean terminalsSeeGrid() {
    return model.firmware().breaker() ? connected && !running : !(connected && running);
  }

  final Phasor terminalVoltage() {
    return terminalsSeeGrid() ? farEndVoltage() : voltage;
  }

  final Phasor farEndVoltage() {
    if (grid.isSupplying()) {
      return grid.voltageAt(Phasor.polar(1, grid.angle));
    }
    return running && connected
        ? voltage.minus(current.times(new Phasor(resistance, reactance)))
        : Phasor.ZERO;
  }

  /** Updates the terminal integrals and the peak current after a step. */
  final void recordStep(double seconds) {
    // The grid's RMS voltage is taken to be its fundamental. The relative error is at most half the
    // square of the distortion.
    totals.add(
        seconds,
        terminalsSeeGrid() ? new Phasor(grid.isSupplying() ? grid.voltage : 0, 0) : voltage,
        current);
    peakCurrent = Math.max(peakCurrent, current.abs());
  }
}
