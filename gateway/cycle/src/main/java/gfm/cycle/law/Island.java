package gfm.cycle.law;

import gfm.control.Line;
import gfm.control.ReferenceLimits;
import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.estimator.GridTracker;
import gfm.cycle.estimator.RippleFilter;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;

/** Watches for the grid behind an island's open breaker, and reconnects to it. */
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
  private final Demand demand;
  private final RippleFilter filter;
  private final Sample behindBreaker = new Sample();
  private final GridEstimate grid = new GridEstimate();
  private final GridTracker tracker;
  private final Synchroniser synchroniser;
  private final ReferenceLimits limits;
  private final Sample atLoad = new Sample();

  private boolean asked;
  private double backSeconds;
  private double steeredSeconds;

  Island(Settings settings, Demand demand) {
    this.settings = settings;
    this.demand = demand;
    filter = new RippleFilter(settings, behindBreaker);
    tracker = new GridTracker(settings.bases(), true, grid);
    synchroniser = new Synchroniser(settings);
    limits = settings.limits().references();
  }

  void form() {
    clear();
    demand.islanded = true;
    demand.closeBreaker &= !settings.islanding().breakerAtGrid();
    filter.restart();
    tracker.connectAt(1, 0);
  }

  void clear() {
    demand.islanded = false;
    asked = false;
    backSeconds = 0;
    steeredSeconds = 0;
    demand.breakerStuckSeconds = 0;
    demand.reconnectWait = StartWait.NOTHING;
  }

  /** Asks for a reconnection as soon as the grid is back. */
  void askToReconnect() {
    asked = true;
  }

  /** Takes a sample, and steers the references if a reconnection is under way. */
  Steering follow(Sample raw, Sample clean, Line line, double seconds) {
    if (!demand.islanded || !settings.islanding().breakerAtGrid()) {
      return Steering.NONE;
    }
    if (demand.closeBreaker && raw.breakerClosed) {
      demand.omegaU =
          limits.nextFrequency(demand.omegaU, synchroniser.steadyFrequency(grid), seconds);
      clear();
      return Steering.ENDED;
    }
    demand.breakerStuckSeconds = raw.breakerClosed ? demand.breakerStuckSeconds + seconds : 0;
    filter.observeOpen(raw, true);
    tracker.observeOpen(grid.sampledAtHalfCycles ? raw : behindBreaker, seconds);
    boolean back = !raw.breakerClosed && isGridBack();
    backSeconds = back ? backSeconds + seconds : 0;
    boolean wanted = asked || backSeconds > settings.islanding().reconnectAfterSeconds();
    if (wanted && back && steeredSeconds < settings.sequence().startTimeoutSeconds()) {
      synchronise(raw, clean, line, seconds);
      return Steering.SYNCHRONISING;
    }
    demand.reconnectWait = asked && !back ? StartWait.GRID_RETURN : StartWait.NOTHING;
    if (steeredSeconds == 0) {
      return Steering.NONE;
    }
    // A trip would drop the load, so an attempt that fails only returns to the island.
    asked &= !back;
    backSeconds = 0;
    steeredSeconds = 0;
    demand.closeBreaker = false;
    return Steering.ENDED;
  }

  private boolean isGridBack() {
    return grid.locked
        && !grid.reversed
        && settings.limits().trip(TripCause.VOLTAGE).allowed().contains(grid.voltage)
        && settings.limits().trip(TripCause.FREQUENCY).allowed().contains(grid.frequency);
  }

  /** The breaker is at the load, so the voltage at the line's far end must match the grid's. */
  private void synchronise(Sample raw, Sample clean, Line line, double seconds) {
    if (steeredSeconds == 0) {
      synchroniser.clear();
    }
    steeredSeconds += seconds;
    atLoad.copyFrom(raw);
    atLoad.angleRadians -= line.angleRadians(clean.p, clean.q, clean.voltage);
    atLoad.voltage += line.gridVoltage(clean.p, clean.q, clean.voltage) - clean.voltage;
    StartWait missing = synchroniser.steer(atLoad, grid, seconds, demand);
    demand.closeBreaker = missing == StartWait.NOTHING;
    demand.reconnectWait = demand.closeBreaker ? StartWait.BREAKER_CLOSED : missing;
    demand.omegaU =
        limits.nextFrequency(demand.omegaU, synchroniser.wantedFrequency(grid), seconds);
  }
}
