package gfm.cycle.estimator;

import gfm.cycle.record.StartWait;

/** The grid as a {@link GridTracker} sees it, in per unit. */
public final class GridEstimate {
  public double frequency = 1;
  public double voltage;
  public double deltaRadians; // The power angle, from the exact inverse of the power flow.
  public boolean voltageSteady;
  public boolean locked;
  public boolean forward;
  public boolean reversed;

  /** Such samples hide the phase rotation, and the ripple filter would take the slip for ripple. */
  public boolean sampledAtHalfCycles;

  /** Why the estimates have not settled yet. */
  public StartWait waitingFor() {
    return locked
        ? StartWait.NOTHING
        : voltageSteady ? StartWait.GRID_FREQUENCY : StartWait.GRID_VOLTAGE;
  }
}
