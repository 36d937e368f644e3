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
  private long lastAgreementNanos;

  GridWatch(Station station, GridSettings settings) {
    this.station = station;
    this.settings = settings;
    lastAgreementNanos = station.clock().nanos();
  }

  void check(boolean lost, String lastError, boolean faulted, double gridP) {
    setWarning(
        Warning.GRID_LINK, lost, lastError.isEmpty() ? "no reading has come in time." : lastError);
    setWarning(Warning.GRID_FAULT, faulted, "its output is probably off.");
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
    comparePower(gridP);
  }

  private void comparePower(double gridP) {
    CycleRecord record = station.monitor().latest();
    // The power that reaches the grid simulator is p − R I².
    double arriving =
        record.get(Signal.P)
            - record.inForce.parameters().line().resistancePu() * Math.pow(record.get(Signal.I), 2);
    boolean differs =
        record.dataGood
            && record.get(Signal.ISLANDED) == 0
            && Math.abs(gridP - arriving) > settings.mismatch().allowed().max();
    lastAgreementNanos = differs ? lastAgreementNanos : station.clock().nanos();
    setWarning(
        Warning.POWER_MISMATCH,
        (station.clock().nanos() - lastAgreementNanos) * 1e-9 > settings.mismatch().delaySeconds(),
        "it sees "
            + Text.number(gridP, 2)
            + " pu where "
            + Text.number(arriving, 2)
            + " should arrive. Check both profiles' scales and signs, and for a load between them.");
  }

  private void setWarning(Warning warning, boolean active, String detail) {
    if (active) {
      station.warnings().raise(warning, detail);
    } else {
      station.warnings().clear(warning);
    }
  }
}
