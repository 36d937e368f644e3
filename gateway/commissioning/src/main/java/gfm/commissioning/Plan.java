package gfm.commissioning;

import gfm.control.Range;
import gfm.station.audit.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A test procedure: things to do in order, and what each must achieve. */
public record Plan(String name, String note, List<Step> steps) {
  /**
   * One thing to do. The title heads its part of the report, and the source says where its criteria
   * come from.
   */
  public record Step(
      String title,
      Action action,
      Map<Measure, Range> expected,
      boolean expectsNoTrip,
      String source) {}

  /** What is measured on the response to a step, a move of the grid or an event. */
  public enum Measure {
    OVERSHOOT("%"),
    SETTLING_TIME("s"),
    STEADY_ERROR("pu"),
    DROOP_SLOPE("pu"),
    PEAK_CURRENT("pu"),
    POWER_CHANGE("pu"),
    TIME_TO_90("s"),
    INERTIA("s"),
    APPARENT_INERTIA("s"),
    DAMPING(""),
    RECOVERY_TIME("s"),
    VOLTAGE_EXCURSION("s");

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

    /** What a plan may expect of the step. */
    default Set<Measure> measures() {
      return Set.of();
    }
  }
}
