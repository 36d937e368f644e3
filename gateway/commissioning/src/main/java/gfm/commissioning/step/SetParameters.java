package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.cycle.parameter.Parameter;
import gfm.station.TuningCommands;
import gfm.station.audit.Refusal;
import java.util.List;
import java.util.Map;

/** A plan step that changes parameters, with or without a redesign. */
public record SetParameters(Map<Parameter, Double> values, boolean redesign)
    implements Plan.Action {

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.change(values, redesign);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    TuningCommands tuner = run.station.tuner();
    List<String> cautions =
        redesign ? tuner.redesign(run.session.actor, values) : tuner.set(run.session.actor, values);
    cautions.forEach(caution -> run.session.progress("  warning: " + caution));
  }
}
