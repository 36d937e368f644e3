package gfm.recorder.cycles.v1;

import static java.util.Objects.requireNonNull;

import gfm.cycle.parameter.InForce;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Memory;

/** Holds the parameters in force, and returns to the last good gains if new ones misbehave. */
final class Trial {
  private final double lengthSeconds;

  private InForce inForce;
  private double elapsedSeconds;

  Trial(double lengthSeconds, InForce initial) {
    this.lengthSeconds = lengthSeconds;

    inForce = initial;
  }

  InForce inForce() {
    return inForce;
  }

  void change(InForce next) {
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
      inForce = new InForce(inForce.parameters(), null);
    }
  }

  /** Returns to the last good gains. The setpoints stay as the operator left them. */
  void rollBack() {
    Parameters failed = inForce.parameters();
    inForce =
        new InForce(requireNonNull(inForce.fallback()).withSetpoints(failed.setpoints()), null);
  }

  void exchange(Memory memory) {
    elapsedSeconds = memory.keep(elapsedSeconds);
  }
}
