package gfm.commissioning;

import gfm.station.audit.Refusal;
import java.util.EnumSet;
import java.util.Set;

/** A plan step that disturbs the grid, holds, and measures how the converter came through. */
public interface GridEvent extends Plan.Action {
  /** How long the converter is watched after the event has ended. */
  double holdSeconds();

  /**
   * Makes the event, and returns at its end. It calls {@link EventMeasurement#begin} when the event
   * begins.
   */
  void disturb(PlanRun run, EventMeasurement measurement) throws Refusal;

  @Override
  default void run(PlanRun run) throws Refusal {
    run.measure(this);
  }

  @Override
  default Set<Plan.Measure> measures() {
    return EnumSet.of(
        Plan.Measure.STEADY_ERROR,
        Plan.Measure.PEAK_CURRENT,
        Plan.Measure.POWER_CHANGE,
        Plan.Measure.TIME_TO_90,
        Plan.Measure.DAMPING,
        Plan.Measure.RECOVERY_TIME,
        Plan.Measure.VOLTAGE_EXCURSION);
  }
}
