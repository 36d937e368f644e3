package gfm.modbus.transport;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;

/** A socket with a deadline. A plain read timeout would restart with every byte received. */
public final class SocketWire extends Socket implements DeadlineStream {
  private static final int CONNECT_MILLIS = 2000;

  private long deadlineNanos;
  private int readTimeoutMillis;

  public static SocketWire open(Endpoint.Tcp endpoint) throws IOException {
    SocketWire wire = new SocketWire();
    try {
      wire.setTcpNoDelay(true);
      wire.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), CONNECT_MILLIS);
      return wire;
    } catch (IOException e) {
      wire.close();
      throw e;
    }
  }

  @Override
  public void setDeadline(long nanos) {
    deadlineNanos = nanos;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new FilterInputStream(super.getInputStream()) {
      @Override
      public int read() throws IOException {
        updateReadTimeout();
        return in.read();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        updateReadTimeout();
        return in.read(buffer, offset, length);
      }
    };
  }

  /**
   * Sets the read timeout to the time left, and to at least 1 ms. Zero would mean no timeout, and
   * the 1 ms lets us read a reply that arrived while this thread was stalled.
   */
  private void updateReadTimeout() throws SocketException {
    int millis = (int) Math.max(1, (deadlineNanos - System.nanoTime() + 999_999) / 1_000_000);
    if (millis != readTimeoutMillis) { // setSoTimeout allocates, so call it only on a change.
      setSoTimeout(millis);
      readTimeoutMillis = millis;
    }
  }
}
