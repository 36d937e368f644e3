package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Grid;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.List;
import java.util.Set;

/**
 * A plan step that takes the grid's voltage to another level for a time.
 *
 * @param phases some of a, b and c
 */
public record Sag(double levelPu, double seconds, Set<String> phases, double holdSeconds)
    implements GridEvent {
  public static final List<String> ALL_PHASES = List.of("a", "b", "c");

  /** A grid needs some voltage to have an angle. */
  public static final double LOWEST_PU = 0.01;

  /** An instrument's list takes no segment without a length. */
  private static final double RETURN_SECONDS = 0.001;

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.play(segments(check.grid()));
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    run.grid.play(segments(run.grid.setting()), nanos -> measurement.begin(nanos, 0));
  }

  private List<GridSegment> segments(Grid grid) {
    GridSegment during =
        phases.size() == ALL_PHASES.size()
            ? GridSegment.steady(seconds, new Grid(levelPu, grid.frequency()))
            : new GridSegment(
                seconds,
                grid,
                grid,
                0,
                ALL_PHASES.stream()
                    .map(phase -> phases.contains(phase) ? levelPu / grid.voltage() : 1)
                    .toList());
    return List.of(during, GridSegment.steady(RETURN_SECONDS, grid));
  }
}
