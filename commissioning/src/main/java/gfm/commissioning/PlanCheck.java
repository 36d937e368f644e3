package gfm.commissioning;

import gfm.control.Grid;
import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.station.Gate;
import gfm.station.GridPort;
import gfm.station.GridSignal;
import gfm.station.OperatingConditions;
import gfm.station.Refusal;
import gfm.station.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a whole plan against the stand before anything moves. */
final class PlanCheck {
  /** How far the model's line may be from the one that a plan needs. */
  private static final double LINE_TOLERANCE = 0.1;

  private final Station station;
  private final boolean virtual;
  private Parameters parameters;
  private Grid grid = Grid.NOMINAL;
  private boolean running;

  private PlanCheck(Station station, boolean virtual) {
    this.station = station;
    this.virtual = virtual;
    parameters = station.tuner().inForce().parameters();
    running = station.monitor().latest().state == State.RUNNING;
  }

  /** Follows the parameters through the plan, and refuses with every step that would be refused. */
  static void check(Plan plan, Station station, boolean virtual) throws Refusal {
    PlanCheck preflight = new PlanCheck(station, virtual);
    List<String> faults = new ArrayList<>();
    for (Plan.Step step : plan.steps()) {
      try {
        preflight.follow(step.action());
      } catch (Refusal refusal) {
        faults.add(step.title() + ": " + refusal.reason());
      }
    }
    if (!faults.isEmpty()) {
      throw new Refusal(
          Refusal.Kind.INVALID, "The plan was not started.\n" + String.join("\n", faults));
    }
  }

  private void follow(Plan.Action action) throws Refusal {
    if (action instanceof Plan.Start || action instanceof Plan.Stop) {
      running = action instanceof Plan.Start;
    } else if (action instanceof Plan.UseLine use) {
      useLine(use.line());
    } else if (action instanceof Plan.Set set) {
      change(set.values(), set.redesign());
    } else if (action instanceof Plan.Load load) {
      accept(station.sets().loadedOver(parameters, load.name()));
    } else if (action instanceof Plan.StepTo step) {
      require(running, "the converter is not running here. Add a start before it.");
      require(
          step.value() != parameters.get(step.setpoint()),
          "the setpoint has this value already, so there is no step to measure.");
      change(Map.of(step.setpoint(), step.value()), false);
    } else if (action instanceof Plan.Ramp ramp) {
      change(Map.of(ramp.setpoint(), ramp.value()), false);
    } else if (action instanceof Plan.MoveGrid move) {
      moveGrid(move);
    }
  }

  private void useLine(Line line) throws Refusal {
    if (virtual) {
      require(
          !running, "the line can change only while the converter is off. Add a stop before it.");
      change(PlanRun.valuesOf(line), true);
      return;
    }
    Line model = parameters.line();
    require(
        Math.hypot(
                line.resistancePu() - model.resistancePu(),
                line.reactancePu() - model.reactancePu())
            <= LINE_TOLERANCE * line.impedancePu(),
        "the stand has another line ("
            + parameters.describe(List.of(Parameter.RESISTANCE, Parameter.REACTANCE))
            + "). Rewire it and identify it, or use --virtual.");
  }

  private void moveGrid(Plan.MoveGrid move) throws Refusal {
    GridSignal setting = move.quantity().setting();
    Optional<GridPort> port = station.grid().filter(each -> each.signals().contains(setting));
    require(
        port.isPresent() || virtual, "the stand has no grid simulator that can be set to this.");
    require(running, "the converter is not running here. Add a start before it.");
    require(
        port.map(each -> move.quantity().allowed(each.settings()).contains(move.value()))
            .orElse(true),
        "this is outside grid.limits.");
    grid = move.appliedTo(grid);
    accept(parameters);
  }

  private void change(Map<Parameter, Double> values, boolean redesign) throws Refusal {
    accept(station.tuner().designer().apply(parameters, values, redesign, grid));
  }

  private void accept(Parameters next) throws Refusal {
    new Gate(station.settings()).check(next, new OperatingConditions(grid, Optional.empty()));
    parameters = next;
  }

  private static void require(boolean condition, String otherwise) throws Refusal {
    if (!condition) {
      throw new Refusal(Refusal.Kind.INVALID, otherwise);
    }
  }
}
