package gfm.console.route;

import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.commissioning.VirtualStandControl;
import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.Route;
import gfm.standfile.ShippedFiles;
import gfm.standfile.plan.PlanFolder;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Station;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The API routes that list, read, save and check plans. */
public record PlanRoutes(
    Station station, PlanFolder folder, Optional<VirtualStandControl> virtualStand) {
  public List<Route> routes() {
    return List.of(
        Route.get(
            "/plans",
            "The shipped test plans, by name",
            call -> call.read(() -> ShippedFiles.matching("plans/.*"))),
        Route.get(
            "/plans/own",
            "The folder of the user's own plans, and their names",
            call ->
                Json.object("folder", folder.path().toString(), "names", call.read(folder::names))),
        Route.get("/plans/file", "One of the user's own plans, with its revision", this::read)
            .takes("name", "string", "The plan's file name"),
        Route.post(
                "/plans/save",
                "Saves a plan in the user's folder, even if it has faults",
                this::save)
            .takes("name", "string", "The plan's file name, which ends in .yaml")
            .takes("text", "string", "The plan, as YAML")
            .takes(
                "revision", "string", "The revision that was edited. Leave it out for a new plan"),
        PostedPlan.declaredOn(
                Route.post(
                    "/plans/check",
                    "Lists a plan's faults with their lines, and runs nothing",
                    this::check))
            .oneAtATime()
            .takes(
                "textOnly",
                "boolean",
                "Optional. Leaves out the check of each step against the stand and the gate"));
  }

  private Object read(ApiCall call) throws Refusal {
    return call.read(() -> folder.read(call.query("name")))
        .orElseThrow(() -> call.invalid("There is no such plan."));
  }

  private Object save(ApiCall call) throws Refusal {
    String name = call.text("name");
    String text = call.text("text");
    String edited = call.body().has("revision") ? call.text("revision") : "";
    String revision =
        station
            .audit()
            .attemptDespiteLock(
                call.actor(),
                Role.ENGINEER,
                "Save plan",
                Text.printable(name),
                () -> {
                  try {
                    return folder.save(name, text, edited);
                  } catch (IOException e) {
                    throw new Refusal(
                        Refusal.Kind.UNAVAILABLE,
                        "The plan cannot be saved in "
                            + folder.path()
                            + ": "
                            + Text.reason(e)
                            + ".");
                  }
                });
    station.audit().note(JournalEntry.Kind.COMMAND, call.actor(), "Save plan", name);
    return Json.object("name", name, "revision", revision);
  }

  private Object check(ApiCall call) throws Refusal {
    station.audit().attemptDespiteLock(call.actor(), Role.ENGINEER, "Check plan", "", () -> true);
    PostedPlan posted = PostedPlan.of(call, folder);
    boolean textOnly = call.flag("textOnly");
    try {
      Plan plan = posted.read(station.settings().bases());
      return Map.of(
          "faults",
          textOnly ? List.of() : posted.located(PlanCheck.faults(plan, station, virtualStand)));
    } catch (ConfigException e) {
      return Map.of("faults", PostedPlan.faults(e));
    }
  }
}
