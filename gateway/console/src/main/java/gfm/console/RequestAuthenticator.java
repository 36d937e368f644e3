package gfm.console;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.http.Request;
import gfm.console.http.Sessions;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Logins;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Identifies a request's user by a session cookie, by HTTP Basic authentication, or by the local
 * token.
 */
public final class RequestAuthenticator {
  private static final int TOKEN_BYTES = 24;

  private final Logins logins;
  private final Audit audit;

  private final String localToken;
  private final String cookieName;

  private final Map<String, String> oneTimeTokens = new ConcurrentHashMap<>();

  /**
   * The cookie's name includes the port, because a browser shares cookies between all ports of a
   * host.
   */
  public RequestAuthenticator(Station station, Logins logins, String localToken, int port) {
    cookieName = "gfm-" + port;
    this.logins = logins;
    this.localToken = localToken;
    audit = station.audit();
  }

  String cookieName() {
    return cookieName;
  }

  /** Creates a one-time login token for this user. */
  public String invite(String user) {
    String token = Secrets.random(TOKEN_BYTES);
    oneTimeTokens.put(token, user);
    return token;
  }

  /** Starts a session from a user name and password, or from a one-time token. */
  Actor logIn(Request request, JsonNode body) throws Refusal {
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
    request.session().ifPresent(session -> session.start(actor.user()));

    return actor;
  }

  void logOut(Request request) {
    request.session().ifPresent(Sessions.Current::end);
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
    Optional<String> user = request.session().flatMap(Sessions.Current::user);
    Optional<Actor> actor = user.flatMap(name -> logins.current(name, origin(request)));
    if (user.isPresent() && actor.isEmpty()) {
      logOut(request);
    }
    return actor;
  }

  private static String origin(Request request) {
    return "http " + request.peer().getHostAddress();
  }

  private static Refusal denied(String reason) {
    return new Refusal(Refusal.Kind.DENIED, reason);
  }
}
