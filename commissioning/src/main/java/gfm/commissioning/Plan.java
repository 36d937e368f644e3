package gfm.commissioning;

import gfm.control.Range;
import gfm.station.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
  public interface Action {
    /** Before the plan starts: refuses if the step would be refused, and notes what it changes. */
    void check(PlanCheck check) throws Refusal;

    void run(PlanRun run) throws Refusal;

    /** Present if the response to the step is measured. */
    default Optional<Stimulus> stimulus() {
      return Optional.empty();
    }
  }
}
