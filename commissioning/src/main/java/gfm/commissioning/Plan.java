package gfm.commissioning;

import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.station.GridSettings;
import gfm.station.GridSignal;
import java.util.List;
import java.util.Map;

/** A test procedure: things to do in order, and what each must achieve. */
public record Plan(String name, List<Step> steps) {
  /** One thing to do. The title heads its part of the report. */
  public record Step(
      String title, Action action, Map<Measure, Range> expected, boolean expectsNoTrip) {}

  /** What is measured on the response to a step or to a move of the grid. */
  public enum Measure {
    OVERSHOOT("%"),
    SETTLING_TIME("s"),
    STEADY_ERROR("pu"),
    DROOP_SLOPE("pu");

    private final String unit;

    Measure(String unit) {
      this.unit = unit;
    }

    public String unit() {
      return unit;
    }
  }

  /** What a step does. Values are in per unit. */
  public sealed interface Action {}

  /** Starts the converter unless it runs, and waits until it is steady. */
  public record Start() implements Action {}

  /** Stops it, and waits for Idle. */
  public record Stop() implements Action {}

  /** Says which line the steps after it need. Only the virtual stand can change to it. */
  public record UseLine(Line line) implements Action {}

  /** Changes parameters, with or without a redesign. */
  public record Set(Map<Parameter, Double> values, boolean redesign) implements Action {}

  /** Loads a named set. */
  public record Load(String name) implements Action {}

  /** Steps a setpoint, and measures the response. */
  public record StepTo(Parameter setpoint, double value) implements Action {}

  /** Moves a setpoint gradually. */
  public record Ramp(Parameter setpoint, double value, double seconds) implements Action {}

  /** What of the grid a plan can move. */
  public enum GridQuantity {
    VOLTAGE,
    FREQUENCY;

    GridSignal setting() {
      return this == VOLTAGE ? GridSignal.SET_V : GridSignal.SET_OMEGA;
    }

    Range allowed(GridSettings settings) {
      return this == VOLTAGE ? settings.voltage() : settings.frequency();
    }
  }

  /** Moves the grid, and measures the response. */
  public record MoveGrid(GridQuantity quantity, double value) implements Action {
    Grid appliedTo(Grid grid) {
      return quantity == GridQuantity.VOLTAGE
          ? new Grid(value, grid.frequency())
          : new Grid(grid.voltage(), value);
    }
  }

  /** Waits for this long, or with zero until p and q are steady. */
  public record Wait(double seconds) implements Action {}
}
