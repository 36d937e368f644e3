package gfm.station;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.TripCause;
import gfm.station.monitor.Warning;
import gfm.support.Text;

/**
 * Turns trouble at the grid simulator into warnings, and into a stop or a trip if so configured.
 */
final class GridWatch {
  private final Station station;
  private final GridSettings settings;
  private long agreedNanos;

  GridWatch(Station station, GridSettings settings) {
    this.station = station;
    this.settings = settings;
    agreedNanos = station.clock().nanos();
  }

  void check(boolean lost, String lastError, boolean faulted, double gridP) {
    show(Warning.GRID_LINK, lost, lastError.isEmpty() ? "no reading has come in time." : lastError);
    show(Warning.GRID_FAULT, faulted, "its output is probably off.");
    GridSettings.Effect ofFault = faulted ? settings.onFault() : GridSettings.Effect.WARN;
    GridSettings.Effect ofLoss = lost ? settings.onLinkLoss() : GridSettings.Effect.WARN;
    boolean faultIsWorse = ofFault.compareTo(ofLoss) >= 0;
    GridSettings.Effect effect = faultIsWorse ? ofFault : ofLoss;
    if (effect == GridSettings.Effect.WARN) {
      station.runCommands().releaseInterlock();
    } else {
      station
          .runCommands()
          .interlock(
              faultIsWorse ? TripCause.GRID_FAULT : TripCause.GRID_LINK,
              effect == GridSettings.Effect.TRIP);
    }
    compare(gridP);
  }

  private void compare(double gridP) {
    CycleRecord record = station.monitor().latest();
    // What arrives is p − R I².
    double arriving =
        record.get(Signal.P)
            - record.inForce.parameters().line().resistancePu() * Math.pow(record.get(Signal.I), 2);
    boolean differs =
        record.dataGood && Math.abs(gridP - arriving) > settings.mismatch().allowed().max();
    agreedNanos = differs ? agreedNanos : station.clock().nanos();
    show(
        Warning.POWER_MISMATCH,
        (station.clock().nanos() - agreedNanos) * 1e-9 > settings.mismatch().delaySeconds(),
        "it sees "
            + Text.number(gridP, 2)
            + " pu where "
            + Text.number(arriving, 2)
            + " should arrive. Check both profiles' scales and signs, and for a load between them.");
  }

  private void show(Warning warning, boolean active, String detail) {
    if (active) {
      station.warnings().raise(warning, detail);
    } else {
      station.warnings().clear(warning);
    }
  }
}
