package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.station.audit.Refusal;
import java.util.List;
import java.util.Map;

/**
 * A plan step that says which line the later steps need. Only the virtual stand can change to it.
 */
public record UseLine(Line line) implements Plan.Action {
  /** How far the model's line may be from this one, as a share of its impedance. */
  private static final double TOLERANCE = 0.1;

  @Override
  public void check(PlanCheck check) throws Refusal {
    if (check.disposable) {
      PlanCheck.require(
          !check.isRunning(),
          "the line can change only while the converter is off. Add a stop before it.");
      check.change(values(), true);
      return;
    }
    Line model = check.parameters().line();
    PlanCheck.require(
        Math.hypot(
                line.resistancePu() - model.resistancePu(),
                line.reactancePu() - model.reactancePu())
            <= TOLERANCE * line.impedancePu(),
        "the stand has another line ("
            + check.parameters().describe(List.of(Parameter.RESISTANCE, Parameter.REACTANCE))
            + "). Rewire it and identify it, or use --virtual.");
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    if (run.disposable) {
      run.grid.circuit().rewire(line);
      run.station.tuner().redesign(run.session.actor, values());
    }
  }

  private Map<Parameter, Double> values() {
    return Map.of(
        Parameter.RESISTANCE, line.resistancePu(), Parameter.REACTANCE, line.reactancePu());
  }
}
