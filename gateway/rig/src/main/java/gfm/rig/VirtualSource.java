package gfm.rig;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSource;
import gfm.cycle.device.PointLink;
import gfm.support.Clock;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reconnects in virtual time, as the real reconnector does after a connection that has lasted. */
final class VirtualSource implements LinkSource {
  private static final long RECONNECT_NANOS = 2_000_000;

  private final Clock clock;
  private final LinkHealth health = new LinkHealth();
  private PointLink.Opener opener;
  private @Nullable PointLink link;
  private long reconnectNanos;

  VirtualSource(PointLink.Opener opener, Clock clock) {
    this.opener = opener;
    this.clock = clock;
  }

  LinkHealth health() {
    return health;
  }

  void intercept(UnaryOperator<PointLink.Opener> wrapper) {
    opener = wrapper.apply(opener);
    link = null;
  }

  @Override
  public @Nullable PointLink link() {
    if (link == null && clock.nanos() >= reconnectNanos) {
      try {
        link = opener.open();
      } catch (LinkException e) {
        failed(e);
      }
    }
    return link;
  }

  @Override
  public void failed(LinkException error) {
    health.count(error);
    if (error.endsConnection()) {
      link = null;
      reconnectNanos = clock.nanos() + RECONNECT_NANOS;
    }
  }
}
