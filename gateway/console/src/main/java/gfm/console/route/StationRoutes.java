package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.JsonViews;
import gfm.console.Route;
import gfm.station.GainSets;
import gfm.station.GridPort;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.TuningCommands;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The API's view of the command service. Roles and checks are the service's business. */
public final class StationRoutes {
  private static final int MOST_ENTRIES = 1000;
  private static final String SET_NAME = "A set's name";

  private StationRoutes() {}

  public static List<Route> of(Station station) {
    List<Route> routes = new ArrayList<>();
    routes.add(
        Route.get(
            "/status",
            "State, signals, parameters and warnings",
            call -> JsonViews.status(station)));
    for (RunCommands.Action action : RunCommands.Action.values()) {
      routes.add(
          Route.post(
              "/" + Text.key(action),
              action.description(),
              call -> {
                station.runCommands().command(call.actor(), action);
                return JsonViews.status(station);
              }));
    }
    routes.addAll(tuning(station.tuner()));
    routes.addAll(sets(station.sets()));
    routes.addAll(AlarmRoutes.of(station));
    routes.add(
        Route.post(
                "/lock",
                "Takes the control lock for some seconds",
                call -> {
                  station
                      .lock()
                      .take(call.actor(), call.body().path("seconds").asDouble(Double.NaN));
                  return done(List.of());
                })
            .takes("seconds", "number", "How long to hold it"));
    routes.add(
        Route.post(
            "/unlock",
            "Gives the control lock up",
            call -> {
              station.lock().release(call.actor());
              return done(List.of());
            }));
    routes.add(
        Route.post("/grid", "Commands the grid simulator", call -> commandGrid(station, call))
            .takes("voltage", "number", "In per unit")
            .takes("frequency", "number", "In per unit")
            .takes("output", "boolean", "On or off")
            .takes("clearFault", "boolean", "Clears its protection"));
    routes.add(
        Route.get("/journal", "Journal entries, newest first", call -> journal(station, call))
            .takes("kind", "string", "Only entries of this kind")
            .takes("text", "string", "Only entries that contain it")
            .takes("before", "integer", "Only entries before this number")
            .takes("limit", "integer", "At most this many, up to 1000")
            .oneAtATime());
    return routes;
  }

  private static List<Route> tuning(TuningCommands tuner) {
    return List.of(
        Route.post(
                "/parameters",
                "Changes setpoints, gains or droops together",
                call -> done(tuner.set(call.actor(), call.values())))
            .takesParameters(),
        Route.post(
                "/design",
                "Redesigns at the present operating point",
                call -> done(tuner.redesign(call.actor(), call.values())))
            .takesParameters(),
        Route.post(
                "/preview",
                "Analyses a change without making it",
                call ->
                    JsonViews.preview(
                        tuner.preview(call.values(), call.query("redesign").equals("true"))))
            .takesParameters()
            .takesInQuery("redesign", "boolean", "Analyses what /design would do")
            .oneAtATime(),
        Route.post(
            "/revert", "Returns to the earlier gains", call -> done(tuner.revert(call.actor()))),
        Route.post(
                "/staged",
                "Stages edits",
                call -> {
                  tuner.stage(call.actor(), call.values());
                  return done(List.of());
                })
            .takesParameters(),
        Route.get(
                "/staged/preview",
                "Analyses the staged edits",
                call -> JsonViews.preview(tuner.preview(tuner.staged(), false)))
            .oneAtATime(),
        Route.post(
            "/staged/apply",
            "Applies the staged edits as one change",
            call -> done(tuner.applyStaged(call.actor()))),
        Route.post(
            "/staged/discard",
            "Drops the staged edits",
            call -> {
              tuner.discardStaged(call.actor());
              return done(List.of());
            }));
  }

  private static List<Route> sets(GainSets sets) {
    return List.of(
        Route.get(
            "/sets",
            "The saved sets",
            call ->
                sets.list().stream()
                    .map(
                        set ->
                            Json.object(
                                "name",
                                set.name(),
                                "time",
                                set.time(),
                                "user",
                                set.user(),
                                "parameters",
                                set.parameters().byPath()))
                    .toList()),
        Route.post(
                "/sets/save",
                "Keeps the gains in force under a name",
                call -> {
                  sets.save(call.actor(), call.text("name"));
                  return done(List.of());
                })
            .takes("name", "string", SET_NAME),
        Route.post(
                "/sets/load",
                "Applies a saved set",
                call -> done(sets.load(call.actor(), call.text("name"))))
            .takes("name", "string", SET_NAME),
        Route.post(
                "/sets/delete",
                "Deletes a saved set",
                call -> {
                  sets.delete(call.actor(), call.text("name"));
                  return done(List.of());
                })
            .takes("name", "string", SET_NAME),
        Route.get(
                "/sets/compare",
                "Where two sets differ",
                call ->
                    Json.object(
                        "differences", sets.compare(call.query("first"), call.query("second"))))
            .takes("first", "string", SET_NAME)
            .takes("second", "string", SET_NAME),
        Route.get(
                "/sets/export",
                "A set as sections of a stand file",
                call -> Json.object("yaml", sets.export(call.query("name"))))
            .takes("name", "string", SET_NAME));
  }

  private static Object journal(Station station, ApiCall call) throws Refusal {
    int most = (int) Math.max(0, Math.min(MOST_ENTRIES, call.number("limit", 100)));
    Optional<JournalEntry.Kind> kind = Text.constant(JournalEntry.Kind.class, call.query("kind"));
    if (kind.isEmpty() && !call.query("kind").isEmpty()) {
      throw call.invalid("There is no such kind of entry.");
    }
    var query =
        new Journal.Query(
            Instant.EPOCH,
            Journal.Query.NEVER,
            kind.map(Set::of).orElse(Set.of()),
            call.query("text"),
            true,
            call.number("before", 0),
            most);
    return call.read(() -> station.journal().entries(query)).stream()
        .map(JsonViews::numbered)
        .toList();
  }

  private static Object commandGrid(Station station, ApiCall call) throws Refusal {
    GridPort grid =
        station.grid().orElseThrow(() -> call.invalid("The stand has no grid simulator."));
    JsonNode body = call.body();
    JsonNode value = body.size() == 1 ? body.elements().next() : body;
    if (body.has("voltage") && value.isNumber()) {
      grid.setVoltage(call.actor(), value.asDouble());
    } else if (body.has("frequency") && value.isNumber()) {
      grid.setFrequency(call.actor(), value.asDouble());
    } else if (body.has("output") && value.isBoolean()) {
      grid.setOutput(call.actor(), value.asBoolean());
    } else if (body.has("clearFault") && value.booleanValue()) {
      grid.clearFault(call.actor());
    } else {
      throw call.invalid(
          "Give one of voltage or frequency in per unit, output as true or false, or clearFault as true.");
    }
    return done(List.of());
  }

  static Object done(List<String> cautions) {
    return Json.object("cautions", cautions);
  }
}
