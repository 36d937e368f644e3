package gfm.cycle.measure;

import gfm.cycle.estimator.GridTracker;
import gfm.cycle.estimator.RippleCanceller;
import gfm.cycle.estimator.RippleFilter;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;

/** Turns the raw sample into a {@link Measurement}. */
public final class MeasureStage implements Stage {
  private static final double SLOW_DEVICE_SECONDS = 0.03; // Ripple can be learned up to here.

  private final ProcessImage image;
  private final Measurement measured;
  private final boolean breaker;
  private final double periodSeconds;
  private final DataWatch data;
  private final RippleFilter filter;
  private final GridTracker tracker;
  private boolean ranBefore;
  private long lastNanos;

  public MeasureStage(Settings settings, InverterCapabilities capabilities, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    breaker = capabilities.breaker();
    periodSeconds = settings.sampling().periodSeconds();
    data = new DataWatch(settings.limits(), measured);
    filter = new RippleFilter(settings, measured.clean);
    tracker = new GridTracker(settings.bases(), breaker, measured.grid);
  }

  @Override
  public void run(Inputs inputs) {
    measured.cycleSeconds = ranBefore ? (inputs.nanos - lastNanos) * 1e-9 : 0;
    ranBefore = true;
    lastNanos = inputs.nanos;
    data.observe(inputs.sample, inputs.nanos, image.demand.enable, image.decision.state);

    double interval = measured.usualIntervalSeconds;
    boolean ownClock = interval > RippleCanceller.SLOW_DEVICE_PERIODS * periodSeconds;
    boolean means = Double.isNaN(measured.raw.angleRadians);
    measured.slowDevice = interval > SLOW_DEVICE_SECONDS && (means || ownClock);
    measured.estimated =
        measured.onGrid ? measured.steerable : measured.usable && !mayBeConnected();
    if (measured.estimated) {
      estimate(measured.raw, image.output.references.omegaU);
    } else if (measured.usable) {
      measured.clean.copyFrom(measured.raw);
    }
    describeRipple();
  }

  /** Whether the sensors may have stopped seeing the grid, though no connection is proven yet. */
  private boolean mayBeConnected() {
    Demand last = image.demand;
    double current = measured.raw.current;
    return last.blackStarting
        || (last.enable && !breaker && current * current > last.flowingSquarePu);
  }

  private void estimate(Sample raw, double omegaU) {
    if (measured.onGrid) {
      filter.observeConnected(raw, omegaU, measured.grid.deltaRadians, measured.slowDevice);
      tracker.observeConnected(
          measured.clean, measured.intervalSeconds, image.decision.parameters().line(), omegaU);
      measured.ripplePu = filter.swing();
      measured.resonancePu = filter.resonantSwing();
    } else {
      filter.observeOpen(raw, breaker);
      tracker.observeOpen(
          measured.grid.sampledAtHalfCycles ? raw : measured.clean, measured.intervalSeconds);
    }
  }

  @Override
  public void update() {
    Demand demand = image.demand;
    measured.grid.frequency += demand.omegaShift;
    filter.shiftFrequency(demand.omegaShift);
    if (demand.connected) {
      tracker.connectAt(demand.connectedOmega, demand.connectedVoltage);
    }
    if (measured.onGrid ? image.output.off : demand.connected) {
      measured.onGrid = !measured.onGrid;
      filter.restart();
    }
    describeRipple();
  }

  private void describeRipple() {
    measured.rippleLearned = filter.isSettled();
    measured.aliased = filter.isAliased();
    measured.slipPu = filter.slipPu();
  }
}
