package gfm.cycle;

import gfm.control.AngleEstimate;
import gfm.control.Line;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;

/** What the samples say of the stand: checked, cleaned of ripple, and with the grid estimated. */
final class Measurements {
  private static final double SLOW_DEVICE_SECONDS = 0.03;

  final DataWatch data;
  final RippleFilter filter;
  final GridTracker grid;
  private final InverterCapabilities capabilities;
  private final double periodSeconds;

  /** From a proven connection until the output is seen to be off. */
  private boolean onGrid;

  Measurements(Settings settings, InverterCapabilities capabilities) {
    this.capabilities = capabilities;
    periodSeconds = settings.sampling().periodSeconds();
    data = new DataWatch(settings.limits());
    filter = new RippleFilter(settings);
    grid = new GridTracker(settings.bases(), capabilities.breaker());
  }

  /**
   * Follows a usable sample.
   *
   * @param mayBeConnected whether the sensors may have stopped seeing the grid during a start
   * @return false if the estimates learned nothing from it
   */
  boolean follow(Line line, double omegaU, boolean mayBeConnected) {
    Sample sample = data.last();
    if (onGrid ? !data.isSteerable() : mayBeConnected) {
      filter.bypass(sample);
      return false;
    }
    filter.setBypassed(onGrid && isDeviceSlow());
    if (onGrid) {
      filter.observeConnected(sample, omegaU, grid.deltaRadians());
      grid.observeConnected(filter.clean(), data.intervalSeconds(), line, omegaU);
    } else {
      filter.observeOpen(sample, capabilities.breaker());
      grid.observeOpen(
          grid.isSampledAtHalfCycles() ? sample : filter.clean(), data.intervalSeconds());
    }
    return true;
  }

  /** ω_u has moved by this much while the converter's frequency has not. */
  void shiftFrequency(double perUnit) {
    grid.shiftFrequency(perUnit);
    filter.shiftFrequency(perUnit);
  }

  /**
   * Whether the samples are far apart, and are means or were taken by the device's own clock. Then
   * their ripple cannot be learned, and staggering the reads only makes the delay uneven.
   */
  boolean isDeviceSlow() {
    double interval = data.usualIntervalSeconds();
    return interval > SLOW_DEVICE_SECONDS
        && (Double.isNaN(data.last().angleRadians) || interval > 1.4 * periodSeconds);
  }

  boolean isLearningRipple() {
    return !filter.isSettled() && !isDeviceSlow();
  }

  boolean isOnGrid() {
    return onGrid;
  }

  void setOnGrid(boolean now) {
    if (onGrid != now) {
      onGrid = now;
      filter.restart();
    }
  }

  void exchange(CheckpointCodec checkpoint) {
    data.exchange(checkpoint);
    filter.exchange(checkpoint);
    grid.exchange(checkpoint);
    onGrid = checkpoint.keep(onGrid);
  }

  void describe(CycleRecord record, AngleEstimate estimate) {
    Sample sample = filter.clean();
    record.dataGood = data.isGood();
    record.gridKnown = data.isGood() && grid.isLocked();
    record.sampleUsed = data.isUsable();
    record.aliased = capabilities.writes() && filter.isAliased();
    record.slipPu = onGrid ? filter.slipPu() : 0;
    record.set(Signal.P, sample.p);
    record.set(Signal.Q, sample.q);
    record.set(Signal.V, sample.voltage);
    record.set(Signal.I, data.last().current);
    record.set(Signal.DELTA_HAT, estimate.delta0() + estimate.deviationRadians(sample.p, sample.q));
    record.set(Signal.DELTA, grid.deltaRadians());
    record.set(Signal.GRID_OMEGA, grid.frequency());
    record.set(Signal.GRID_V, grid.voltage());
    record.set(Signal.SAMPLE_AGE, data.ageSeconds());
  }
}
