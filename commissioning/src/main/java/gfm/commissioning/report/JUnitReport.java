package gfm.commissioning.report;

import gfm.commissioning.PlanOutcome;
import gfm.support.Text;
import java.time.temporal.ChronoUnit;

/** An outcome as JUnit XML: one test case for each check, and one for the run itself. */
public final class JUnitReport {
  private JUnitReport() {}

  public static String of(PlanOutcome outcome) {
    String suite = Markup.escape(outcome.plan());
    // Viewers show the class with every case, but seldom the properties.
    String className = (outcome.simulated() ? "SIMULATED: " : "") + suite;
    StringBuilder cases = new StringBuilder();
    for (PlanOutcome.Part part : outcome.parts()) {
      part.checks()
          .forEach(
              check ->
                  cases.append(
                      testCase(
                          className,
                          part.title() + ": " + check.what(),
                          check.passed() ? "" : check.failed() ? "failure" : "skipped",
                          "expected " + check.expected() + ", measured " + check.measured())));
    }
    cases.append(
        testCase(
            className,
            "the plan runs to its end",
            outcome.ending().isEmpty() ? "" : "error",
            outcome.ending()));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\""
        + suite
        + "\" tests=\""
        + (outcome.checks().size() + 1)
        + "\" failures=\""
        + outcome.count(PlanOutcome.Verdict.FAILED)
        + "\" skipped=\""
        + outcome.count(PlanOutcome.Verdict.NOT_JUDGED)
        + "\" errors=\""
        + (outcome.ending().isEmpty() ? 0 : 1)
        + "\" time=\""
        + Text.number(outcome.seconds(), 4)
        + "\" timestamp=\""
        + outcome.started().truncatedTo(ChronoUnit.SECONDS)
        + "\">\n"
        + properties(outcome)
        + cases
        + "</testsuite>\n";
  }

  private static String properties(PlanOutcome outcome) {
    return "  <properties>\n"
        + property("inverter", outcome.facts().getOrDefault("Inverter", ""))
        + property("simulated", String.valueOf(outcome.simulated()))
        + "  </properties>\n";
  }

  private static String property(String name, String value) {
    return "    <property name=\"" + name + "\" value=\"" + Markup.escape(value) + "\"/>\n";
  }

  private static String testCase(String className, String name, String problem, String detail) {
    return "  <testcase classname=\""
        + className
        + "\" name=\""
        + Markup.escape(name)
        + "\">"
        + (problem.isEmpty()
            ? "<system-out>" + Markup.escape(detail) + "</system-out>"
            : "<" + problem + " message=\"" + Markup.escape(detail) + "\"/>")
        + "</testcase>\n";
  }
}
