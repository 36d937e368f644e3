package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.cycle.parameter.Parameter;
import gfm.station.audit.Refusal;
import java.util.Map;

/** A plan step that moves a setpoint gradually. */
public record RampSetpoint(Parameter setpoint, double value, double seconds)
    implements Plan.Action {
  private static final double INCREMENT_SECONDS = 0.1;
  private static final int MOST_INCREMENTS = 200;

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.change(Map.of(setpoint, value), false);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    double from = run.session.parameters().get(setpoint);
    int increments = (int) Math.min(MOST_INCREMENTS, Math.ceil(seconds / INCREMENT_SECONDS));
    for (int i = 1; i <= increments; i++) {
      double next = i == increments ? value : from + (value - from) * i / increments;
      run.station.tuner().set(run.session.actor, Map.of(setpoint, next));
      run.session.pause(seconds / increments);
    }
  }
}
