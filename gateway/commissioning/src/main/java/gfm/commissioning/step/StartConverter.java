package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.cycle.record.State;
import gfm.station.audit.Refusal;

/** A plan step that starts the converter unless it runs, and waits until it is steady. */
public record StartConverter() implements Plan.Action {

  @Override
  public void check(PlanCheck check) {
    check.setRunning(true);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    ProcedureSession session = run.session;
    session.awaitGrid();
    if (session.latest().state != State.RUNNING) {
      session.startConverter();
    }
    session.needsRunning = true;
    run.meter.awaitSteady();
  }
}
