package gfm.udp;

import gfm.cycle.device.LinkException;
import gfm.support.CloseStack;
import gfm.support.Text;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/**
 * A socket on the one local address that reaches the peer. One thread may receive while another
 * sends.
 */
final class UdpSocket implements AutoCloseable {
  private static final int RECEIVE_BUFFER_BYTES = 256 * 1024;
  private static final long MILLISECOND_NANOS = 1_000_000;

  final InetSocketAddress peer;
  final InetSocketAddress local;

  private final CloseStack opened = new CloseStack();
  private final DatagramChannel channel;
  private final Selector selector;

  UdpSocket(UdpEndpoint endpoint) throws LinkException {
    peer = new InetSocketAddress(endpoint.host(), endpoint.port());
    if (peer.isUnresolved()) {
      throw broken("the host " + endpoint.host() + " is not known");
    }
    if (peer.getAddress().isAnyLocalAddress() || peer.getAddress().isMulticastAddress()) {
      throw broken(endpoint.host() + " is not the address of one host");
    }
    var family =
        peer.getAddress() instanceof Inet4Address
            ? StandardProtocolFamily.INET
            : StandardProtocolFamily.INET6;
    // Connecting sends nothing. It makes the system choose the route.
    try (DatagramChannel route = DatagramChannel.open(family).connect(peer)) {
      local =
          new InetSocketAddress(
              ((InetSocketAddress) route.getLocalAddress()).getAddress(), endpoint.listenPort());
    } catch (IOException e) {
      throw broken("there is no route to " + endpoint.host() + ": " + Text.reason(e));
    }
    try {
      // It stays unconnected: a simulator may send from any port, and other hosts are counted.
      channel = opened.add(DatagramChannel.open(family));
      channel
          .setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
          .bind(local)
          .configureBlocking(false);
      selector = opened.add(Selector.open());
      channel.register(selector, SelectionKey.OP_READ);
    } catch (IOException e) {
      opened.close();
      throw broken("cannot listen on " + name(local) + ": " + Text.reason(e));
    }
  }

  static String name(InetSocketAddress address) {
    return address.getAddress().getHostAddress() + " port " + address.getPort();
  }

  /**
   * Waits for a datagram, and returns false if none came. The time is rounded up to a millisecond.
   */
  boolean await(long nanos) throws LinkException {
    try {
      // With an action, the selector keeps no set of keys, which would allocate.
      return selector.select(key -> {}, (nanos - 1) / MILLISECOND_NANOS + 1) > 0;
    } catch (IOException | ClosedSelectorException e) {
      throw broken(Text.reason(e));
    }
  }

  /** Fills the buffer with a waiting datagram, and returns its sender; null if none is waiting. */
  @Nullable InetAddress receive(ByteBuffer into) throws LinkException {
    try {
      return channel.receive(into.clear()) instanceof InetSocketAddress from
          ? from.getAddress()
          : null;
    } catch (IOException e) {
      throw broken(Text.reason(e));
    }
  }

  void send(ByteBuffer packet) throws LinkException {
    try {
      if (channel.send(packet.clear(), peer) == 0) {
        throw new LinkException(LinkException.Kind.REFUSED, "the network takes no more packets");
      }
    } catch (IOException e) {
      throw broken("cannot send to " + name(peer) + ": " + Text.reason(e));
    }
  }

  private static LinkException broken(String message) {
    return new LinkException(LinkException.Kind.BROKEN, message);
  }

  @Override
  public void close() {
    opened.close();
  }
}
