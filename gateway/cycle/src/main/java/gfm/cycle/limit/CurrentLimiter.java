package gfm.cycle.limit;

import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Loading;
import gfm.cycle.stage.Output;

/**
 * Holds the current by bounding ω_u around the grid's frequency, and E_u around its last value. A
 * bound closes in as the current nears the limit. While neither acts, the law is untouched.
 */
final class CurrentLimiter {
  private static final double ANGLE_RESERVE_SHARE = 0.2; // The converter must keep in step.
  private static final double VOLTAGE_NEAR_SHARE = 0.8; // Below it, E_u's ripple is left alone.
  private static final double BRAKING_SHARE = 0.5; // A ramp may need the rest of the slew limit.
  private static final double WAITING_SHARE = 0.05; // The law must keep pressing on the bound.

  private final double omegaBase;
  private final double slewRadiansPerSecondSquared;
  private final Loading loading;
  private final Output output;

  CurrentLimiter(Settings settings, Loading loading, Output output) {
    this.loading = loading;
    this.output = output;
    omegaBase = settings.bases().radiansPerSecond();
    slewRadiansPerSecondSquared =
        omegaBase * settings.limits().references().frequencySlewPerSecond();
  }

  /** ω̂_g − slip(I_max + i_δ) ≤ ω_u ≤ ω̂_g + slip(I_max − i_δ), with I_max² = limit² − i_E². */
  double frequency(Demand demand) {
    double wanted = demand.omegaU;
    if (!loading.tracked) {
      return wanted;
    }
    double limitPu = loading.limitPu;
    double room = limitPu * limitPu - loading.meanVoltageCurrent * loading.meanVoltageCurrent;
    double reserve = ANGLE_RESERVE_SHARE * ANGLE_RESERVE_SHARE * limitPu * limitPu;
    double most = Math.sqrt(Math.max(reserve, room));
    double gridOmega = loading.gridOmega + demand.omegaShift;
    double centre = gridOmega + loading.leadPu;
    double highest = centre + slip(most - loading.angleCurrent);
    double bounded =
        Math.max(centre - slip(most + loading.angleCurrent), Math.min(highest, wanted));
    if (bounded != wanted) {
      // The law waits just past the grid's frequency. Had it followed the bound, it would
      // undershoot later, and noise on the bound would keep the current below the limit.
      double waiting = gridOmega + slip(Math.copySign(WAITING_SHARE * limitPu, wanted - bounded));
      output.heldOmega = between(waiting, bounded, wanted);
    }
    return bounded;
  }

  /** The slip that closes this margin at the rate α, and that the slew limit can stop in time. */
  private double slip(double marginPu) {
    double radians = loading.sagging ? 0 : Math.abs(marginPu) * loading.impedancePu;
    double stoppable = Math.sqrt(2 * BRAKING_SHARE * slewRadiansPerSecondSquared * radians);
    return Math.signum(marginPu) * Math.min(loading.ratePerSecond * radians, stoppable) / omegaBase;
  }

  /** |dE_u/dt| ≤ α Z (I_max − |i_E|) in the direction that raises the current. */
  double voltage(Demand demand, double sent, double seconds) {
    double wanted = demand.eU;
    double reserve =
        Math.min(Math.abs(loading.angleCurrent), ANGLE_RESERVE_SHARE * loading.limitPu);
    double most = Math.sqrt(loading.limitPu * loading.limitPu - reserve * reserve);
    if (!loading.tracked || Math.abs(loading.voltageCurrent) <= VOLTAGE_NEAR_SHARE * most) {
      return wanted;
    }
    double side = Math.signum(loading.voltageCurrent);
    double step = Math.min(loading.ratePerSecond * seconds, 0.5);
    double bound =
        sent + side * step * loading.impedancePu * (most - Math.abs(loading.voltageCurrent));
    // At its own limit a converter turns an angle into reactive current, so E_u stops at the
    // grid's.
    bound = loading.over ? side * Math.max(side * bound, side * loading.gridVoltage) : bound;
    if (side * (wanted - bound) <= 0) {
      return wanted;
    }
    // The law stays where it was, and so returns there when a sag ends.
    output.heldVoltage = between(demand.lastEU, bound, wanted);
    return bound;
  }

  private static double between(double value, double end, double otherEnd) {
    return Math.max(Math.min(end, otherEnd), Math.min(Math.max(end, otherEnd), value));
  }
}
