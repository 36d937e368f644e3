package gfm.cycle;

import gfm.control.Line;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;

/**
 * A running converter without a grid: it watches for the grid behind the open breaker, and
 * reconnects to it.
 */
final class Island {
  /** What a step of the reconnection has led to. */
  enum Steering {
    /** The law steers. */
    NONE,
    SYNCHRONISING,
    /** The law must take over again, on the grid or in the island. */
    ENDED
  }

  private final Settings settings;
  private final References references;
  private final RippleFilter filter;
  private final GridTracker grid;
  private final Synchroniser synchroniser;
  private final Sample atLoad = new Sample();
  private boolean formed;
  private boolean asked;
  private double backSeconds;
  private double steeredSeconds;
  private double closedSeconds;
  private StartWait waitingFor = StartWait.NOTHING;

  Island(Settings settings, References references) {
    this.settings = settings;
    this.references = references;
    filter = new RippleFilter(settings);
    grid = new GridTracker(settings.bases(), true);
    synchroniser = new Synchroniser(settings);
  }

  void form() {
    clear();
    formed = true;
    references.closeBreaker &= !settings.islanding().breakerAtGrid();
    filter.restart();
    grid.connectAt(1, 0);
  }

  void clear() {
    formed = false;
    asked = false;
    backSeconds = 0;
    steeredSeconds = 0;
    closedSeconds = 0;
    waitingFor = StartWait.NOTHING;
  }

  boolean isFormed() {
    return formed;
  }

  /** Asks for a reconnection as soon as the grid is back; false if there can be none. */
  boolean askToReconnect() {
    asked = formed && settings.islanding().breakerAtGrid();
    return asked;
  }

  /** Whether the breaker to the grid stays closed against its command. */
  boolean isBreakerStuck() {
    return closedSeconds > settings.sequence().confirmSeconds();
  }

  /** Takes a sample, and steers the references if a reconnection is under way. */
  Steering follow(Sample raw, Sample clean, Line line, double seconds) {
    if (!formed || !settings.islanding().breakerAtGrid()) {
      return Steering.NONE;
    }
    if (references.closeBreaker && raw.breakerClosed) {
      references.omegaU =
          settings
              .limits()
              .references()
              .nextFrequency(references.omegaU, synchroniser.steadyFrequency(grid), seconds);
      clear();
      return Steering.ENDED;
    }
    closedSeconds = raw.breakerClosed ? closedSeconds + seconds : 0;
    filter.observeOpen(raw, true);
    grid.observeOpen(grid.isSampledAtHalfCycles() ? raw : filter.clean(), seconds);
    boolean back = !raw.breakerClosed && isGridBack();
    backSeconds = back ? backSeconds + seconds : 0;
    boolean wanted = asked || backSeconds > settings.islanding().reconnectAfterSeconds();
    if (wanted && back && steeredSeconds < settings.sequence().startTimeoutSeconds()) {
      synchronise(raw, clean, line, seconds);
      return Steering.SYNCHRONISING;
    }
    waitingFor = asked && !back ? StartWait.GRID_RETURN : StartWait.NOTHING;
    if (steeredSeconds == 0) {
      return Steering.NONE;
    }
    // A trip would drop the load, so an attempt that fails only returns to the island.
    asked &= !back;
    backSeconds = 0;
    steeredSeconds = 0;
    references.closeBreaker = false;
    return Steering.ENDED;
  }

  private boolean isGridBack() {
    Limits limits = settings.limits();
    return grid.isLocked()
        && !grid.isReversed()
        && limits.trip(TripCause.VOLTAGE).allowed().contains(grid.voltage())
        && limits.trip(TripCause.FREQUENCY).allowed().contains(grid.frequency());
  }

  /**
   * The breaker is at the load, so it is the voltage at the line's far end that must match the
   * grid's.
   */
  private void synchronise(Sample raw, Sample clean, Line line, double seconds) {
    if (steeredSeconds == 0) {
      synchroniser.clear();
    }
    steeredSeconds += seconds;
    atLoad.copyFrom(raw);
    atLoad.angleRadians -= line.angleRadians(clean.p, clean.q, clean.voltage);
    atLoad.voltage += line.gridVoltage(clean.p, clean.q, clean.voltage) - clean.voltage;
    StartWait missing = synchroniser.steer(atLoad, grid, seconds, references);
    references.closeBreaker = missing == StartWait.NOTHING;
    waitingFor = references.closeBreaker ? StartWait.BREAKER_CLOSED : missing;
    references.omegaU =
        settings
            .limits()
            .references()
            .nextFrequency(references.omegaU, synchroniser.wantedFrequency(grid), seconds);
  }

  /** What a reconnection is waiting for. */
  StartWait waitingFor() {
    return waitingFor;
  }

  void exchange(CheckpointCodec checkpoint) {
    formed = checkpoint.keep(formed);
    if (settings.islanding().breakerAtGrid()) {
      filter.exchange(checkpoint);
      grid.exchange(checkpoint);
      synchroniser.exchange(checkpoint);
      asked = checkpoint.keep(asked);
      backSeconds = checkpoint.keep(backSeconds);
      steeredSeconds = checkpoint.keep(steeredSeconds);
      closedSeconds = checkpoint.keep(closedSeconds);
    }
  }
}
