package gfm.scpi;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PointLink;
import java.time.Duration;
import java.util.Locale;

/** Opens connections to one instrument, and makes sure that it is the one in the profile. */
public record ScpiDevice(
    String host, int port, Duration timeout, Dialect dialect, LinkHealth health)
    implements PointLink.Opener {
  @Override
  public PointLink open() throws LinkException {
    LineSocket socket = new LineSocket(host, port, timeout, dialect, health);
    try {
      health.identify(socket.ask(dialect.identifyQuery()).strip());
      if (!health
          .identity()
          .toLowerCase(Locale.ROOT)
          .contains(dialect.identity().toLowerCase(Locale.ROOT))) {
        throw new LinkException(
            LinkException.Kind.REFUSED,
            socket.name()
                + " calls itself '"
                + health.identity()
                + "', and the profile is for '"
                + dialect.identity()
                + "'");
      }
      return new ScpiLink(socket, dialect);
    } catch (LinkException e) {
      socket.close();
      throw e;
    }
  }
}
