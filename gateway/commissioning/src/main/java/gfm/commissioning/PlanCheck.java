package gfm.commissioning;

import gfm.control.Grid;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.station.GridSegment;
import gfm.station.Station;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Checks a whole plan against the stand before anything moves. It holds the state that the stand
 * would have after the steps checked so far.
 */
public final class PlanCheck {
  public final Station station;
  public final boolean virtual;

  /** Whether the stand was made for this plan alone. */
  public final boolean disposable;

  private Parameters parameters;
  private Grid grid;
  private boolean running;

  private PlanCheck(Station station, Optional<VirtualStandControl> virtualStand) {
    this.station = station;
    virtual = virtualStand.isPresent();
    disposable = virtualStand.filter(stand -> !stand.outlastsThePlan()).isPresent();
    grid =
        virtualStand
            .map(GridControl::setting)
            .or(() -> station.grid().map(GridControl::settingOf))
            .orElse(Grid.NOMINAL);
    parameters = station.tuner().inForce().parameters();
    running = station.monitor().latest().state == State.RUNNING;
  }

  /** Why the stand would refuse a step. Steps are counted from 0. */
  public record Fault(int step, String message) {}

  /** Checks the steps in order, from the stand's present state. It changes nothing. */
  public static List<Fault> faults(
      Plan plan, Station station, Optional<VirtualStandControl> virtualStand) {
    PlanCheck preflight = new PlanCheck(station, virtualStand);
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; i < plan.steps().size(); i++) {
      Plan.Step step = plan.steps().get(i);
      try {
        step.action().check(preflight);
      } catch (Refusal refusal) {
        faults.add(new Fault(i, step.title() + ": " + refusal.reason()));
      }
    }
    return faults;
  }

  /** The refusal lists every step that fails. */
  static void check(Plan plan, Station station, Optional<VirtualStandControl> virtualStand)
      throws Refusal {
    List<String> faults = faults(plan, station, virtualStand).stream().map(Fault::message).toList();
    if (!faults.isEmpty()) {
      throw new Refusal(
          Refusal.Kind.INVALID, "The plan was not started.\n" + String.join("\n", faults));
    }
  }

  public Parameters parameters() {
    return parameters;
  }

  public Grid grid() {
    return grid;
  }

  public boolean isRunning() {
    return running;
  }

  public void setRunning(boolean running) {
    this.running = running;
  }

  public void requireRunning() throws Refusal {
    require(running, "the converter would not be running at this step. Add a start before it.");
  }

  /** Refuses if the parameters would not pass the gate on this grid. */
  public void changeGrid(Grid next) throws Refusal {
    grid = next;
    accept(parameters);
  }

  /**
   * Refuses an event that the stand cannot play. The gate is not asked, since an event may exceed
   * the converter on purpose.
   */
  public void play(List<GridSegment> segments) throws Refusal {
    requireRunning();
    if (!virtual) {
      require(
          station.grid().isPresent(),
          "the stand has no grid simulator. Add one, or use --virtual.");
      station.grid().get().requirePlayable(segments);
    }
    grid = segments.get(segments.size() - 1).to();
  }

  public void requireVirtual(String what) throws Refusal {
    require(
        virtual,
        "only the virtual stand can "
            + what
            + ". Use --virtual, or do it by hand between two plans.");
  }

  public void change(Map<Parameter, Double> values, boolean redesign) throws Refusal {
    parameters = station.tuner().designer().rehearse(parameters, values, redesign, conditions());
  }

  /** Refuses if these parameters would not pass the gate. */
  public void accept(Parameters next) throws Refusal {
    new Gate(station.settings()).checkChange(parameters, next, conditions());
    parameters = next;
  }

  private OperatingConditions conditions() {
    return new OperatingConditions(grid, Optional.empty());
  }

  public static void require(boolean condition, String otherwise) throws Refusal {
    if (!condition) {
      throw new Refusal(Refusal.Kind.INVALID, otherwise);
    }
  }
}
