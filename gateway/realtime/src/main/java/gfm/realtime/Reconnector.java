package gfm.realtime;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSource;
import gfm.cycle.device.PointLink;
import gfm.support.Clock;
import gfm.support.Threads;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Keeps one connection open, on a thread of its own. It is the only retry mechanism there is. */
public final class Reconnector implements LinkSource, AutoCloseable {
  /** The first retries come at once, so that a short gap can be ridden through. */
  private static final long FIRST_BACK_OFF_NANOS = 2_000_000;

  private static final long LONGEST_BACK_OFF_NANOS = 1_000_000_000;

  private final PointLink.Opener opener;
  private final LinkHealth health;
  private final Clock clock;
  private final Thread thread;
  private volatile @Nullable PointLink link;
  private volatile boolean closed;

  public Reconnector(String device, PointLink.Opener opener, LinkHealth health, Clock clock) {
    this.opener = opener;
    this.health = health;
    this.clock = clock;
    thread = Threads.daemon("gfm-connect-" + device, this::loop);
  }

  public void start() {
    thread.start();
  }

  @Override
  public @Nullable PointLink link() {
    return link;
  }

  @Override
  public void failed(LinkException error) {
    health.count(error);
    if (error.endsConnection()) {
      link = null;
      LockSupport.unpark(thread);
    }
  }

  private void loop() {
    long backOffNanos = 0;
    while (!closed) {
      long until = clock.nanos() + backOffNanos;
      while (!closed && until - clock.nanos() > 0) {
        clock.pause(until - clock.nanos());
      }
      // A device that accepts connections and then drops them is backed off from too.
      boolean lasted = serve() > LONGEST_BACK_OFF_NANOS / 4;
      backOffNanos =
          lasted
              ? 0
              : Math.min(LONGEST_BACK_OFF_NANOS, Math.max(FIRST_BACK_OFF_NANOS, 2 * backOffNanos));
    }
  }

  /** Holds one connection until it fails, and says for how long it was open. */
  private long serve() {
    try (PointLink opened = opener.open()) {
      long since = clock.nanos();
      health.countConnection();
      link = opened;
      while (link != null && !closed) {
        clock.pause(LONGEST_BACK_OFF_NANOS);
      }
      return clock.nanos() - since;
    } catch (LinkException e) {
      health.count(e);
      return 0;
    }
  }

  @Override
  public void close() {
    closed = true;
    link = null;
    LockSupport.unpark(thread);
    Threads.join(thread, Duration.ofSeconds(1));
  }
}
