package gfm.cycle;

import gfm.control.Range;
import gfm.control.Setpoints;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Raises the voltage of a dead bus along a ramp. */
final class BlackStart {
  /** Above this voltage a bus is live. */
  private static final double DEAD_PU = 0.1;

  /** The ramp begins here, so that the sensors show something at once. */
  private static final double FIRST_PU = 0.05;

  /** A voltage this far above E_u comes from another source. */
  private static final double FOREIGN_PU = 0.2;

  private final Settings settings;
  private final InverterCapabilities capabilities;
  private final References references;
  private boolean active;
  private double seconds;

  BlackStart(Settings settings, InverterCapabilities capabilities, References references) {
    this.settings = settings;
    this.capabilities = capabilities;
    this.references = references;
  }

  /** Why it may not begin on this sample, if it may not. */
  @Nullable Violation obstacle(Sample sample, long nanos) {
    if (!settings.islanding().allowed()) {
      return Violation.of(TripCause.NO_ISLAND, nanos);
    }
    if (!references.profileProven && !settings.islanding().trustsProfile()) {
      return Violation.of(TripCause.UNPROVEN_PROFILE, nanos);
    }
    if (settings.islanding().breakerAtGrid() && sample.breakerClosed) {
      return Violation.of(TripCause.BREAKER_NOT_OPEN, nanos);
    }
    double bus = busVoltage(sample);
    return bus < DEAD_PU ? null : new Violation(TripCause.LIVE_BUS, bus, DEAD_PU, nanos);
  }

  void begin(Setpoints setpoints) {
    active = true;
    seconds = 0;
    references.profileProven = true;
    references.enable = true;
    references.closeBreaker = closesBreaker();
    references.omegaU = settings.limits().references().frequency().clamp(setpoints.frequency());
    references.eU = FIRST_PU;
  }

  /** Moves E_u for one sample; true once the voltage is up. It ignores the lower clamp on E_u. */
  boolean ramp(Sample sample, Setpoints setpoints, double elapsedSeconds) {
    seconds += elapsedSeconds;
    double share = Math.min(1, seconds / settings.islanding().rampSeconds());
    double target = settings.limits().references().voltage().clamp(setpoints.voltage());
    references.eU = FIRST_PU + share * (target - FIRST_PU);
    return share == 1
        && !sample.stopped
        && allowedVoltage().contains(sample.voltage)
        && (!closesBreaker() || allowedVoltage().contains(sample.gridVoltage));
  }

  /** Another source on the bus, or a voltage that has not come up in time. */
  @Nullable Violation fault(Sample sample, long nanos) {
    double bus = busVoltage(sample);
    if (!(bus <= references.eU + FOREIGN_PU)) {
      return new Violation(TripCause.LIVE_BUS, bus, references.eU + FOREIGN_PU, nanos);
    }
    double patience = settings.islanding().rampSeconds() + settings.sequence().connectSeconds();
    return seconds > patience
        ? new Violation(TripCause.NOT_CONNECTED, seconds, patience, nanos, StartWait.VOLTAGE_RAMP)
        : null;
  }

  private Range allowedVoltage() {
    return settings.limits().trip(TripCause.VOLTAGE).allowed();
  }

  private double busVoltage(Sample sample) {
    return closesBreaker() ? Math.max(sample.voltage, sample.gridVoltage) : sample.voltage;
  }

  /** A breaker at the converter must close to reach the load. One at the grid must stay open. */
  private boolean closesBreaker() {
    return capabilities.breaker() && !settings.islanding().breakerAtGrid();
  }

  boolean isActive() {
    return active;
  }

  void end() {
    active = false;
  }

  void exchange(CheckpointCodec checkpoint) {
    active = checkpoint.keep(active);
    seconds = checkpoint.keep(seconds);
  }
}
