package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;

/**
 * A plan step that synchronises an island with the grid, and waits until the breaker has closed.
 */
public record Reconnect() implements GridEvent {
  @Override
  public void check(PlanCheck check) throws Refusal {
    PlanCheck.require(
        check.station.settings().islanding().breakerAtGrid(),
        "this needs inverter.breaker-at: grid in the stand file.");
    check.requireRunning();
  }

  @Override
  public double holdSeconds() {
    return 3;
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    ProcedureSession session = run.session;
    long since = session.nanos();
    measurement.begin(since, 0);
    if (session.latest().isIslanded()) {
      run.station.runCommands().command(session.actor, RunCommands.Action.RECONNECT);
    }
    while (session.latest().isIslanded()) {
      if ((session.nanos() - since) * 1e-9
          > run.station.settings().sequence().startTimeoutSeconds()) {
        throw new Refusal(
            Refusal.Kind.WRONG_STATE,
            "It did not reconnect in time, while waiting for "
                + session.latest().waitingFor.label()
                + ".");
      }
      session.pause(0.02);
    }
  }
}
