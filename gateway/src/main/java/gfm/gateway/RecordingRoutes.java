package gfm.gateway;

import gfm.console.Route;
import gfm.recorder.cycles.Archive;
import gfm.recorder.cycles.Recorder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The API's captures. */
record RecordingRoutes(Archive archive, Optional<Recorder> recorder) {
  List<Route> routes() {
    return List.of(
        new Route(
            "POST",
            "/capture",
            "Keeps the seconds before and after now",
            call -> {
              recorder
                  .orElseThrow(() -> call.invalid("Recording is turned off."))
                  .capture(call.actor());
              return Map.of();
            }));
  }
}
