package gfm.commissioning;

import gfm.control.Analysis;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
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
    String note,
    Instant started,
    double seconds,
    List<Part> parts,
    String ending,
    Map<String, String> facts,
    Optional<Loop> loop,
    boolean simulated) {
  /** A step that checks or measures something, with the parameters that were in force for it. */
  public record Part(
      String title,
      String source,
      List<Check> checks,
      Optional<Response> response,
      Optional<Event> event,
      Parameters parameters) {}

  /**
   * A grid event, and what was expected of it.
   *
   * @param direction 1 or −1 if p was meant to move that way, and otherwise 0
   */
  public record Event(
      EventTraces traces,
      double endSeconds,
      double direction,
      Map<Plan.Measure, Range> expected,
      String remark) {}

  /** What became of an expectation. One that was not judged does not fail the plan. */
  public enum Verdict {
    PASSED,
    FAILED,
    NOT_JUDGED
  }

  /** The analysis of some gains, and the model that the plan measured or that was in force. */
  public record Loop(Analysis analysis, Optional<MeasuredModel> model) {}

  /** One expectation, and whether the measurement met it. */
  public record Check(String what, String expected, String measured, Verdict verdict) {
    public Check(String what, String expected, String measured, boolean passed) {
      this(what, expected, measured, passed ? Verdict.PASSED : Verdict.FAILED);
    }

    static Check of(Plan.Measure measure, Range range, double value) {
      String unit = (" " + measure.unit()).stripTrailing();
      String most = Double.isFinite(range.max()) ? Text.number(range.max(), 4) + unit : "";
      String least = Text.number(Math.max(0, range.min()), 4);
      return new Check(
          Text.key(measure).replace('-', ' '),
          range.min() <= 0 && !most.isEmpty()
              ? "at most " + most
              : most.isEmpty() ? least + unit + " or more" : least + " to " + most,
          Double.isFinite(value) ? Text.number(value, 3) + unit : "none",
          Double.isFinite(value) && range.contains(value));
    }

    Check notJudged(String why) {
      return new Check(what, expected, measured + "; " + why, Verdict.NOT_JUDGED);
    }

    public boolean passed() {
      return verdict == Verdict.PASSED;
    }

    public boolean failed() {
      return verdict == Verdict.FAILED;
    }
  }

  /** A measured response of p or q, and the model's prediction of it. */
  public record Response(String signal, StepResponse measured, Optional<StepResponse> predicted) {}

  /** The same outcome, with the inverter as its first fact. */
  public PlanOutcome testedOn(String inverter, boolean virtual) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("Inverter", inverter);
    all.putAll(facts);
    return new PlanOutcome(plan, note, started, seconds, parts, ending, all, loop, virtual);
  }

  public List<Check> checks() {
    return parts.stream().flatMap(part -> part.checks().stream()).toList();
  }

  public boolean passed() {
    return ending.isEmpty() && checks().stream().noneMatch(Check::failed);
  }

  public long count(Verdict verdict) {
    return checks().stream().filter(check -> check.verdict() == verdict).count();
  }
}
