package gfm.station.design;

import gfm.control.Grid;
import gfm.control.OperatingPoint;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.Optional;

/**
 * The present grid and operating point.
 *
 * @param present the measured operating point, while the converter is on the grid
 */
public record OperatingConditions(Grid grid, Optional<OperatingPoint> present) {
  /** Output off, and nothing known of the grid but its rating. */
  public static final OperatingConditions AT_REST =
      new OperatingConditions(Grid.NOMINAL, Optional.empty());

  /**
   * The conditions as they will be estimated under the next parameters. An own droop that is not
   * compensated makes the grid's frequency look too high by m_p p.
   */
  public OperatingConditions afterChange(Parameters before, Parameters next) {
    double added = next.get(Parameter.OWN_DP) - before.get(Parameter.OWN_DP);
    double p = present.map(OperatingPoint::p).orElse(0.0);
    return new OperatingConditions(new Grid(grid.voltage(), grid.frequency() - added * p), present);
  }

  /** The conditions in a cycle's record. */
  public static OperatingConditions of(CycleRecord record) {
    if (!record.gridKnown
        || !(record.get(Signal.GRID_V) > 0.5 && record.get(Signal.GRID_OMEGA) > 0.5)) {
      return AT_REST;
    }
    var point =
        new OperatingPoint(
            record.get(Signal.DELTA),
            record.get(Signal.V),
            record.get(Signal.P),
            record.get(Signal.Q));
    return new OperatingConditions(
        new Grid(record.get(Signal.GRID_V), record.get(Signal.GRID_OMEGA)),
        record.state.isConnected() ? Optional.of(point) : Optional.empty());
  }
}
