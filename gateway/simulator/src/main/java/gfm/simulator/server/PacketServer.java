package gfm.simulator.server;

import gfm.simulator.Channel;
import gfm.simulator.VirtualDevice;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * Serves a virtual device as a real-time simulator would: it sends at its own pace, and never
 * replies.
 */
public final class PacketServer implements Closeable {
  private static final String VILLAS = "villas-binary";
  private static final String OPAL = "opal-async-ip";

  /**
   * The packets, named as the device sees them.
   *
   * @param framing {@code raw}, {@code villas-binary} or {@code opal-async-ip}
   * @param receivedBytes the length of the values that it expects. It drops packets of other sizes
   */
  public record Layout(
      String framing,
      ByteOrder order,
      int id,
      List<PacketSlot> sent,
      List<PacketSlot> received,
      int receivedBytes) {
    int headerBytes() {
      return framing.equals(VILLAS) ? 16 : framing.equals(OPAL) ? 8 : 0;
    }
  }

  private record Held(long dueNanos, DatagramPacket packet) {}

  private final VirtualDevice device;
  private final Layout layout;
  private final DatagramSocket socket;
  private final InetSocketAddress gateway;
  private long sequence;

  /**
   * Starts to send to a gateway on this machine.
   *
   * @param delay how long each packet is held back after its sample
   */
  public PacketServer(
      VirtualDevice device,
      Layout layout,
      InetSocketAddress own,
      int gatewayPort,
      Duration interval,
      Duration delay)
      throws IOException {
    this.device = device;
    this.layout = layout;
    if (own.isUnresolved()) {
      throw new IOException("the host is not known");
    }
    socket = new DatagramSocket(own);
    try (DatagramSocket route = new DatagramSocket()) {
      route.connect(own);
      gateway = new InetSocketAddress(route.getLocalAddress(), gatewayPort);
    }
    start("virtual-packets-out", () -> sendUntilClosed(interval.toNanos(), delay.toNanos()));
    start("virtual-packets-in", this::receiveUntilClosed);
  }

  private static void start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  private void sendUntilClosed(long intervalNanos, long delayNanos) {
    Deque<Held> held = new ArrayDeque<>();
    long dueNanos = System.nanoTime();
    while (!socket.isClosed()) {
      long nanos = System.nanoTime();
      if (nanos - dueNanos >= 0) {
        // After a stall it skips the samples that it missed.
        dueNanos += ((nanos - dueNanos) / intervalNanos + 1) * intervalNanos;
        held.add(new Held(nanos + delayNanos, measure()));
      }
      while (!held.isEmpty() && nanos - held.getFirst().dueNanos() >= 0) {
        send(held.removeFirst().packet());
      }
      long nextNanos = held.isEmpty() ? dueNanos : Math.min(dueNanos, held.getFirst().dueNanos());
      LockSupport.parkNanos(nextNanos - System.nanoTime());
    }
  }

  private DatagramPacket measure() {
    double[] sample = device.sample();
    sample[Channel.SAMPLE_COUNTER.ordinal()] = (double) ++sequence;
    int size = layout.framing().equals(VILLAS) ? 4 : layout.framing().equals(OPAL) ? 8 : 1;
    int end = layout.sent().stream().mapToInt(slot -> slot.offset() + slot.bytes()).max().orElse(0);
    int length = (end + size - 1) / size * size;
    ByteBuffer packet = ByteBuffer.allocate(layout.headerBytes() + length).order(layout.order());
    if (layout.framing().equals(VILLAS)) {
      Instant now = Instant.now();
      packet.put((byte) 0x20).put((byte) layout.id()).putShort((short) (length / size));
      packet.putInt((int) sequence).putInt((int) now.getEpochSecond()).putInt(now.getNano());
    } else if (layout.framing().equals(OPAL)) {
      packet.putShort((short) layout.id()).putInt((int) sequence).putShort((short) length);
    }
    ByteBuffer values = packet.slice().order(layout.order());
    layout.sent().forEach(slot -> slot.put(values, sample));
    return new DatagramPacket(packet.array(), packet.capacity(), gateway);
  }

  private void send(DatagramPacket packet) {
    try {
      if (device.isReachable()) {
        socket.send(packet);
      }
    } catch (IOException e) {
      // The packet is lost, as it may be on any network.
    }
  }

  private void receiveUntilClosed() {
    int expected = layout.headerBytes() + layout.receivedBytes();
    byte[] bytes = new byte[expected + 1];
    ByteBuffer values =
        ByteBuffer.wrap(bytes).position(layout.headerBytes()).slice().order(layout.order());
    try {
      while (true) {
        var packet = new DatagramPacket(bytes, bytes.length);
        socket.receive(packet);
        if (packet.getLength() == expected && packet.getAddress().equals(gateway.getAddress())) {
          apply(values);
        }
      }
    } catch (IOException closed) {
      socket.close();
    }
  }

  private void apply(ByteBuffer values) {
    Map<Channel, Double> written = new EnumMap<>(Channel.class);
    layout.received().forEach(slot -> written.put(slot.reading().channel(), slot.get(values)));
    if (device.isReachable() && written.values().stream().allMatch(Double::isFinite)) {
      device.apply(written);
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
