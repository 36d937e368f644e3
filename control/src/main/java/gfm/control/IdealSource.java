package gfm.control;

/** The paper's converter on a line with its electromagnetic dynamics. */
final class IdealSource implements PlantSimulation {
  private static final double MAX_STEP_SECONDS = 0.002;

  private final Plant plant;
  private final Complex impedance;
  private double delta;
  private double voltage;
  private Complex current;

  IdealSource(Plant plant, OperatingPoint start) {
    this.plant = plant;
    impedance = new Complex(plant.line().resistancePu(), plant.line().reactancePu());
    delta = start.deltaRadians();
    voltage = start.voltage();
    current = Complex.polar(voltage, delta).plus(-plant.grid().voltage()).over(impedance);
  }

  @Override
  public double[] outputs() {
    // p + jq = V e^{jδ} i*
    Complex power = Complex.polar(voltage, delta).times(current.conjugate());
    return new double[] {power.re(), power.im(), voltage};
  }

  @Override
  public void advance(double frequencyRef, double voltageRef, double seconds) {
    int steps = (int) Math.ceil(seconds / MAX_STEP_SECONDS);
    if (steps == 0) {
      return;
    }
    double omegaBase = plant.bases().radiansPerSecond();
    double slip = frequencyRef - plant.grid().frequency();
    double dt = seconds / steps;
    voltage = voltageRef;
    // (X/ω_b) di/dt = V e^{jδ} − V_g − Z i. While δ changes at a constant rate, i is the sum of a
    // forced response, V e^{jδ} / (Z + jX slip) − V_g / Z, and a transient that decays as
    // exp(−Z ω_b t / X).
    Complex decay =
        impedance.im() == 0
            ? new Complex(0, 0)
            : impedance.times(-omegaBase * dt / impedance.im()).exp();
    Complex slipImpedance = impedance.plus(new Complex(0, impedance.im() * slip));
    Complex fromGrid = new Complex(plant.grid().voltage(), 0).over(impedance);
    for (int i = 0; i < steps; i++) {
      Complex transientCurrent =
          current.minus(Complex.polar(voltage, delta).over(slipImpedance).minus(fromGrid));
      delta += omegaBase * slip * dt;
      current =
          Complex.polar(voltage, delta)
              .over(slipImpedance)
              .minus(fromGrid)
              .plus(transientCurrent.times(decay));
    }
  }
}
