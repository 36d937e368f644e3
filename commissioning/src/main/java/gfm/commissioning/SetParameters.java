package gfm.commissioning;

import gfm.cycle.parameter.Parameter;
import gfm.station.Refusal;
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
    if (redesign) {
      run.station.tuner().redesign(run.session.actor, values);
    } else {
      run.station.tuner().set(run.session.actor, values);
    }
  }
}
