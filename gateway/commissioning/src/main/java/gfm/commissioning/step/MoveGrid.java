package gfm.commissioning.step;

import gfm.commissioning.GridQuantity;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.commissioning.Stimulus;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.station.GridPort;
import gfm.station.audit.Refusal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A plan step that changes the grid's voltage or frequency, and measures the response. */
public record MoveGrid(GridQuantity quantity, double value) implements Plan.Action, Stimulus {

  @Override
  public void check(PlanCheck check) throws Refusal {
    Optional<GridPort> port =
        check.station.grid().filter(each -> each.signals().contains(quantity.setting()));
    PlanCheck.require(
        port.isPresent() || check.virtual,
        "the stand has no grid simulator that can be set to this.");
    check.requireRunning();
    PlanCheck.require(
        port.map(each -> quantity.allowed(each.settings()).contains(value)).orElse(true),
        "this is outside grid.limits.");
    check.changeGrid(gridAfter(check.grid()));
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.grid.set(quantity, value);
  }

  @Override
  public Optional<Stimulus> stimulus() {
    return Optional.of(this);
  }

  @Override
  public Set<Plan.Measure> measures() {
    return EnumSet.range(Plan.Measure.OVERSHOOT, Plan.Measure.DROOP_SLOPE);
  }

  @Override
  public boolean actsThroughFrequencyDroop(Droop.Pairing pairing) {
    return quantity == GridQuantity.FREQUENCY;
  }

  @Override
  public boolean changesSetpoint() {
    return false;
  }

  @Override
  public Grid gridAfter(Grid before) {
    return quantity.replacedIn(before, value);
  }
}
