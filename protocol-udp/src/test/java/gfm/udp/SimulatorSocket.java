package gfm.udp;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;

/** The simulator's end of a link on loopback. It sends and shows packets as hexadecimal text. */
final class SimulatorSocket implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  final DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
  final UdpEndpoint endpoint;

  SimulatorSocket() throws IOException {
    socket.setSoTimeout(20_000);
    try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
      endpoint =
          new UdpEndpoint(LOOPBACK.getHostAddress(), socket.getLocalPort(), free.getLocalPort());
    }
  }

  static String plain(String hex) {
    return hex.replaceAll("[ |]", "");
  }

  DatagramPacket packet(String hex) {
    byte[] bytes = HexFormat.of().parseHex(plain(hex));
    return new DatagramPacket(bytes, bytes.length, LOOPBACK, endpoint.listenPort());
  }

  void send(String... packets) throws IOException {
    for (String hex : packets) {
      socket.send(packet(hex));
    }
  }

  String receive() throws IOException {
    var packet = new DatagramPacket(new byte[2048], 2048);
    socket.receive(packet);
    return HexFormat.of().withUpperCase().formatHex(packet.getData(), 0, packet.getLength());
  }

  @Override
  public void close() {
    socket.close();
  }
}
