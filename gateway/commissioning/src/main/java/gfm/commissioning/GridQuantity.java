package gfm.commissioning;

import gfm.control.Grid;
import gfm.control.Range;
import gfm.station.GridSettings;
import gfm.station.GridSignal;
import gfm.station.audit.Refusal;

/** The quantities of the grid that a plan can change. */
public enum GridQuantity {
  VOLTAGE,
  FREQUENCY;

  public GridSignal setting() {
    return this == VOLTAGE ? GridSignal.SET_V : GridSignal.SET_OMEGA;
  }

  public Range allowed(GridSettings settings) {
    return this == VOLTAGE ? settings.voltage() : settings.frequency();
  }

  double of(Grid grid) {
    return this == VOLTAGE ? grid.voltage() : grid.frequency();
  }

  public Grid replacedIn(Grid grid, double perUnit) {
    return this == VOLTAGE
        ? new Grid(perUnit, grid.frequency())
        : new Grid(grid.voltage(), perUnit);
  }

  void set(GridControl grid, double perUnit) throws Refusal {
    if (this == VOLTAGE) {
      grid.setVoltage(perUnit);
    } else {
      grid.setFrequency(perUnit);
    }
  }
}
