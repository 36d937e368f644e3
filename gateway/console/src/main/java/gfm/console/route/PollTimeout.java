package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.console.ApiCall;
import gfm.console.Route;
import gfm.station.audit.Refusal;

/** The argument with which a caller says how long its job may go without a poll. */
final class PollTimeout {
  private static final String NAME = "pollTimeoutSeconds";
  private static final int LONGEST_SECONDS = 86_400;

  private PollTimeout() {}

  static Route declaredOn(Route route) {
    return route.takes(
        NAME,
        "number",
        "Optional. The job is cancelled if `/job` is not polled for this long; 10 if it is absent");
  }

  static double seconds(ApiCall call) throws Refusal {
    JsonNode given = call.body().path(NAME);
    if (given.isMissingNode()) {
      return ProcedureRunner.USUAL_POLL_TIMEOUT_SECONDS;
    }
    if (!(given.isNumber() && given.asDouble() >= 1 && given.asDouble() <= LONGEST_SECONDS)) {
      throw call.invalid(NAME + " must be a number from 1 to " + LONGEST_SECONDS + ".");
    }
    return given.asDouble();
  }
}
