package gfm.console;

import gfm.console.http.Request;
import gfm.console.http.Response;
import gfm.core.Role;
import gfm.core.command.Actor;
import gfm.core.command.Audit;
import gfm.core.command.Logins;
import gfm.core.command.Refusal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Answers {@code /api/v1}: checks who is asking, finds the route, and words its refusals. */
public final class Api implements Function<Request, Response> {
  public static final String PREFIX = "/api/v1";

  private final List<Route> routes;
  private final Logins logins;
  private final Audit audit;
  private final String localToken;

  /** An API to which the bearer of the local token may listen, as an observer. */
  public Api(List<Route> routes, Logins logins, Audit audit, String localToken) {
    this.localToken = localToken;
    this.routes = List.copyOf(routes);
    this.logins = logins;
    this.audit = audit;
  }

  @Override
  public Response apply(Request request) {
    // Passwords travel in clear, and a web page must not be able to make a browser send commands.
    if (!request.peer().isLoopbackAddress() || !request.header("origin").isEmpty()) {
      return error(403, "The API answers only programs on the gateway's own machine.");
    }
    Actor actor;
    try {
      actor = logIn(request);
    } catch (Refusal refusal) {
      return error(401, refusal.reason());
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
      Object result = route.get().handler().handle(new Call(actor, request, audit));
      return result instanceof Response response ? response : json(200, result);
    } catch (Refusal refusal) {
      return error(statusOf(refusal), refusal.reason());
    }
  }

  private Actor logIn(Request request) throws Refusal {
    String header = request.header("authorization");
    if (MessageDigest.isEqual(
        header.getBytes(StandardCharsets.UTF_8),
        ("Bearer " + localToken).getBytes(StandardCharsets.UTF_8))) {
      return new Actor("(local)", Role.OBSERVER, "http " + request.peer().getHostAddress());
    }
    String[] credentials = {};
    try {
      if (header.regionMatches(true, 0, "Basic ", 0, 6)) {
        credentials =
            new String(
                    Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8)
                .split(":", 2);
      }
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.DENIED, "The Authorization header is not Base64.");
    }
    if (credentials.length != 2) {
      throw new Refusal(Refusal.Kind.DENIED, "Log in first.");
    }
    return logins.logIn(credentials[0], credentials[1], "http " + request.peer().getHostAddress());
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

  static Response error(int status, String reason) {
    return json(status, Json.object("error", reason));
  }

  static Response json(int status, Object value) {
    return Response.of(
        status, "application/json", Json.write(value).getBytes(StandardCharsets.UTF_8));
  }
}
