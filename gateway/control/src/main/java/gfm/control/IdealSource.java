package gfm.control;

import java.util.HashMap;
import java.util.Map;

/** The paper's converter on a line with its electromagnetic dynamics. */
final class IdealSource implements PlantSimulation {
  private final Plant plant;
  private final Complex impedance;

  /** V_g / Z. */
  private final Complex fromGrid;

  private final Map<Double, Complex> decayByStep = new HashMap<>();
  private double delta;

  /** e^{jδ}. */
  private Complex direction;

  private double voltage;
  private Complex current;

  IdealSource(Plant plant, OperatingPoint start) {
    this.plant = plant;
    impedance = new Complex(plant.line().resistancePu(), plant.line().reactancePu());
    fromGrid = new Complex(plant.grid().voltage(), 0).over(impedance);
    delta = start.deltaRadians();
    direction = Complex.polar(1, delta);
    voltage = start.voltage();
    current = direction.times(voltage).over(impedance).minus(fromGrid);
  }

  @Override
  public double[] outputs() {
    // p + jq = V e^{jδ} i*
    Complex power = direction.times(voltage).times(current.conjugate());
    return new double[] {power.re(), power.im(), voltage};
  }

  @Override
  public void advance(double frequencyRef, double voltageRef, double seconds) {
    if (seconds == 0) {
      return;
    }
    double slip = frequencyRef - plant.grid().frequency();
    voltage = voltageRef;
    // (X/ω_b) di/dt = V e^{jδ} − V_g − Z i. While δ changes at a constant rate, i is the sum of a
    // forced response, V e^{jδ} / (Z + jX slip) − V_g / Z, and a transient.
    Complex forced =
        new Complex(voltage, 0).over(new Complex(impedance.re(), impedance.im() * (1 + slip)));
    Complex transientCurrent = current.minus(forced.times(direction).minus(fromGrid));
    delta += plant.bases().radiansPerSecond() * slip * seconds;
    direction = Complex.polar(1, delta);
    current =
        forced
            .times(direction)
            .minus(fromGrid)
            .plus(transientCurrent.times(decayByStep.computeIfAbsent(seconds, this::decay)));
  }

  /** What is left of a transient: exp(−Z ω_b t / X). */
  private Complex decay(double seconds) {
    return impedance.im() == 0
        ? new Complex(0, 0)
        : impedance.times(-plant.bases().radiansPerSecond() * seconds / impedance.im()).exp();
  }
}
