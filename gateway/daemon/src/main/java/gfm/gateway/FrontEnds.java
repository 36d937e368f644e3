package gfm.gateway;

import gfm.console.Api;
import gfm.console.Assets;
import gfm.console.LiveStream;
import gfm.console.RequestAuthenticator;
import gfm.console.Route;
import gfm.console.StandDescription;
import gfm.console.http.HttpServer;
import gfm.console.http.OriginCheck;
import gfm.console.http.Response;
import gfm.console.route.DisturbanceRoutes;
import gfm.console.route.SampleRoute;
import gfm.console.route.StationRoutes;
import gfm.console.route.TroubleshootingRoute;
import gfm.cycle.device.Point;
import gfm.gateway.users.UserStore;
import gfm.opcua.ScadaServer;
import gfm.opcua.model.Identifier;
import gfm.simulator.VirtualStand;
import gfm.standfile.HttpSettings;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Station;
import gfm.station.audit.Logins;
import gfm.station.monitor.Warning;
import gfm.support.CloseStack;
import gfm.support.PrivateFiles;
import gfm.support.Release;
import gfm.support.Secrets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the HTTP server and the OPC UA server. */
final class FrontEnds {
  private static final Logger LOG = LoggerFactory.getLogger(FrontEnds.class);

  private final ScadaServer scada;

  private final RequestAuthenticator authenticator;

  /**
   * What the servers need from the daemon besides the station.
   *
   * @param virtual the stand, if it is simulated in this process
   */
  record Extras(
      Metrics metrics, List<Route> routes, Identifier identifier, Optional<VirtualStand> virtual) {}

  FrontEnds(Stand stand, Station station, Extras extras, CloseStack opened)
      throws ConfigException, IOException {
    Metrics metrics = extras.metrics();
    UserStore users = new UserStore(stand.dataDirectory());
    if (users.list().isEmpty()) {
      LOG.warn(
          "There are no users yet. Add one with: gfm user add NAME --role engineer --stand {}",
          stand.file());
    }
    Logins logins = new Logins(users, station.audit(), station.clock());
    String localToken = Secrets.random(32);
    PrivateFiles.write(stand.localTokenFile(), localToken.getBytes(StandardCharsets.US_ASCII));
    authenticator = new RequestAuthenticator(station, logins, localToken, stand.http().port());
    List<Route> routes = new ArrayList<>(StationRoutes.of(station));
    routes.addAll(extras.routes());
    routes.add(
        SampleRoute.of(
            station, RunFolder.of(stand, extras.virtual().isPresent()).archive()::capture));
    routes.add(TroubleshootingRoute.route());
    routes.add(
        StandDescription.route(
            station.settings(), stand.name(), Release.version(), extras.virtual().isPresent()));
    routes.addAll(opened.add(new LiveStream(station, authenticator)).routes());
    extras
        .virtual()
        .ifPresent(
            virtual -> routes.addAll(new DisturbanceRoutes(virtual, station.audit()).routes()));
    opened.add(
        listen(stand.http(), station, metrics, new Api(routes, authenticator, station.audit())));
    scada =
        opened.add(
            new ScadaServer(
                stand.opcUa(),
                new ScadaServer.Site(
                    stand.name(), Release.version(), stand.pkiDirectory(), stand.file().toString()),
                station,
                logins,
                new ScadaServer.Equipment(
                    RunFolder.of(stand, extras.virtual().isPresent()).archive(),
                    extras.identifier(),
                    stand.requireInverter().profile().has(Point.BREAKER_CLOSED))));
    scada.start();
    metrics.gauge("gfm.opcua.sessions", "Open OPC UA sessions", scada::sessionCount);
    metrics.counter(
        "gfm.opcua.updates.dropped", "Cycles that subscribers did not get", scada::droppedUpdates);
  }

  private static HttpServer listen(HttpSettings http, Station station, Metrics metrics, Api api)
      throws IOException {
    if (http.isExposed()) {
      station
          .warnings()
          .raise(
              Warning.UNENCRYPTED,
              "http.tls is false, so anyone on the network can read the passwords.");
    }
    List<String> names =
        Stream.concat(Stream.of("localhost", http.bind()), http.hostNames().stream())
            .distinct()
            .toList();
    return new HttpServer(
        http.bind(),
        http.port(),
        HttpTls.server(http, names),
        new OriginCheck(names),
        endpoints -> {
          endpoints.on("/metrics", request -> metrics.scrape());
          endpoints.on(
              "/healthz",
              request ->
                  station.isCycling()
                      ? Response.text(200, "ok\n")
                      : Response.text(503, "the control cycle has stopped\n"));
          api.addTo(endpoints);
          endpoints.on("/*", Assets::serve);
        });
  }

  String invite(String user) {
    return authenticator.invite(user);
  }

  void tend() {
    scada.tend();
  }
}
