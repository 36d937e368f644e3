package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.cycle.settings.Islanding;
import gfm.station.GridSignal;
import gfm.station.audit.Refusal;

/** A plan step that opens or closes the contactor between the load and the grid. */
public record SwitchGrid(boolean closed, double holdSeconds) implements GridEvent {
  @Override
  public void check(PlanCheck check) throws Refusal {
    if (!check.virtual) {
      PlanCheck.require(
          check
              .station
              .grid()
              .filter(port -> port.signals().contains(GridSignal.OUTPUT))
              .isPresent(),
          "the stand has no grid simulator whose output can be switched.");
    }
    Islanding rules = check.station.settings().islanding();
    PlanCheck.require(
        closed || !check.isRunning() || rules.allowed(),
        "the converter would trip. Set grid-loss: island in the stand file.");
    PlanCheck.require(
        !closed || !check.isRunning() || (rules.breakerAtGrid() && check.virtual),
        "the grid would return out of step. Add a stop before it.");
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    measurement.begin(run.session.nanos(), 0);
    run.grid.switchSupply(closed);
  }
}
