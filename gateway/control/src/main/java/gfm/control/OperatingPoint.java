package gfm.control;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A steady state of the plant. */
public record OperatingPoint(double deltaRadians, double voltage, double p, double q) {
  private static final int CONTINUATION_STEPS = 20;
  private static final int NEWTON_STEPS = 30;

  /** Finds where both droop errors vanish at the grid's frequency. */
  public static OperatingPoint solve(Plant plant, Setpoints setpoints) throws DesignException {
    Droop droop = plant.droop();
    if (droop.frequencyTerm(1, 1) == 0) {
      throw new DesignException(
          DesignException.Reason.UNCONTROLLABLE,
          "The loop is uncontrollable: with no frequency droop, F_c is zero and nothing ties the angle to a power. Give "
              + (droop.pairing() == Droop.Pairing.P_F_Q_V ? "dp" : "dq")
              + " a value such as 0.01.");
    }
    // Continuation from no load stays on the solution branch that a real converter reaches.
    Grid grid = plant.grid();
    double frequencyRise = droop.frequencyTarget(setpoints) - grid.frequency();
    double voltageRise = droop.voltageTarget(setpoints) - grid.voltage();
    OperatingPoint point = at(plant, 0, grid.voltage());
    for (int step = 1; step <= CONTINUATION_STEPS; step++) {
      double share = (double) step / CONTINUATION_STEPS;
      point = point.refined(plant, share * frequencyRise, grid.voltage() + share * voltageRise);
      if (point == null) {
        throw new DesignException(
            DesignException.Reason.NO_OPERATING_POINT,
            String.format(
                Locale.ROOT,
                "There is no operating point: a line of R = %.4f pu and X = %.4f pu carries only about %.0f %% of what the setpoints and droops ask. Lower the power setpoints, bring the voltage and frequency setpoints nearer the grid's, or check the line and the pairing.",
                plant.line().resistancePu(),
                plant.line().reactancePu(),
                100.0 * (step - 1) / CONTINUATION_STEPS));
      }
    }
    return point;
  }

  public double current() {
    return Math.hypot(p, q) / voltage;
  }

  private static OperatingPoint at(Plant plant, double delta, double v) {
    double gridV = plant.grid().voltage();
    return new OperatingPoint(
        delta, v, plant.line().p(delta, v, gridV), plant.line().q(delta, v, gridV));
  }

  /** Newton's method on frequencyTerm(p, q) = term and V + voltageTerm(p, q) = y2. */
  private @Nullable OperatingPoint refined(Plant plant, double term, double y2) {
    Droop droop = plant.droop();
    OperatingPoint point = this;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double e1 = droop.frequencyTerm(point.p, point.q) - term;
      double e2 = point.voltage + droop.voltageTerm(point.p, point.q) - y2;
      if (Math.abs(e1) + Math.abs(e2) < 1e-13) {
        boolean sameBranch = Math.abs(point.deltaRadians - deltaRadians) < 0.5;
        return sameBranch && point.voltage > 0.1 ? point : null;
      }
      LinearModel m = new LinearModel(plant, point);
      point =
          at(
              plant,
              point.deltaRadians - (m.b22() * e1 - m.b12() * e2) / m.fc(),
              point.voltage - (m.a13() * e2 - m.a23() * e1) / m.fc());
    }
    return null;
  }
}
