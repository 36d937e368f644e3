package gfm.gateway;

import gfm.console.Api;
import gfm.console.Route;
import gfm.console.StationRoutes;
import gfm.console.http.HttpServer;
import gfm.console.http.Response;
import gfm.core.Parts;
import gfm.core.PrivateFiles;
import gfm.core.command.Logins;
import gfm.core.command.Station;
import gfm.gateway.config.Stand;
import gfm.opcua.ScadaServer;
import gfm.recorder.cycles.Recorder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The servers that people and their programs talk to. */
final class FrontEnds {
  private static final Logger LOG = LoggerFactory.getLogger(FrontEnds.class);

  private final ScadaServer scada;

  FrontEnds(
      Stand stand,
      Station station,
      Metrics metrics,
      Optional<Recorder> recorder,
      List<Route> moreRoutes,
      Parts parts)
      throws IOException {
    UserStore users = new UserStore(stand.dataDirectory());
    if (users.list().isEmpty()) {
      LOG.warn(
          "There are no users yet. Add one with: gfm user add NAME --role engineer --stand {}",
          stand.file());
    }
    Logins logins = new Logins(users, station.audit(), station.clock());
    String localToken = UserStore.randomText(32);
    PrivateFiles.write(stand.localTokenFile(), localToken.getBytes(StandardCharsets.US_ASCII));
    List<Route> routes = new ArrayList<>(StationRoutes.of(station));
    routes.addAll(moreRoutes);
    routes.addAll(new RecordingRoutes(stand.archive(), recorder).routes());
    Api api = new Api(routes, logins, station.audit(), localToken);
    parts.add(
        new HttpServer(
            stand.http().bind(),
            stand.http().port(),
            request ->
                switch (request.path()) {
                  case "/metrics" -> metrics.scrape();
                  case "/healthz" ->
                      station.isCycling()
                          ? Response.text(200, "ok\n")
                          : Response.text(503, "the control cycle has stopped\n");
                  default ->
                      request.path().startsWith(Api.PREFIX)
                          ? api.apply(request)
                          : Response.text(404, "Not found.\n");
                }));
    scada =
        parts.add(
            new ScadaServer(
                stand.opcUa(),
                new ScadaServer.Site(
                    stand.name(), Release.version(), stand.pkiDirectory(), stand.file().toString()),
                station,
                logins,
                stand.archive()));
    scada.start();
    metrics.gauge("gfm.opcua.sessions", "Open OPC UA sessions", scada::sessionCount);
    metrics.counter(
        "gfm.opcua.updates.dropped", "Cycles that subscribers did not get", scada::droppedUpdates);
  }

  void tend() {
    scada.tend();
  }
}
