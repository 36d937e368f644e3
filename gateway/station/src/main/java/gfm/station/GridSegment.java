package gfm.station;

import gfm.control.Grid;
import java.util.List;

/**
 * A stretch of a grid event, over which the voltage and the frequency change linearly.
 *
 * @param jumpRadians by how much the phase advances at its start
 * @param phaseShares what the voltages of phases a, b and c are multiplied by
 */
public record GridSegment(
    double seconds, Grid from, Grid to, double jumpRadians, List<Double> phaseShares) {
  public static final List<Double> BALANCED = List.of(1.0, 1.0, 1.0);

  public static GridSegment ramp(double seconds, Grid from, Grid to) {
    return new GridSegment(seconds, from, to, 0, BALANCED);
  }

  public static GridSegment steady(double seconds, Grid grid) {
    return ramp(seconds, grid, grid);
  }
}
