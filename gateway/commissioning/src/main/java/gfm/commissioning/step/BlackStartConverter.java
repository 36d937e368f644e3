package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.station.audit.Refusal;

/** A plan step that starts the converter into a dead bus, and waits until it is steady. */
public record BlackStartConverter() implements Plan.Action {
  @Override
  public void check(PlanCheck check) throws Refusal {
    PlanCheck.require(
        check.station.settings().islanding().allowed(),
        "this needs grid-loss: island in the stand file.");
    PlanCheck.require(!check.isRunning(), "the converter would be running. Add a stop before it.");
    check.setRunning(true);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.session.blackStart();
    run.session.needsRunning = true;
    run.meter.awaitSteady();
  }
}
