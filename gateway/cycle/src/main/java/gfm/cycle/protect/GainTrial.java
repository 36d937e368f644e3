package gfm.cycle.protect;

import static java.util.Objects.requireNonNull;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.Event;
import gfm.cycle.record.Violation;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Decision;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the parameters in force, and returns to the last good gains if new ones misbehave. */
final class GainTrial {
  private final double lengthSeconds;
  private final transient Consumer<Event> events;
  private final Decision decision;
  private double elapsedSeconds;

  GainTrial(double lengthSeconds, Decision decision, Consumer<Event> events) {
    this.lengthSeconds = lengthSeconds;
    this.decision = decision;
    this.events = events;
  }

  void change(ActiveParameters next) {
    if (!next.parameters().isTunedLike(decision.parameters())) {
      restart();
    }
    decision.inForce = next;
  }

  /** Starts the trial time again, after a trip or a change of gains. */
  void restart() {
    elapsedSeconds = 0;
  }

  /**
   * Judges the gains on trial by one sample of a connected converter.
   *
   * @return why they have failed, if the last good gains may not run on in their place
   */
  @Nullable Violation judge(Assessment assessed, Protections guards, double seconds, long nanos) {
    Violation warning = guards.instability(assessed, nanos);
    if (warning == null && assessed.gridCaused) {
      return null; // The grid, or the setpoints, ask for too much. That says nothing of the gains.
    }
    warning = warning != null ? warning : guards.approach(nanos);
    ActiveParameters tried = decision.inForce;
    if (warning == null) {
      elapsedSeconds += seconds;
      if (elapsedSeconds >= lengthSeconds) {
        decision.inForce = new ActiveParameters(tried.parameters(), null);
        events.accept(new Event.TrialPassed(nanos));
      }
      return null;
    }
    // The fallback has the last setpoints at which the last good gains passed the gate.
    decision.inForce = new ActiveParameters(requireNonNull(tried.fallback()), null);
    decision.rolledBack = true;
    events.accept(new Event.RolledBack(warning, tried.parameters(), decision.parameters()));
    return tried.canRollBack() ? null : warning;
  }

  double secondsLeft() {
    return decision.inForce.isOnTrial() ? Math.max(0, lengthSeconds - elapsedSeconds) : 0;
  }
}
