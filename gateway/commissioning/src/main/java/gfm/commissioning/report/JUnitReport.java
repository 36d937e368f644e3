package gfm.commissioning.report;

import gfm.commissioning.PlanOutcome;
import gfm.support.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** An outcome as JUnit XML: one test case for each check, and one for the run itself. */
public final class JUnitReport {
  /** What junit.mustache reads. */
  record Suite(
      String plan,
      boolean simulated,
      String inverter,
      int tests,
      long failures,
      long skipped,
      int errors,
      String seconds,
      Instant started,
      List<TestCase> cases) {}

  /** The problem is the name of its element, and is empty for a case that passed. */
  record TestCase(String name, String problem, String detail) {}

  private JUnitReport() {}

  public static String of(PlanOutcome outcome) {
    List<TestCase> cases = new ArrayList<>();
    for (PlanOutcome.Part part : outcome.parts()) {
      for (PlanOutcome.Check check : part.checks()) {
        cases.add(
            new TestCase(
                part.title() + ": " + check.what(),
                check.passed() ? "" : check.failed() ? "failure" : "skipped",
                "expected " + check.expected() + ", measured " + check.measured()));
      }
    }
    cases.add(
        new TestCase(
            "the plan runs to its end",
            outcome.ending().isEmpty() ? "" : "error",
            outcome.ending()));
    return Templates.fill(
        "junit",
        new Suite(
            outcome.plan(),
            outcome.simulated(),
            outcome.facts().getOrDefault("Inverter", ""),
            cases.size(),
            outcome.count(PlanOutcome.Verdict.FAILED),
            outcome.count(PlanOutcome.Verdict.NOT_JUDGED),
            outcome.ending().isEmpty() ? 0 : 1,
            Text.number(outcome.seconds(), 4),
            outcome.started().truncatedTo(ChronoUnit.SECONDS),
            cases));
  }
}
