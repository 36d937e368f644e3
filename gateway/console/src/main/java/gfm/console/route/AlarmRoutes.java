package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.ApiCall;
import gfm.console.JsonViews;
import gfm.console.Route;
import gfm.station.Station;
import gfm.station.alarm.AlarmCommands;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The routes that list alarms and act on them. */
final class AlarmRoutes {
  private AlarmRoutes() {}

  static List<Route> of(Station station) {
    List<Route> routes = new ArrayList<>();
    routes.add(
        Route.get(
            "/alarms",
            "Every alarm, also those that are not active",
            call -> station.alarms().all().stream().map(JsonViews::alarm).toList()));
    routes.add(
        Route.post(
                "/acknowledge",
                "Acknowledges an alarm, or all of them. It resets nothing",
                call -> {
                  station
                      .alarmCommands()
                      .acknowledge(
                          call.actor(), call.body().path("alarm").asText(""), commentOf(call));
                  return StationRoutes.done(List.of());
                })
            .takes("alarm", "string", "An alarm's id; all without it")
            .takes("comment", "string", "For the journal"));
    EnumSet.complementOf(EnumSet.of(AlarmCommands.Action.ACKNOWLEDGE))
        .forEach(action -> routes.add(routeOf(station, action)));
    return routes;
  }

  private static Route routeOf(Station station, AlarmCommands.Action action) {
    Route route =
        Route.post(
                "/alarms/" + Text.key(action),
                action.description(),
                call -> {
                  String id = call.text("alarm");
                  JsonNode seconds = call.body().path("seconds");
                  if (action == AlarmCommands.Action.SHELVE && !seconds.isNumber()) {
                    throw call.invalid("The body needs \"seconds\", a number.");
                  }
                  station
                      .alarmCommands()
                      .command(call.actor(), action, id, commentOf(call), seconds.asDouble());
                  return JsonViews.alarm(station.alarms().find(id).orElseThrow());
                })
            .takes("alarm", "string", "The alarm's id")
            .takes("comment", "string", "For the journal");
    return action == AlarmCommands.Action.SHELVE
        ? route.takes("seconds", "number", "For how long")
        : route;
  }

  private static String commentOf(ApiCall call) throws Refusal {
    return call.body().path("comment").asText("");
  }
}
