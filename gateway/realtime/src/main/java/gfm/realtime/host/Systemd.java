package gfm.realtime.host;

import com.sun.jna.LastErrorException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the daemon is ready, and that its cycle goes on. Without systemd it does
 * nothing.
 */
public final class Systemd {
  private static final Logger LOG = LoggerFactory.getLogger(Systemd.class);

  private final String socketPath = Objects.requireNonNullElse(System.getenv("NOTIFY_SOCKET"), "");
  private final Optional<Libc> libc = socketPath.isEmpty() ? Optional.empty() : Libc.load();
  private long fedForNanos;

  public void ready() {
    if (!socketPath.isEmpty() && !send("READY=1")) {
      LOG.warn("systemd could not be told that the daemon is ready.");
    }
  }

  /** Feeds the watchdog, but only if a cycle has completed since the last call. */
  public void feed(long cycleCompletedNanos) {
    if (cycleCompletedNanos != fedForNanos && send("WATCHDOG=1")) {
      fedForNanos = cycleCompletedNanos;
    }
  }

  private boolean send(String message) {
    if (libc.isEmpty()) {
      return false;
    }
    Libc c = libc.get();
    // A sockaddr_un. A leading @ stands for the zero byte of an abstract name.
    byte[] name = socketPath.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
    byte[] address =
        ByteBuffer.allocate(Short.BYTES + name.length)
            .order(ByteOrder.nativeOrder())
            .putShort((short) Libc.AF_UNIX)
            .put(name)
            .array();
    byte[] bytes = message.getBytes(StandardCharsets.US_ASCII);
    int socket = -1;
    try {
      socket = c.socket(Libc.AF_UNIX, Libc.SOCK_DGRAM, 0);
      return c.sendto(socket, bytes, bytes.length, Libc.MSG_DONTWAIT, address, address.length) > 0;
    } catch (LastErrorException e) {
      return false;
    } finally {
      c.close(socket);
    }
  }
}
