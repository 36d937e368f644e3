package gfm.recorder.cycles.v1;

import static java.util.Objects.requireNonNull;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;

/** Holds the parameters in force, and returns to the last good gains if new ones misbehave. */
final class Trial {
  private final double lengthSeconds;

  private ActiveParameters inForce;
  private double elapsedSeconds;

  Trial(double lengthSeconds, ActiveParameters initial) {
    this.lengthSeconds = lengthSeconds;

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

  /** A trip proves nothing good about the gains, so their time starts again. */
  void restart() {
    elapsedSeconds = 0;
  }

  /** Counts running time towards the end of the trial. */
  void credit(double seconds) {
    elapsedSeconds += seconds;
    if (inForce.isOnTrial() && elapsedSeconds >= lengthSeconds) {
      inForce = new ActiveParameters(inForce.parameters(), null);
    }
  }

  /** Returns to the last good gains. The setpoints stay as the operator left them. */
  void rollBack() {
    Parameters failed = inForce.parameters();
    inForce =
        new ActiveParameters(
            requireNonNull(inForce.fallback()).withSetpoints(failed.setpoints()), null);
  }

  void exchange(CheckpointCodec checkpoint) {
    elapsedSeconds = checkpoint.keep(elapsedSeconds);
  }
}
