package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanOutcome;
import gfm.commissioning.PlanRun;
import gfm.commissioning.VirtualStandControl;
import gfm.commissioning.probe.ProbeReport;
import gfm.commissioning.procedure.ProcedureRunner;
import gfm.console.ApiCall;
import gfm.console.Route;
import gfm.console.http.Response;
import gfm.standfile.ReportedInverter;
import gfm.standfile.Stand;
import gfm.standfile.plan.PlanFolder;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.support.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The API routes for the probe, jobs, runs of test plans and reports. */
public final class CommissioningRoutes {
  private static final int MAX_REPORTS = 200;
  private static final Logger LOG = LoggerFactory.getLogger(CommissioningRoutes.class);

  private final Stand stand;
  private final ProcedureRunner jobs;
  private final ReportStore reports;
  private final PlanFolder plans;
  private final String inverter;
  private final boolean simulated;
  private final Optional<VirtualStandControl> virtualStand;

  public CommissioningRoutes(
      Stand stand,
      ProcedureRunner jobs,
      Path reportFolder,
      PlanFolder plans,
      Optional<VirtualStandControl> virtualStand)
      throws ConfigException {
    this.virtualStand = virtualStand;
    simulated = virtualStand.isPresent();
    inverter = ReportedInverter.name(stand.requireInverter(), simulated);
    this.stand = stand;
    this.jobs = jobs;
    this.plans = plans;
    reports = new ReportStore(reportFolder, MAX_REPORTS);
  }

  public List<Route> routes(Supplier<ProbeReport> probe) {
    return List.of(
        Route.get(
            "/probe",
            "Checks the inverter's wiring from the daemon's own reads",
            call -> List.of(probe.get())),
        PollTimeout.declaredOn(
                PostedPlan.declaredOn(Route.post("/test", "Starts a test plan", this::startPlan)))
            .takes(
                "afterJob",
                "number",
                "Optional. The id of the job before it; any stop or trip since then ends this plan too"),
        Route.get(
            "/job",
            "The latest procedure's progress and result. The procedure is cancelled if this route is not polled for 10 s, or for the time that its caller set",
            call -> jobs.watch()),
        Route.post(
            "/job/cancel",
            "Cancels the running procedure",
            call -> {
              jobs.cancel(call.actor());
              return jobs.watch();
            }),
        Route.get(
            "/reports",
            "The stored reports' names, newest first",
            call -> call.read(reports::names)),
        Route.get("/reports/file", "A stored report, as HTML", this::report)
            .takes("name", "string", "A report's name"));
  }

  private Object startPlan(ApiCall call) throws Refusal {
    double pollTimeoutSeconds = PollTimeout.seconds(call);
    Plan plan;
    try {
      plan = PostedPlan.of(call, plans).read(stand.settings().bases());
    } catch (ConfigException e) {
      throw call.invalid(String.valueOf(e.getMessage()));
    }
    ProcedureRunner.Procedure procedure =
        session -> {
          PlanOutcome outcome =
              PlanRun.run(
                      plan,
                      session,
                      stand.name() + ", gfm-gateway " + Release.version(),
                      virtualStand)
                  .testedOn(inverter, simulated);
          PlanResult result = PlanResult.of(outcome);
          keep(
              outcome.started(),
              (simulated ? "-SIMULATED-" : "-")
                  + plan.name().replaceAll("[^A-Za-z0-9]+", "-").replaceAll("(?<=^.{40}).*", "")
                  + (result.passed() ? "-passed" : "-failed"),
              result.html());
          return result;
        };
    JsonNode after = call.body().path("afterJob");
    if (after.isMissingNode()) {
      return jobs.start(call.actor(), "Test plan", pollTimeoutSeconds, procedure);
    }
    if (!after.isIntegralNumber()) {
      throw call.invalid("afterJob must be the id of a job.");
    }
    return jobs.startAfter(
        after.asLong(), call.actor(), "Test plan", pollTimeoutSeconds, procedure);
  }

  /**
   * Stores the report. A failure is only logged, because the client still gets the report in the
   * job's result.
   */
  private void keep(Instant started, String suffix, String html) {
    try {
      reports.keep(started, suffix, html);
    } catch (IOException e) {
      LOG.warn("The report could not be kept in {}: {}", reports.folder(), e.toString());
    }
  }

  private Object report(ApiCall call) throws Refusal {
    String name = call.query("name");
    if (!call.read(reports::names).contains(name)) {
      throw call.invalid("There is no such report.");
    }
    return Response.of(200, "text/html; charset=utf-8", call.read(() -> reports.read(name)))
        .with("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox");
  }
}
