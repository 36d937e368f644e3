package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Grid;
import gfm.control.Range;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.ArrayList;
import java.util.List;

/**
 * A plan step that plays a recording of the grid's frequency and voltage.
 *
 * @param remark what was missing from the recording; empty if nothing was
 */
public record Playback(List<Point> points, String remark, double holdSeconds) implements GridEvent {
  public static final int MOST_POINTS = 4000;
  public static final Range FREQUENCY_PU = new Range(0.9, 1.1);
  public static final Range VOLTAGE_PU = new Range(Sag.LOWEST_PU, 1.5);

  /** The grid goes to the recording's first values this slowly, in pu a second. */
  private static final double LEAD_IN_FREQUENCY = 0.002;

  private static final double LEAD_IN_VOLTAGE = 0.05;

  /**
   * Values in per unit. One that the recording lacks is NaN throughout, and stays as the grid has
   * it.
   */
  public record Point(double seconds, double frequency, double voltage) {}

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.play(segments(check.grid()));
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    if (!remark.isEmpty()) {
      run.session.progress("  warning: " + remark);
      measurement.remark(remark);
    }
    run.grid.play(segments(run.grid.setting()), nanos -> measurement.begin(nanos, 0));
  }

  private List<GridSegment> segments(Grid before) {
    List<Grid> grids =
        points.stream()
            .map(
                point ->
                    new Grid(
                        Double.isNaN(point.voltage()) ? before.voltage() : point.voltage(),
                        Double.isNaN(point.frequency()) ? before.frequency() : point.frequency()))
            .toList();
    Grid first = grids.get(0);
    double leadIn =
        Math.max(
            Math.abs(first.frequency() - before.frequency()) / LEAD_IN_FREQUENCY,
            Math.abs(first.voltage() - before.voltage()) / LEAD_IN_VOLTAGE);
    List<GridSegment> segments =
        new ArrayList<>(List.of(GridSegment.ramp(Math.max(0.001, leadIn), before, first)));
    for (int i = 1; i < grids.size(); i++) {
      segments.add(
          GridSegment.ramp(
              points.get(i).seconds() - points.get(i - 1).seconds(),
              grids.get(i - 1),
              grids.get(i)));
    }
    return segments;
  }
}
