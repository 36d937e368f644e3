package gfm.example;

import gfm.control.Analysis;
import gfm.control.Bases;
import gfm.control.Design;
import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Method;
import gfm.control.Plant;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.control.Setpoints;
import gfm.control.StepResponse;
import gfm.control.Tuning;
import java.util.List;
import java.util.Locale;

/**
 * Designs the paper's first case twice for a slow fieldbus, and prints how each design would do.
 */
public final class SlowLink {
  private SlowLink() {}

  public static void main(String[] arguments) throws DesignException {
    Plant plant =
        new Plant(
            new Bases(5000, 200, 50),
            new Line(0, 0.0982),
            new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05),
            Grid.NOMINAL);
    Setpoints setpoints = new Setpoints(0.5, 0, 1, 1);
    Sampling link = new Sampling(0.020, 0.020, 0); // Period, delay and filter, in seconds.
    PoleSpec asked = new PoleSpec(0.4, 1, 20); // Damping, settling time and third pole.

    for (Method method : List.of(new Method.Paper(asked), new Method.Sampled(asked))) {
      Tuning tuning = Design.of(plant, setpoints, link, method).tuning();
      StepResponse step = Analysis.of(plant, setpoints, tuning, link).step();
      System.out.printf(
          Locale.ROOT,
          "%s: k11 %.3f, overshoot %.0f %%%n",
          method.getClass().getSimpleName(),
          tuning.gains().k11(),
          step.overshootPercent());
    }
  }
}
