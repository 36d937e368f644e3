package gfm.simulator;

import java.util.ArrayList;
import java.util.List;

/**
 * The far end of several converters' lines, with the load and the grid. It advances all their
 * circuits together.
 */
final class SharedBus {
  /**
   * Without any load, the bus would have no voltage of its own for the trapezoidal rule to settle
   * on.
   */
  private static final double LEAST_LOAD_PU = 0.01;

  private final List<FilterCircuit> circuits = new ArrayList<>();
  private final GridSource grid;
  private final double omegaBase;
  private double secondsToTick;

  Phasor voltage = Phasor.ZERO;

  SharedBus(FilterCircuit first) {
    grid = first.grid;
    omegaBase = first.model.omegaBase();
    add(first);
  }

  void add(FilterCircuit circuit) {
    circuits.add(circuit);
    circuit.bus = this;
  }

  /** The frequency of an island: that of the first converter that feeds it. */
  double omega() {
    return circuits.stream()
        .filter(Circuit::conducts)
        .mapToDouble(each -> each.omega)
        .findFirst()
        .orElse(grid.omega);
  }

  void advance(double seconds) {
    List<FilterCircuit> driving = circuits.stream().filter(FilterCircuit::isDriving).toList();
    for (double left = seconds; left > 1e-12; ) {
      if (secondsToTick < 1e-12) {
        driving.forEach(FilterCircuit::tick);
        secondsToTick = InnerLoops.PERIOD_SECONDS;
      }
      double span = Math.min(left, secondsToTick);
      integrate(driving, span);
      grid.turn(omegaBase * span);
      circuits.forEach(circuit -> circuit.endSpan(span));
      secondsToTick -= span;
      left -= span;
    }
  }

  /**
   * In an island the lines' currents meet in the load: Σ g_k (u_k − v) = g_L (v + (X_L/ω_b)(2/h) Σ
   * i_k).
   */
  private void integrate(List<FilterCircuit> driving, double seconds) {
    int steps = FilterCircuit.steps(seconds);
    double rate = 2 * steps / (omegaBase * seconds);
    Imperfections.Load load = circuits.get(0).load;
    Phasor impedance =
        new Phasor(1, 0).over(new Phasor(Math.max(LEAST_LOAD_PU, load.p()), -load.q()));
    double loadConductance = 1 / (impedance.re() + rate * impedance.im());
    driving.forEach(
        circuit -> circuit.beginSpan(rate, new Phasor(circuit.resistance, circuit.reactance)));
    for (int i = 0; i < steps; i++) {
      Phasor sum = Phasor.ZERO;
      double conductance = loadConductance;
      for (FilterCircuit circuit : driving) {
        sum =
            sum.plus(circuit.sourceVoltage().times(circuit.conductance()))
                .minus(circuit.current.times(loadConductance * rate * impedance.im()));
        conductance += circuit.conductance();
      }
      Phasor mean =
          grid.isSupplying()
              ? grid.voltageAt(Phasor.polar(1, grid.angle + (2 * i + 1) * grid.omega / rate))
              : sum.times(1 / conductance);
      driving.forEach(circuit -> circuit.step(mean));
      voltage = mean.times(Phasor.polar(1, 1 / rate));
    }
  }
}
