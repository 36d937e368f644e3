package gfm.console.route;

import gfm.commissioning.PlanOutcome;
import gfm.commissioning.report.HtmlReport;
import gfm.commissioning.report.JUnitReport;

/**
 * A plan's verdict with its HTML and JUnit reports, in the form that the API and the command line
 * use.
 */
public record PlanResult(
    String plan,
    boolean passed,
    boolean simulated,
    long checks,
    long failed,
    long notJudged,
    String ending,
    String html,
    String junit) {
  public static PlanResult of(PlanOutcome outcome) {
    return new PlanResult(
        outcome.plan(),
        outcome.passed(),
        outcome.simulated(),
        outcome.checks().size(),
        outcome.count(PlanOutcome.Verdict.FAILED),
        outcome.count(PlanOutcome.Verdict.NOT_JUDGED),
        outcome.ending(),
        HtmlReport.of(outcome),
        JUnitReport.of(outcome));
  }
}
