package gfm.console;

import gfm.console.http.Endpoints;
import gfm.console.http.Request;
import gfm.console.http.Response;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Serves {@code /api/v1}: authenticates the request, finds its route, and turns a refusal into an
 * HTTP error.
 */
public final class Api {
  public static final String PREFIX = "/api/v1";

  static final String LOGIN = "/login";
  private static final String CHALLENGE = "Basic realm=\"gfm-gateway\", charset=\"UTF-8\"";

  /**
   * A browser answers a challenge with a pop-up, and remembers the password after a logout. The
   * console's requests, its stream and its links each carry one of these headers, and get no
   * challenge.
   */
  private static final List<String> BROWSER_HEADERS =
      List.of("x-requested-with", "origin", "referer", "sec-fetch-site");

  private final List<Route> routes;
  private final RequestAuthenticator authenticator;
  private final Audit audit;

  public Api(List<Route> given, RequestAuthenticator authenticator, Audit audit) {
    this.authenticator = authenticator;
    this.audit = audit;
    routes = new ArrayList<>(given);
    routes.add(
        Route.post(
                LOGIN,
                "Starts a session and sets its cookie. It is the only route that needs no login",
                call -> JsonViews.actor(authenticator.logIn(call.request(), call.body())))
            .takes("user", "string", "The user's name")
            .takes("password", "string", "The user's password")
            .takes(
                "token", "string", "The demo's one-time token, instead of a user and a password"));
    routes.add(
        Route.post(
            "/logout",
            "Ends the session",
            call -> {
              authenticator.logOut(call.request());
              return Map.of();
            }));
    routes.add(
        Route.get("/session", "The user and the role", call -> JsonViews.actor(call.actor())));
    routes.add(Route.get("/openapi.json", "This description", call -> OpenApi.of(routes)));
  }

  public void addTo(Endpoints endpoints) {
    endpoints.withSessions(PREFIX, authenticator.cookieName()).on(PREFIX + "*", this::apply);
  }

  /** The login is checked first, so a stranger gets the same answer at every path. */
  public Response apply(Request request) {
    boolean loggingIn = request.path().equals(PREFIX + LOGIN);
    Actor actor;
    try {
      actor =
          loggingIn
              ? new Actor("(anonymous)", Role.OBSERVER, "http")
              : authenticator.identify(request);
    } catch (Refusal refusal) {
      Response refused = error(401, refusal.reason());
      return BROWSER_HEADERS.stream().allMatch(name -> request.header(name).isEmpty())
          ? refused.with("WWW-Authenticate", CHALLENGE)
          : refused;
    }
    List<Route> atPath =
        routes.stream().filter(route -> request.path().equals(PREFIX + route.path())).toList();
    Optional<Route> route =
        atPath.stream().filter(each -> each.method().equals(request.method())).findFirst();
    if (route.isEmpty()) {
      return atPath.isEmpty()
          ? error(404, "There is no such route.")
          : error(405, "Use " + atPath.get(0).method() + ".").with("Allow", atPath.get(0).method());
    }
    try {
      Object result = route.get().handler().handle(new ApiCall(actor, request, audit));
      return result instanceof Response response ? response : json(200, result);
    } catch (Refusal refusal) {
      return error(
          loggingIn && refusal.kind() == Refusal.Kind.DENIED ? 401 : statusOf(refusal),
          refusal.reason());
    }
  }

  private static int statusOf(Refusal refusal) {
    return switch (refusal.kind()) {
      case INVALID -> 400;
      case DENIED -> 403;
      case WRONG_STATE -> 409;
      case UNSAFE -> 422;
      case UNAVAILABLE -> 503;
    };
  }

  private static Response error(int status, String reason) {
    return json(status, Json.object("error", reason));
  }

  static Response json(int status, Object value) {
    return Response.of(
        status, "application/json", Json.write(value).getBytes(StandardCharsets.UTF_8));
  }
}
