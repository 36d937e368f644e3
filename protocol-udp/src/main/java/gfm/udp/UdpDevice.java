package gfm.udp;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Opens the socket for a simulator's inverter or grid. */
public final class UdpDevice implements PointLink.Opener {
  /**
   * The device and its packets.
   *
   * @param resting the raw value of each written point until it is first written: rated references,
   *     and every command off
   */
  public record Spec(
      UdpEndpoint endpoint, PacketLayout layout, Map<Point, Double> resting, boolean isGrid) {}

  private final Spec spec;
  private final Duration timeout;
  private final LinkHealth health;
  private final PacketCounts counts = new PacketCounts();

  /** A device that counts as silent after this time without a good packet. */
  public UdpDevice(Spec spec, Duration timeout, LinkHealth health) {
    this.health = health;
    this.spec = spec;
    this.timeout = timeout;
  }

  @Override
  public PointLink open() throws LinkException {
    var socket = new UdpSocket(spec.endpoint());
    try {
      var receiver = new PacketReceiver(socket, spec.layout(), counts, health);
      var sender = new PacketSender(socket, spec.layout(), spec.resting());
      return spec.isGrid()
          ? UdpGridLink.start(socket, receiver, sender, spec, timeout)
          : new UdpInverterLink(socket, receiver, sender, spec, timeout);
    } catch (LinkException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public Optional<PacketCounts> packetCounts() {
    return Optional.of(counts);
  }
}
