package gfm.console.http;

import io.vertx.core.Vertx;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.Session;
import io.vertx.ext.web.handler.SessionHandler;
import io.vertx.ext.web.sstore.LocalSessionStore;
import io.vertx.ext.web.sstore.SessionStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The cookie sessions of one server. Only a login stores one, and each user has a limited number.
 */
public final class Sessions {
  private static final int MAX_PER_USER = 20;
  private static final Duration IDLE = Duration.ofHours(12);
  private static final Duration SWEEP = Duration.ofMinutes(1);
  private static final int ID_BYTES = 24;
  private static final String USER = "user";
  private static final String CURRENT = "session";

  private final SessionStore store;
  private final SessionHandler handler;
  private final Map<String, List<Session>> byUser = new HashMap<>();

  Sessions(Vertx vertx, String cookieName, String path, boolean secure) {
    store = LocalSessionStore.create(vertx, "sessions", SWEEP.toMillis());
    handler =
        SessionHandler.create(store)
            .setLazySession(true)
            .setSessionTimeout(IDLE.toMillis())
            .setMinLength(ID_BYTES)
            .setSessionCookieName(cookieName)
            .setSessionCookiePath(path)
            .setCookieHttpOnlyFlag(true)
            .setCookieSameSite(CookieSameSite.STRICT)
            .setCookieSecureFlag(secure)
            .setNagHttps(false);
  }

  void addTo(Route route) {
    route.handler(handler).handler(context -> context.put(CURRENT, new Current(context)).next());
  }

  static Optional<Current> of(RoutingContext context) {
    return Optional.ofNullable(context.get(CURRENT));
  }

  /** The limit is per user, so one user's logins cannot end another user's session. */
  private synchronized void admit(String user, Session session) {
    List<Session> own = byUser.computeIfAbsent(user, name -> new ArrayList<>());
    own.removeIf(Session::isDestroyed);
    if (own.size() >= MAX_PER_USER) {
      Session oldest = Collections.min(own, Comparator.comparingLong(Session::lastAccessed));
      own.remove(oldest);
      discard(oldest);
    }
    own.add(session);
  }

  private void discard(Session session) {
    session.destroy();
    store.delete(session.id());
  }

  /** The session of one request. */
  public final class Current {
    private final RoutingContext context;

    private Current(RoutingContext context) {
      this.context = context;
    }

    /** Who is logged in now, also long after the request. Asking counts as a use of the session. */
    public Optional<String> user() {
      Session session = context.session();
      if (session == null || session.isDestroyed()) {
        return Optional.empty();
      }
      session.setAccessed();
      return Optional.ofNullable(session.get(USER));
    }

    /** Starts a session with a new id, whatever cookie the client sent. */
    public void start(String user) {
      admit(user, handler.newSession(context).put(USER, user));
    }

    public void end() {
      discard(context.session());
    }
  }
}
