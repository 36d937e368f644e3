package gfm.cycle.stage;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import org.jspecify.annotations.Nullable;

/** The state, and what the protections and the commands ask of this cycle. */
public final class Decision {
  public State state = State.IDLE;
  public transient ActiveParameters inForce; // A recording has these beside its checkpoints.
  public transient @Nullable Violation trip; // It is only reported, like the next.
  public transient @Nullable Violation refusal; // Why this cycle's command was refused.
  public double trialSecondsLeft;
  public boolean resetFault;

  // These are true for one cycle.
  public boolean started;
  public boolean blackStart;
  public boolean formsIsland;
  public boolean reconnect;
  public boolean rolledBack;

  Decision(ActiveParameters initial) {
    inForce = initial;
  }

  public Parameters parameters() {
    return inForce.parameters();
  }
}
