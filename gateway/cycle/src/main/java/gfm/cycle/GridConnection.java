package gfm.cycle;

import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Islanding;
import org.jspecify.annotations.Nullable;

/** What a connected converter works against: the grid, or an island once the grid is lost. */
final class GridConnection {
  private final Islanding rules;
  private final DataWatch data;
  private final GridLossWatch gridLoss;
  private final Island island;
  private final ReferenceGenerator drive;
  private final StartSequence start;

  GridConnection(
      Islanding rules,
      DataWatch data,
      GridLossWatch gridLoss,
      Island island,
      ReferenceGenerator drive,
      StartSequence start) {
    this.rules = rules;
    this.data = data;
    this.gridLoss = gridLoss;
    this.island = island;
    this.drive = drive;
    this.start = start;
  }

  /** Takes a sample, and says whether the grid is lost. */
  boolean isLost(double omegaU, Parameters parameters) {
    return island.isFormed()
        ? !rules.breakerAtGrid() && gridLoss.hasBreakerOpened(data.last())
        : gridLoss.observe(
            data.last(), omegaU, parameters, data.intervalSeconds(), data.usualIntervalSeconds());
  }

  /** A lost grid trips, or forms an island. */
  @Nullable Violation watch(boolean lost, long nanos) {
    if (island.isBreakerStuck()) {
      return Violation.of(TripCause.BREAKER_NOT_OPEN, nanos);
    }
    // Behind an open breaker at the converter there is no load to carry.
    if (lost && rules.allowed() && (rules.breakerAtGrid() || !gridLoss.isBreakerOpen())) {
      island.form();
      gridLoss.begin(start.sensorNoisePu());
      return null;
    }
    return lost ? Violation.of(TripCause.GRID_LOST, nanos) : null;
  }

  /** Runs the law, except while an island is steered onto the grid. */
  void run(Sample sample, double seconds, Parameters parameters) {
    switch (island.follow(data.last(), sample, parameters.line(), seconds)) {
      case NONE -> drive.run(sample, seconds, parameters);
      case SYNCHRONISING -> drive.compensate(sample, seconds, parameters);
      case ENDED -> {
        drive.takeOver(sample);
        gridLoss.begin(start.sensorNoisePu());
      }
    }
  }
}
