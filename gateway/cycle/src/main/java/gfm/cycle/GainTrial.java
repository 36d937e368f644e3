package gfm.cycle;

import static java.util.Objects.requireNonNull;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Event;
import gfm.cycle.record.Violation;
import java.util.function.Consumer;

/** Holds the parameters in force, and returns to the last good gains if new ones misbehave. */
final class GainTrial {
  private final double lengthSeconds;
  private final Consumer<Event> events;
  private ActiveParameters inForce;
  private double elapsedSeconds;

  GainTrial(double lengthSeconds, ActiveParameters initial, Consumer<Event> events) {
    this.lengthSeconds = lengthSeconds;
    this.events = events;
    inForce = initial;
  }

  ActiveParameters inForce() {
    return inForce;
  }

  void change(ActiveParameters next) {
    if (!next.parameters().isTunedLike(inForce.parameters())) {
      restart();
    }
    inForce = next;
  }

  /** Starts the trial time again, after a trip or a change of gains. */
  void restart() {
    elapsedSeconds = 0;
  }

  /** Counts running time towards the end of the trial. */
  void credit(double seconds, long nanos) {
    elapsedSeconds += seconds;
    if (inForce.isOnTrial() && elapsedSeconds >= lengthSeconds) {
      inForce = new ActiveParameters(inForce.parameters(), null);
      events.accept(new Event.TrialPassed(nanos));
    }
  }

  /** Returns to the last good gains, with the last setpoints at which they passed the gate. */
  void rollBack(Violation reason) {
    Parameters failed = inForce.parameters();
    inForce = new ActiveParameters(requireNonNull(inForce.fallback()), null);
    events.accept(new Event.RolledBack(reason, failed, inForce.parameters()));
  }

  void exchange(CheckpointCodec checkpoint) {
    elapsedSeconds = checkpoint.keep(elapsedSeconds);
  }

  double secondsLeft() {
    return inForce.isOnTrial() ? Math.max(0, lengthSeconds - elapsedSeconds) : 0;
  }
}
