package gfm.commissioning;

import gfm.control.Analysis;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import gfm.station.MeasuredModel;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The results of running a plan.
 *
 * @param ending why it ended early; empty if it ran to its end
 * @param facts the configuration and the timing, by label
 * @param loop as it was at the last step; empty if those gains had no operating point
 * @param simulated whether the virtual stand took the place of the hardware
 */
public record PlanOutcome(
    String plan,
    Instant started,
    double seconds,
    List<Part> parts,
    String ending,
    Map<String, String> facts,
    Optional<Loop> loop,
    boolean simulated) {
  /** A step that checks or measures something, with the parameters that were in force for it. */
  public record Part(
      String title, List<Check> checks, Optional<Response> response, Parameters parameters) {}

  /** The analysis of some gains, and the model that the plan measured or that was in force. */
  public record Loop(Analysis analysis, Optional<MeasuredModel> model) {}

  /** One expectation, and whether the measurement met it. */
  public record Check(String what, String expected, String measured, boolean passed) {}

  /** A measured response of p or q, and the model's prediction of it. */
  public record Response(String signal, StepResponse measured, Optional<StepResponse> predicted) {}

  /** The same outcome, with the inverter as its first fact. */
  public PlanOutcome testedOn(String inverter, boolean virtual) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("Inverter", inverter);
    all.putAll(facts);
    return new PlanOutcome(plan, started, seconds, parts, ending, all, loop, virtual);
  }

  public List<Check> checks() {
    return parts.stream().flatMap(part -> part.checks().stream()).toList();
  }

  public boolean passed() {
    return ending.isEmpty() && checks().stream().allMatch(Check::passed);
  }
}
