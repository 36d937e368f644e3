package gfm.commissioning.step;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.commissioning.Stimulus;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.cycle.parameter.Parameter;
import gfm.station.audit.Refusal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A plan step that steps a setpoint, and measures the response. */
public record StepSetpoint(Parameter setpoint, double value) implements Plan.Action, Stimulus {

  @Override
  public void check(PlanCheck check) throws Refusal {
    check.requireRunning();
    PlanCheck.require(
        value != check.parameters().get(setpoint),
        "the setpoint has this value already, so there is no step to measure.");
    check.change(Map.of(setpoint, value), false);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.station.tuner().set(run.session.actor, Map.of(setpoint, value));
  }

  @Override
  public Optional<Stimulus> stimulus() {
    return Optional.of(this);
  }

  @Override
  public Set<Plan.Measure> measures() {
    return Set.of(Plan.Measure.OVERSHOOT, Plan.Measure.SETTLING_TIME, Plan.Measure.STEADY_ERROR);
  }

  @Override
  public boolean actsThroughFrequencyDroop(Droop.Pairing pairing) {
    return setpoint == Parameter.OMEGA_SET
        || setpoint == (pairing == Droop.Pairing.P_F_Q_V ? Parameter.P_SET : Parameter.Q_SET);
  }

  @Override
  public boolean changesSetpoint() {
    return true;
  }

  @Override
  public Grid gridAfter(Grid before) {
    return before;
  }
}
