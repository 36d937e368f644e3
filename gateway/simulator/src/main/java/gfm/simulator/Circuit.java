package gfm.simulator;

import org.jspecify.annotations.Nullable;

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

  /** Whether the breaker is closed. */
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

  /**
   * Whether the breaker is between the load and the grid, and not between the converter and the
   * line.
   */
  boolean breakerAtGrid;

  @Nullable SharedBus bus;

  Circuit(StandModel model, GridSource grid) {
    this.model = model;
    this.grid = grid;
    resistance = model.resistancePu();
    reactance = model.reactancePu();
    load = model.imperfections().load();
  }

  static Circuit of(StandModel model, GridSource grid) {
    return model
        .imperfections()
        .converter()
        .<Circuit>map(converter -> new FilterCircuit(model, converter, grid))
        .orElseGet(() -> new IdealCircuit(model, grid));
  }

  abstract void advance(double seconds);

  /** Synchronises the converter with the grid, as firmware does before it closes its contactor. */
  abstract void synchronise();

  /** Whether the line carries a current. */
  final boolean conducts() {
    return running
        && (connected || breakerAtGrid)
        && (isFed() || bus != null || load.p() + load.q() > 0);
  }

  /** Whether the grid holds the line's far end. */
  final boolean isFed() {
    return grid.isSupplying() && (connected || !breakerAtGrid);
  }

  /**
   * What firmware would synchronise to: the grid without its distortion, an island, or a dead bus.
   */
  final Phasor farEndFundamental() {
    if (isFed()) {
      return Phasor.polar(grid.voltage, grid.angle);
    }
    return bus == null ? Phasor.ZERO : bus.voltage;
  }

  final double farEndOmega() {
    return isFed() || bus == null ? grid.omega : bus.omega();
  }

  final double leadOverGrid(Phasor vector) {
    Phasor turned = vector.times(Phasor.polar(1, -grid.angle));
    return isFed() ? 0 : Math.atan2(turned.im(), turned.re());
  }

  /** R + jX from the terminals to the grid, or in an island through the load. */
  final Phasor loopImpedance() {
    Phasor line = new Phasor(resistance, reactance);
    // Z = V² / s*
    return isFed() || !conducts()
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
    if (bus != null) {
      return bus.voltage;
    }
    return running && connected
        ? voltage.minus(current.times(new Phasor(resistance, reactance)))
        : Phasor.ZERO;
  }

  /** Updates the terminal integrals and the peak current after a step. */
  final void recordStep(double seconds) {
    // The grid's RMS voltage is taken to be its fundamental. The relative error is at most half the
    // square of the distortion.
    totals.add(seconds, terminalsSeeGrid() ? farEndFundamental() : voltage, current);
    peakCurrent = Math.max(peakCurrent, current.abs());
  }
}
