package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Grid;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.List;

/**
 * A plan step that advances the grid's phase at once. A negative angle makes the converter deliver
 * more.
 */
public record JumpPhase(double radians, double holdSeconds) implements GridEvent {
  @Override
  public void check(PlanCheck check) throws Refusal {
    check.play(segments(check.grid()));
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    run.grid.play(
        segments(run.grid.setting()), nanos -> measurement.begin(nanos, -Math.signum(radians)));
  }

  private List<GridSegment> segments(Grid grid) {
    return List.of(new GridSegment(0, grid, grid, radians, GridSegment.BALANCED));
  }
}
