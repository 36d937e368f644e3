package gfm.cycle.law;

import gfm.control.Range;
import gfm.control.Setpoints;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;

/** Raises the voltage of a dead bus along a ramp. */
final class BlackStart {
  private static final double FIRST_PU = 0.05; // The sensors then show something at once.

  private final Settings settings;
  private final Demand demand;

  /** A breaker at the converter must close to reach the load. One at the grid must stay open. */
  private final boolean closesBreaker;

  BlackStart(Settings settings, InverterCapabilities capabilities, Demand demand) {
    this.settings = settings;
    this.demand = demand;
    closesBreaker = capabilities.breaker() && !settings.islanding().breakerAtGrid();
  }

  void begin(Setpoints setpoints) {
    demand.blackStarting = true;
    demand.enable = true;
    demand.closeBreaker = closesBreaker;
    demand.omegaU = settings.limits().references().frequency().clamp(setpoints.frequency());
    demand.eU = FIRST_PU;
  }

  /** Moves E_u for one sample; true once the voltage is up. It ignores the lower clamp on E_u. */
  boolean ramp(Sample sample, Setpoints setpoints, double seconds) {
    demand.blackStartSeconds += seconds;
    double share = Math.min(1, demand.blackStartSeconds / settings.islanding().rampSeconds());
    double target = settings.limits().references().voltage().clamp(setpoints.voltage());
    demand.eU = FIRST_PU + share * (target - FIRST_PU);
    Range allowed = settings.limits().trip(TripCause.VOLTAGE).allowed();
    return share == 1
        && !sample.stopped
        && allowed.contains(sample.voltage)
        && (!closesBreaker || allowed.contains(sample.gridVoltage));
  }

  void end() {
    demand.blackStarting = false;
    demand.blackStartSeconds = 0;
  }
}
