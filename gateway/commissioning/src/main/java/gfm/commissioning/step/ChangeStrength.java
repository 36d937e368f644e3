package gfm.commissioning.step;

import gfm.commissioning.EventMeasurement;
import gfm.commissioning.GridEvent;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.PlanRun;
import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import java.util.Map;
import java.util.Optional;

/**
 * A plan step that changes the line under the running converter, which keeps its gains.
 *
 * @param fault a sag that comes first, and whose clearing changes the line
 */
public record ChangeStrength(Line line, Optional<Sag> fault, double holdSeconds)
    implements GridEvent {
  @Override
  public void check(PlanCheck check) throws Refusal {
    check.requireVirtual("change the grid's strength");
    check.requireRunning();
  }

  @Override
  public void disturb(PlanRun run, EventMeasurement measurement) throws Refusal {
    Parameters onThatLine =
        run.session
            .parameters()
            .with(
                Map.of(
                    Parameter.RESISTANCE,
                    line.resistancePu(),
                    Parameter.REACTANCE,
                    line.reactancePu()));
    try {
      new Gate(run.station.settings())
          .checkSteadyState(
              onThatLine, new OperatingConditions(run.grid.setting(), Optional.empty()));
    } catch (Refusal unsafe) {
      run.session.progress("  warning: on this line: " + unsafe.reason());
    }
    if (fault.isPresent()) {
      fault.get().disturb(run, measurement);
    } else {
      measurement.begin(run.session.nanos(), 0);
    }
    run.grid.circuit().rewire(line);
  }
}
