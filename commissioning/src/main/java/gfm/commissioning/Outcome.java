package gfm.commissioning;

import gfm.control.StepResponse;
import gfm.core.Parameters;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a plan's run showed.
 *
 * @param ending why it ended early; empty if it ran to its end
 * @param facts the configuration and the timing, by label
 */
public record Outcome(
    String plan,
    Instant started,
    double seconds,
    List<Part> parts,
    String ending,
    Map<String, String> facts) {
  /** A step that checks or measures something, with the parameters that were in force for it. */
  public record Part(
      String title, List<Check> checks, Optional<Response> response, Parameters parameters) {}

  /** One line of the verdict. */
  public record Check(String what, String expected, String measured, boolean passed) {}

  /** A measured response of p or q, and what the model said of it. */
  public record Response(String signal, StepResponse measured, Optional<StepResponse> predicted) {}

  public List<Check> checks() {
    return parts.stream().flatMap(part -> part.checks().stream()).toList();
  }

  public boolean passed() {
    return ending.isEmpty() && checks().stream().allMatch(Check::passed);
  }
}
