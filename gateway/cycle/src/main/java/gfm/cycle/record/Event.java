package gfm.cycle.record;

import gfm.cycle.parameter.Parameters;
import org.jspecify.annotations.Nullable;

/** Something that the cycle did, for the journal and the front ends. */
public sealed interface Event {
  /** The supervisor moved. */
  record StateChanged(State from, State to, @Nullable Violation trip, long nanos)
      implements Event {}

  /** The inverter has not stopped in time, or has now done so after all. */
  record StopFailed(boolean stillOn) implements Event {}

  /** Gains on trial ran for the whole trial time. */
  record TrialPassed(long nanos) implements Event {}

  /** Gains on trial were replaced by the last good ones. */
  record RolledBack(Violation reason, Parameters from, Parameters to) implements Event {}
}
