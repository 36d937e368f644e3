package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.station.audit.Refusal;

/** A plan step that waits for this long, or with zero until p and q are steady. */
public record Wait(double seconds) implements Plan.Action {

  @Override
  public void check(PlanCheck check) {
    // Waiting is always allowed, and changes nothing.
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    if (seconds > 0) {
      run.session.pause(seconds);
    } else {
      run.meter.awaitSteady();
    }
  }
}
