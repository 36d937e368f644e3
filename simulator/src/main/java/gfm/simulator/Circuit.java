package gfm.simulator;

/** A voltage source behind a line to a stiff grid, in per unit and in the grid's own frame. */
final class Circuit {
  private static final double MAX_STEP_SECONDS = 250e-6;

  private final StandModel model;
  double resistance;
  double reactance;
  double gridVoltage = 1;
  double gridOmega = 1;
  double gridAngle;
  boolean connected;

  /** False while the grid simulator's output is off, which leaves the line open at its far end. */
  boolean gridOn = true;

  double omegaRef = 1;
  double voltageRef;
  double omega = 1;
  double voltage;
  double delta;
  double currentD;
  double currentQ;
  double peakCurrent;

  Circuit(StandModel model) {
    this.model = model;
    resistance = model.resistancePu();
    reactance = model.reactancePu();
  }

  void advance(double seconds) {
    double omegaBase = model.omegaBase();
    gridAngle = (gridAngle + omegaBase * gridOmega * seconds) % (2 * Math.PI);
    int steps = connected ? (int) Math.ceil(seconds / MAX_STEP_SECONDS) : 1;
    double dt = seconds / steps;
    // τ dx/dt = x_ref − x, solved exactly; `mean` is the share of the gap left, averaged over a
    // step.
    double left = model.lagSeconds() > 0 ? Math.exp(-dt / model.lagSeconds()) : 0;
    double mean = model.lagSeconds() * (1 - left) / dt;
    // (X/ω_b) di/dt = v − v_g − (R + jX ω_g) i, so i nears its steady value by this factor a step.
    boolean dynamic = model.dynamicLine() && reactance > 0;
    double decay = dynamic ? Math.exp(-resistance * omegaBase * dt / reactance) : 0;
    double decayRe = decay * Math.cos(omegaBase * gridOmega * dt);
    double decayIm = -decay * Math.sin(omegaBase * gridOmega * dt);
    for (int i = 0; i < steps; i++) {
      double turn = omegaBase * (omegaRef + (omega - omegaRef) * mean - gridOmega) * dt;
      double meanVoltage = voltageRef + (voltage - voltageRef) * mean;
      omega = omegaRef + (omega - omegaRef) * left;
      voltage = voltageRef + (voltage - voltageRef) * left;
      delta += turn;
      if (connected && gridOn) {
        flow(dynamic ? meanVoltage : voltage, dynamic ? delta - turn / 2 : delta, decayRe, decayIm);
      }
    }
  }

  private void flow(double sourceVoltage, double sourceAngle, double decayRe, double decayIm) {
    double x = reactance * gridOmega;
    double acrossD = sourceVoltage * Math.cos(sourceAngle) - gridVoltage;
    double acrossQ = sourceVoltage * Math.sin(sourceAngle);
    double squared = resistance * resistance + x * x;
    double steadyD = (acrossD * resistance + acrossQ * x) / squared;
    double steadyQ = (acrossQ * resistance - acrossD * x) / squared;
    double restD = currentD - steadyD;
    double restQ = currentQ - steadyQ;
    currentD = steadyD + restD * decayRe - restQ * decayIm;
    currentQ = steadyQ + restD * decayIm + restQ * decayRe;
    peakCurrent = Math.max(peakCurrent, current());
  }

  void open() {
    connected = false;
    currentD = 0;
    currentQ = 0;
  }

  void switchGrid(boolean on) {
    gridOn = on;
    currentD = on ? currentD : 0;
    currentQ = on ? currentQ : 0;
  }

  /** The grid's voltage as a sensor sees it. */
  double liveGridVoltage() {
    return gridOn ? gridVoltage : 0;
  }

  /** The grid's voltage jumps ahead; the inverter's and the line's current do not. */
  void jump(double radians) {
    gridAngle += radians;
    delta -= radians;
    double d = currentD * Math.cos(radians) + currentQ * Math.sin(radians);
    currentQ = currentQ * Math.cos(radians) - currentD * Math.sin(radians);
    currentD = d;
  }

  double current() {
    return Math.sqrt(currentD * currentD + currentQ * currentQ);
  }

  /** p + jq = V e^{jδ} i*. */
  double p() {
    return voltage * (Math.cos(delta) * currentD + Math.sin(delta) * currentQ);
  }

  double q() {
    return voltage * (Math.sin(delta) * currentD - Math.cos(delta) * currentQ);
  }
}
