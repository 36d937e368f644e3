package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.station.audit.Refusal;

/** A plan step that stops the converter, and waits for Idle. */
public record StopConverter() implements Plan.Action {

  @Override
  public void check(PlanCheck check) {
    check.setRunning(false);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.session.stopConverter();
    while (run.session.latest().state.isActive()) {
      run.session.pause(0.05);
    }
  }
}
