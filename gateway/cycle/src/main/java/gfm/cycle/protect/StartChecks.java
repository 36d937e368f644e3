package gfm.cycle.protect;

import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.ProcessImage;
import org.jspecify.annotations.Nullable;

/** Says why a start may not begin, or may not go on. */
final class StartChecks {
  private static final double FOREIGN_PU = 0.2; // So far above E_u, another source feeds the bus.

  private final Settings settings;
  private final boolean writes;
  private final ProcessImage image;
  private final Protections guards;

  StartChecks(
      Settings settings,
      InverterCapabilities capabilities,
      ProcessImage image,
      Protections guards) {
    this.settings = settings;
    this.image = image;
    this.guards = guards;
    writes = capabilities.writes();
  }

  /** Why it may not begin on this sample, if it may not. */
  @Nullable Violation obstacle(boolean blackStart, long nanos) {
    if (!writes) {
      return Violation.of(TripCause.MONITOR_ONLY, nanos);
    }
    if (image.measurement.faultCause != null) {
      return image.measurement.fault(nanos);
    }
    return blackStart ? blackStartObstacle(nanos) : guards.beforeStart(nanos);
  }

  private @Nullable Violation blackStartObstacle(long nanos) {
    Sample sample = image.measurement.raw;
    Assessment assessed = image.assessment;
    if (sample.faulted || !image.output.off) {
      return Violation.of(
          sample.faulted ? TripCause.DEVICE_FAULT : TripCause.CURRENT_FLOWING, nanos);
    }
    if (!settings.islanding().allowed()) {
      return Violation.of(TripCause.NO_ISLAND, nanos);
    }
    if (!assessed.gridSeen && !settings.islanding().trustsProfile()) {
      return Violation.of(TripCause.UNPROVEN_PROFILE, nanos);
    }
    if (settings.islanding().breakerAtGrid() && sample.breakerClosed) {
      return Violation.of(TripCause.BREAKER_NOT_OPEN, nanos);
    }
    return assessed.condition == GridCondition.DEAD
        ? null
        : new Violation(TripCause.LIVE_BUS, assessed.busVoltage, Assessment.DEAD_PU, nanos);
  }

  /** Why a start that began this long ago may not go on, if it may not. */
  @Nullable Violation fault(double startedSeconds, long nanos) {
    Demand last = image.demand;
    Violation violation;
    if (last.blackStarting || image.decision.blackStart) {
      violation = guards.whileRamping(nanos);
      return violation != null ? violation : blackStartFault(nanos);
    }
    if (!last.enable) {
      violation = guards.beforeStart(nanos);
    } else if (image.measurement.grid.reversed || last.inverterReversed) {
      violation = Violation.of(TripCause.PHASE_ROTATION, nanos);
    } else {
      violation = guards.whileSynchronising(nanos);
    }
    return violation != null ? violation : timeOut(startedSeconds, nanos);
  }

  /** Another source on the bus, or a voltage that has not come up in time. */
  private @Nullable Violation blackStartFault(long nanos) {
    double highest = image.output.references.eU + FOREIGN_PU;
    if (!(image.assessment.busVoltage <= highest)) {
      return new Violation(TripCause.LIVE_BUS, image.assessment.busVoltage, highest, nanos);
    }
    double seconds = image.demand.blackStartSeconds;
    double longest = settings.islanding().rampSeconds() + settings.sequence().connectSeconds();
    return seconds > longest
        ? new Violation(TripCause.NOT_CONNECTED, seconds, longest, nanos, StartWait.VOLTAGE_RAMP)
        : null;
  }

  private @Nullable Violation timeOut(double startedSeconds, long nanos) {
    StartStopTiming timing = settings.sequence();
    double waited = image.demand.connectingSeconds;
    StartWait missing = image.demand.startWait;
    if (waited > timing.connectSeconds()) {
      return new Violation(
          TripCause.NOT_CONNECTED, waited, timing.connectSeconds(), nanos, missing);
    }
    TripCause cause = waited > 0 ? TripCause.NOT_CONNECTED : TripCause.SYNC_TIMEOUT;
    double longest = timing.startTimeoutSeconds();
    return startedSeconds > longest
        ? new Violation(cause, startedSeconds, longest, nanos, missing)
        : null;
  }
}
