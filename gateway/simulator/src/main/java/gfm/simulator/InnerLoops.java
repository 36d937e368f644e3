package gfm.simulator;

/**
 * The firmware's control at 10 kHz: its own droops, the voltage and current loops, and the current
 * limit.
 */
final class InnerLoops {
  static final double PERIOD_SECONDS = 1e-4;

  /** The voltage ramps up at this rate after an enable. Later reference changes are not ramped. */
  private static final double SOFT_START_PER_SECOND = 20;

  private static final double VIRTUAL_IMPEDANCE_RADIANS_PER_SECOND = 1500;
  private static final double HIGH_PASS_RADIANS_PER_SECOND = 60;

  private final ConverterModel model;
  private final double omegaBase;
  private final double currentGain;
  private final double voltageGain;
  private final double powerWeight;
  private double softStartLimit;
  private double omega = 1;
  private Phasor power = Phasor.ZERO;
  private Phasor filteredCurrent = Phasor.ZERO;
  private Phasor integral = Phasor.ZERO;

  InnerLoops(ConverterModel model, double omegaBase) {
    this.model = model;
    this.omegaBase = omegaBase;
    // k_i = ω_c L gives the current loop a bandwidth of ω_c. k_v = ω_c C is the highest voltage
    // gain that this bandwidth allows.
    double bandwidthPu = 2 * Math.PI * model.loops().currentHertz() / omegaBase;
    currentGain = bandwidthPu * model.filter().reactancePu();
    voltageGain = bandwidthPu * model.filter().susceptancePu();
    powerWeight = -Math.expm1(-PERIOD_SECONDS / model.droop().filterSeconds());
  }

  /** Resets the loops to no load at this voltage. */
  void reset(double voltage) {
    softStartLimit = voltage > 0 ? Double.POSITIVE_INFINITY : 0;
    power = Phasor.ZERO;
    filteredCurrent = Phasor.ZERO;
    integral = Phasor.ZERO;
  }

  /** The frequency of the converter's frame until the next tick. */
  double omega() {
    return omega;
  }

  /**
   * Runs one control period, and returns the bridge voltage for the next. Vectors are in the
   * stationary frame.
   */
  Phasor tick(
      double frameRadians,
      double omegaRef,
      double voltageRef,
      Phasor terminalVoltage,
      Phasor bridgeCurrent,
      Phasor lineCurrent) {
    Phasor frame = Phasor.polar(1, frameRadians);
    Phasor v = terminalVoltage.times(frame.conjugate());
    Phasor bridge = bridgeCurrent.times(frame.conjugate());
    Phasor line = lineCurrent.times(frame.conjugate());
    power = power.towards(v.times(line.conjugate()), powerWeight);
    omega = omegaRef - model.droop().dp() * power.re();
    softStartLimit += SOFT_START_PER_SECOND * PERIOD_SECONDS;
    Phasor wanted =
        new Phasor(Math.min(softStartLimit, voltageRef - model.droop().dq() * power.im()), 0);

    // u = v + jωL i_f + k_i (i_ref − i_f)
    Phasor holding = v.plus(bridge.timesJ(omega * model.filter().reactancePu()));
    Phasor reference =
        model.kind() == ConverterModel.Kind.CASCADE
            ? voltageLoop(wanted, v, line)
            : bridge.plus(behindReactor(wanted, line).minus(holding).times(1 / currentGain));
    Phasor u = holding.plus(limited(reference).minus(bridge).times(currentGain));
    // The voltage is applied from one to two periods from now, so lead it by the angle that the
    // frame turns in 1.5 periods.
    double lead = 1.5 * PERIOD_SECONDS * omegaBase * omega;
    return u.times(frame).times(Phasor.polar(1, lead));
  }

  /** i_ref = k_v (1 + ω_v/s)(E − Z_v i − v) + jωC v + F i. */
  private Phasor voltageLoop(Phasor wanted, Phasor v, Phasor line) {
    ConverterModel.Loops loops = model.loops();
    filteredCurrent =
        filteredCurrent.towards(line, VIRTUAL_IMPEDANCE_RADIANS_PER_SECOND * PERIOD_SECONDS);
    Phasor virtual = new Phasor(loops.virtualResistancePu(), loops.virtualReactancePu());
    Phasor proportional = wanted.minus(filteredCurrent.times(virtual)).minus(v).times(voltageGain);
    Phasor reference =
        proportional
            .plus(integral)
            .plus(v.timesJ(omega * model.filter().susceptancePu()))
            .plus(line.times(loops.feedForward()));
    // Anti-windup: the excess over the current limit is fed back to the integral.
    Phasor excess = reference.minus(limited(reference));
    integral =
        integral.plus(
            proportional.minus(excess).times(2 * Math.PI * loops.voltageHertz() * PERIOD_SECONDS));
    return reference;
  }

  /** u = E − R_a s / (s + ω_h) i, less the rise that the capacitor gives with no load. */
  private Phasor behindReactor(Phasor wanted, Phasor line) {
    ConverterModel.Filter filter = model.filter();
    filteredCurrent = filteredCurrent.towards(line, HIGH_PASS_RADIANS_PER_SECOND * PERIOD_SECONDS);
    return wanted
        .times(1 - filter.reactancePu() * filter.susceptancePu())
        .minus(line.minus(filteredCurrent).times(model.activeResistancePu()));
  }

  private Phasor limited(Phasor current) {
    return current.times(Math.min(1, model.currentLimitPu() / current.abs()));
  }
}
