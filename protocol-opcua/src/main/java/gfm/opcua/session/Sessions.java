package gfm.opcua.session;

import gfm.station.audit.Actor;
import gfm.station.audit.Logins;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.net.InetAddress;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.jspecify.annotations.Nullable;

/**
 * Maps OPC UA sessions to users. The role is looked up for each request, so a change of role takes
 * effect at once.
 */
public final class Sessions {
  private final Logins logins;

  public Sessions(Logins logins) {
    this.logins = logins;
  }

  public IdentityValidator passwordValidator() {
    return new AbstractUsernameIdentityValidator() {
      @Override
      protected Identity.@Nullable UsernameIdentity authenticateUsernamePassword(
          Session session, String user, String password) {
        try {
          return new DefaultUsernameIdentity(logins.logIn(user, password, origin(session)).user());
        } catch (Refusal refusal) {
          // The reason is in the journal. The client is told only that the login failed.
          return null;
        }
      }
    };
  }

  /**
   * Returns the session's user and role. An anonymous session, or a user who has just been removed,
   * has the observer role.
   */
  public Actor actor(Session session) {
    String user =
        session.getIdentity() instanceof Identity.UsernameIdentity named
            ? named.getUsername()
            : "(anonymous)";
    return logins
        .current(user, origin(session))
        .orElse(new Actor(user, Role.OBSERVER, origin(session)));
  }

  public boolean hasRole(Optional<Session> session, Role role) {
    return session.isEmpty() || actor(session.get()).role().includes(role);
  }

  /** Ends the sessions of users who no longer exist. */
  public void endSessionsOfRemovedUsers(SessionManager manager) {
    for (Session session : manager.getAllSessions()) {
      if (session.getIdentity() instanceof Identity.UsernameIdentity named
          && logins.current(named.getUsername(), "").isEmpty()) {
        manager.killSession(session.getSessionId(), true);
      }
    }
  }

  private static String origin(Session session) {
    InetAddress address = session.getClientAddress();
    return address == null ? "opcua" : "opcua " + address.getHostAddress();
  }
}
