package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.station.audit.Refusal;

/** A plan step that sets the local load, by its powers at the rated voltage. */
public record ChangeLoad(double p, double q, double holdSeconds) implements GridEvent {
  @Override
  public void check(PlanCheck check) throws Refusal {
    check.requireVirtual("change the load");
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) {
    measurement.begin(run.session.nanos(), 0);
    run.grid.circuit().setLoad(p, q);
  }
}
