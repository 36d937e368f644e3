package gfm.console;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.core.Text;
import gfm.core.command.Entry;
import gfm.core.command.GainSets;
import gfm.core.command.GridPort;
import gfm.core.command.Journal;
import gfm.core.command.Refusal;
import gfm.core.command.Station;
import gfm.core.command.Switchgear;
import gfm.core.command.Tuner;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The API's view of the command service. Roles and checks are the service's business. */
public final class StationRoutes {
  private static final int MOST_ENTRIES = 1000;

  private StationRoutes() {}

  public static List<Route> of(Station station) {
    List<Route> routes = new ArrayList<>();
    routes.add(
        new Route(
            "GET",
            "/status",
            "State, signals, parameters and warnings",
            call -> Views.status(station)));
    for (Switchgear.Action action : Switchgear.Action.values()) {
      routes.add(
          new Route(
              "POST",
              "/" + Text.key(action),
              action.description(),
              call -> {
                station.switchgear().command(call.actor(), action);
                return Views.status(station);
              }));
    }
    routes.addAll(tuning(station.tuner()));
    routes.addAll(sets(station.sets()));
    routes.add(
        new Route(
            "POST",
            "/acknowledge",
            "Acknowledges an alarm, or all of them. It resets nothing",
            call -> {
              station
                  .alarms()
                  .acknowledge(
                      call.actor(),
                      call.body().path("alarm").asText(""),
                      call.body().path("comment").asText(""));
              return done(List.of());
            }));
    routes.add(
        new Route(
            "POST",
            "/lock",
            "Takes the control lock for some seconds",
            call -> {
              station.lock().take(call.actor(), call.body().path("seconds").asDouble(Double.NaN));
              return done(List.of());
            }));
    routes.add(
        new Route(
            "POST",
            "/unlock",
            "Gives the control lock up",
            call -> {
              station.lock().release(call.actor());
              return done(List.of());
            }));
    routes.add(
        new Route(
            "POST", "/grid", "Commands the grid simulator", call -> commandGrid(station, call)));
    routes.add(
        new Route(
            "GET",
            "/journal",
            "Journal entries, newest first",
            call -> {
              int most = (int) Math.max(0, Math.min(MOST_ENTRIES, call.number("limit", 100)));
              Optional<Entry.Kind> kind = Text.constant(Entry.Kind.class, call.query("kind"));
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
                  .map(Views::entry)
                  .toList();
            }));
    return routes;
  }

  private static List<Route> tuning(Tuner tuner) {
    return List.of(
        new Route(
            "POST",
            "/parameters",
            "Changes setpoints, gains or droops together",
            call -> done(tuner.set(call.actor(), call.values()))),
        new Route(
            "POST",
            "/design",
            "Redesigns at the present operating point",
            call -> done(tuner.redesign(call.actor(), call.values()))),
        new Route(
            "POST",
            "/preview",
            "Analyses a change without making it",
            call ->
                Views.preview(tuner.preview(call.values(), call.query("redesign").equals("true")))),
        new Route(
            "POST",
            "/revert",
            "Returns to the earlier gains",
            call -> done(tuner.revert(call.actor()))),
        new Route(
            "POST",
            "/staged",
            "Stages edits",
            call -> {
              tuner.stage(call.actor(), call.values());
              return done(List.of());
            }),
        new Route(
            "GET",
            "/staged/preview",
            "Analyses the staged edits",
            call -> Views.preview(tuner.preview(tuner.staged(), false))),
        new Route(
            "POST",
            "/staged/apply",
            "Applies the staged edits as one change",
            call -> done(tuner.applyStaged(call.actor()))),
        new Route(
            "POST",
            "/staged/discard",
            "Drops the staged edits",
            call -> {
              tuner.discardStaged(call.actor());
              return done(List.of());
            }));
  }

  private static List<Route> sets(GainSets sets) {
    return List.of(
        new Route(
            "GET",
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
        new Route(
            "POST",
            "/sets/save",
            "Keeps the gains in force under a name",
            call -> {
              sets.save(call.actor(), call.text("name"));
              return done(List.of());
            }),
        new Route(
            "POST",
            "/sets/load",
            "Applies a saved set",
            call -> done(sets.load(call.actor(), call.text("name")))),
        new Route(
            "POST",
            "/sets/delete",
            "Deletes a saved set",
            call -> {
              sets.delete(call.actor(), call.text("name"));
              return done(List.of());
            }),
        new Route(
            "GET",
            "/sets/compare",
            "Where two sets differ",
            call ->
                Json.object(
                    "differences", sets.compare(call.query("first"), call.query("second")))),
        new Route(
            "GET",
            "/sets/export",
            "A set as sections of a stand file",
            call -> Json.object("yaml", sets.export(call.query("name")))));
  }

  private static Object commandGrid(Station station, Call call) throws Refusal {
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

  private static Object done(List<String> cautions) {
    return Json.object("cautions", cautions);
  }
}
