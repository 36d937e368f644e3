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
  final DataWatch data;
  final RippleFilter filter;
  final GridTracker grid;
  private final InverterCapabilities capabilities;

  /** From a proven connection until the output is seen to be off. */
  private boolean onGrid;

  Measurements(Settings settings, InverterCapabilities capabilities) {
    this.capabilities = capabilities;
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
