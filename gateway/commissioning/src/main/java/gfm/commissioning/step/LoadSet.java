package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.station.audit.Refusal;

/** A plan step that loads a named set of gains. */
public record LoadSet(String name) implements Plan.Action {

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.accept(check.station.sets().loadedOver(check.parameters(), name));
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.station.sets().load(run.session.actor, name);
  }
}
