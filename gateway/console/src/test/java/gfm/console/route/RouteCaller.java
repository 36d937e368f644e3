package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Api;
import gfm.console.Json;
import gfm.console.RequestAuthenticator;
import gfm.console.Route;
import gfm.console.http.Request;
import gfm.console.http.Response;
import gfm.station.Station;
import gfm.station.audit.Accounts;
import gfm.station.audit.Logins;
import gfm.station.audit.Role;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Calls routes in process, through the API's own login and error handling. */
final class RouteCaller {
  /** A response that has been read. */
  record Answer(int status, Map<String, String> headers, String text) {
    JsonNode json() throws IOException {
      return Json.read(text);
    }
  }

  private final Api api;
  private final String authorization;

  RouteCaller(Station station, List<Route> routes, Role role) {
    Accounts anyone =
        new Accounts() {
          @Override
          public Optional<Role> authenticate(String user, String password) {
            return roleOf(user);
          }

          @Override
          public Optional<Role> roleOf(String user) {
            return Optional.of(role);
          }
        };
    Logins logins = new Logins(anyone, station.audit(), station.clock());
    api = new Api(routes, new RequestAuthenticator(station, logins, "unused", 1), station.audit());
    authorization =
        "Basic " + Base64.getEncoder().encodeToString("erin:any".getBytes(StandardCharsets.UTF_8));
  }

  /** The query is given as names and values in turn. */
  Answer get(String path, String... query) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < query.length; i += 2) {
      values.put(query[i], query[i + 1]);
    }
    return call("GET", path, values, "");
  }

  Answer post(String path, Object body) throws IOException {
    return call("POST", path, Map.of(), Json.write(body));
  }

  private Answer call(String method, String path, Map<String, String> query, String body)
      throws IOException {
    Response response =
        api.apply(
            new Request(
                method,
                Api.PREFIX + path,
                query,
                Map.of("authorization", authorization),
                body,
                InetAddress.getLoopbackAddress(),
                false));
    try (InputStream in = response.body()) {
      return new Answer(
          response.status(),
          response.headers(),
          new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
