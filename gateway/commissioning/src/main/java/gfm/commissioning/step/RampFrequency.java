package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Grid;
import gfm.control.Range;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A plan step that ramps the grid's frequency.
 *
 * @param relative whether the target is a change from the present frequency
 */
public record RampFrequency(
    double targetPu, boolean relative, double ratePuPerSecond, double holdSeconds)
    implements GridEvent {
  private static final Range FREQUENCY_PU = new Range(0.8, 1.2);

  @Override
  public void check(PlanCheck check) throws Refusal {
    double to = end(check.grid());
    PlanCheck.require(FREQUENCY_PU.contains(to), "the frequency would leave 0.8 to 1.2 pu.");
    PlanCheck.require(
        Math.abs(to - check.grid().frequency()) > 1e-9,
        "the grid would be at this frequency already.");
    check.play(List.of(segment(check.grid())));
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    GridSegment ramp = segment(run.grid.setting());
    double direction = Math.signum(ramp.from().frequency() - ramp.to().frequency());
    measurement.expectRamp(ratePuPerSecond, ramp.seconds());
    run.grid.play(List.of(ramp), nanos -> measurement.begin(nanos, direction));
  }

  @Override
  public Set<Plan.Measure> measures() {
    Set<Plan.Measure> all = EnumSet.of(Plan.Measure.INERTIA, Plan.Measure.APPARENT_INERTIA);
    all.addAll(GridEvent.super.measures());
    return all;
  }

  private GridSegment segment(Grid from) {
    return GridSegment.ramp(
        Math.abs(end(from) - from.frequency()) / ratePuPerSecond,
        from,
        new Grid(from.voltage(), end(from)));
  }

  /** Rounded, so that a sum of steps meets grid.limits exactly. */
  private double end(Grid from) {
    return Math.rint(1e12 * (targetPu + (relative ? from.frequency() : 0))) / 1e12;
  }
}
