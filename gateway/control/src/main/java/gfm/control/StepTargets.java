package gfm.control;

import java.util.function.DoubleFunction;

/** Chooses the setpoint steps that predictions make. */
final class StepTargets {
  /** The paper's step. */
  private static final double STEP_PU = 0.5;

  private static final double SMALL_STEP_PU = 0.1;
  private static final double LEAST_STEP_PU = 0.01;

  /** Beyond this angle, the overshoot of an ordinary design could reach the line's limit. */
  private static final double LARGEST_ANGLE_RADIANS = Math.PI / 4;

  private StepTargets() {}

  /** A step of P_set. It goes up if the rating and the line allow that, and down otherwise. */
  static Setpoints ofP(Plant plant, Setpoints from) {
    return plant.droop().dp() == 0 ? ofVoltage(plant, from) : choose(plant, from.p(), from::withP);
  }

  /** A step of Q_set, chosen likewise. */
  static Setpoints ofQ(Plant plant, Setpoints from) {
    return plant.droop().dq() == 0
        ? ofVoltage(plant, from)
        : choose(
            plant, from.q(), q -> new Setpoints(from.p(), q, from.voltage(), from.frequency()));
  }

  /** A step of the power that the angle carries, which is the one in the frequency droop. */
  static Setpoints ofAnglePower(Plant plant, Setpoints from) {
    return plant.droop().pairing() == Droop.Pairing.P_F_Q_V ? ofP(plant, from) : ofQ(plant, from);
  }

  /** Without its droop a power ignores its setpoint, and follows V_set. */
  private static Setpoints ofVoltage(Plant plant, Setpoints from) {
    double rise = SMALL_STEP_PU * Math.min(1, plant.line().impedancePu());
    return new Setpoints(from.p(), from.q(), from.voltage() + rise, from.frequency());
  }

  private static Setpoints choose(Plant plant, double fromPu, DoubleFunction<Setpoints> at) {
    double toZero = fromPu > 0 ? -1 : 1;
    double first = fromPu <= STEP_PU ? STEP_PU : -STEP_PU;
    for (double step : new double[] {first, STEP_PU * toZero, SMALL_STEP_PU * toZero}) {
      if (isWithinReach(plant, at.apply(fromPu + step))) {
        return at.apply(fromPu + step);
      }
    }
    return at.apply(fromPu + LEAST_STEP_PU * toZero);
  }

  private static boolean isWithinReach(Plant plant, Setpoints setpoints) {
    try {
      OperatingPoint point = OperatingPoint.solve(Stability.withResistanceFloor(plant), setpoints);
      return Math.abs(point.deltaRadians()) <= LARGEST_ANGLE_RADIANS;
    } catch (DesignException e) {
      return false;
    }
  }
}
