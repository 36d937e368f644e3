package gfm.console;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.http.Request;
import gfm.console.http.Response;
import gfm.cycle.parameter.Role;
import gfm.station.Actor;
import gfm.station.Audit;
import gfm.station.JournalEntry;
import gfm.station.Logins;
import gfm.station.Refusal;
import gfm.station.Station;
import gfm.support.Clock;
import gfm.support.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Identifies a request's user by a session cookie, by HTTP Basic authentication, or by the local
 * token.
 */
public final class RequestAuthenticator {
  private static final int MAX_SESSIONS_PER_USER = 20;
  private static final long IDLE_NANOS = TimeUnit.HOURS.toNanos(12);
  private static final int TOKEN_BYTES = 24;

  private record Session(String user, long usedNanos) {}

  private final Logins logins;
  private final Audit audit;
  private final Clock clock;
  private final String localToken;
  private final String cookieName;
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();
  private final Map<String, String> oneTimeTokens = new ConcurrentHashMap<>();

  /**
   * The cookie's name includes the port, because a browser shares cookies between all ports of a
   * host.
   */
  public RequestAuthenticator(Station station, Logins logins, String localToken, int port) {
    this.logins = logins;
    this.localToken = localToken;
    audit = station.audit();
    clock = station.clock();
    cookieName = "gfm-" + port;
  }

  /** Creates a one-time login token for this user. */
  public String invite(String user) {
    String token = Secrets.random(TOKEN_BYTES);
    oneTimeTokens.put(token, user);
    return token;
  }

  /** Starts a session from a user name and password, or from a one-time token. */
  Response logIn(Request request, JsonNode body) throws Refusal {
    Actor actor;
    if (body.has("token")) {
      actor =
          Optional.ofNullable(oneTimeTokens.remove(body.path("token").asText()))
              .flatMap(user -> logins.current(user, origin(request)))
              .orElseThrow(() -> denied("This link has been used. Log in with a password."));
      audit.note(JournalEntry.Kind.LOGIN, actor, "Login", "accepted");
    } else {
      actor =
          logins.logIn(body.path("user").asText(), body.path("password").asText(), origin(request));
    }
    String token = Secrets.random(TOKEN_BYTES);
    sessions.put(token, new Session(actor.user(), clock.nanos()));
    // The session limit is per user, so one user's logins cannot end another user's session.
    sessions.entrySet().stream()
        .filter(each -> each.getValue().user().equals(actor.user()))
        .sorted(Comparator.comparingLong(each -> -each.getValue().usedNanos()))
        .skip(MAX_SESSIONS_PER_USER)
        .forEach(each -> sessions.remove(each.getKey()));
    return withCookie(Api.json(200, JsonViews.actor(actor)), request, token);
  }

  Response logOut(Request request) {
    sessions.remove(request.cookie(cookieName));
    return withCookie(Api.json(200, Map.of()), request, "; Max-Age=0");
  }

  Actor identify(Request request) throws Refusal {
    String header = request.header("authorization");
    if (header.isEmpty()) {
      return ofSession(request).orElseThrow(() -> denied("Log in first."));
    }
    if (isLocal(request)) {
      return new Actor("(local)", Role.OBSERVER, origin(request));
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
      throw denied("The Authorization header is not Base64.");
    }
    if (credentials.length != 2) {
      throw denied("Log in first.");
    }
    return logins.logIn(credentials[0], credentials[1], origin(request));
  }

  /** Whether the sender of an earlier request has neither logged out nor been removed since. */
  boolean isStillLoggedIn(Request request, Actor actor) {
    return request.header("authorization").isEmpty()
        ? ofSession(request).isPresent()
        : isLocal(request) || logins.current(actor.user(), actor.origin()).isPresent();
  }

  private boolean isLocal(Request request) {
    return Secrets.same(request.header("authorization"), "Bearer " + localToken);
  }

  private Optional<Actor> ofSession(Request request) {
    String token = request.cookie(cookieName);
    long now = clock.nanos();
    Optional<Actor> actor =
        Optional.ofNullable(
                sessions.computeIfPresent(
                    token,
                    (key, old) ->
                        now - old.usedNanos() > IDLE_NANOS ? null : new Session(old.user(), now)))
            .flatMap(session -> logins.current(session.user(), origin(request)));
    if (actor.isEmpty()) {
      sessions.remove(token);
    }
    return actor;
  }

  private Response withCookie(Response response, Request request, String value) {
    return response.with(
        "Set-Cookie",
        cookieName
            + "="
            + value
            + "; Path="
            + Api.PREFIX
            + "; HttpOnly; SameSite=Strict"
            + (request.secure() ? "; Secure" : ""));
  }

  private static String origin(Request request) {
    return "http " + request.peer().getHostAddress();
  }

  private static Refusal denied(String reason) {
    return new Refusal(Refusal.Kind.DENIED, reason);
  }
}
