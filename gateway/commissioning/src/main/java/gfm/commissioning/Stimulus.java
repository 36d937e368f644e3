package gfm.commissioning;

import gfm.control.Droop;
import gfm.control.Grid;

/** A change whose response a plan measures. */
public interface Stimulus {
  /** The change acts through one droop: true for the frequency's, false for the voltage's. */
  boolean actsThroughFrequencyDroop(Droop.Pairing pairing);

  /** True if it changes a setpoint, and false if it changes the grid. */
  boolean changesSetpoint();

  Grid gridAfter(Grid before);
}
