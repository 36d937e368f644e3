package gfm.rig;

import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.simulator.VirtualDevice;
import gfm.simulator.server.PacketServer;
import gfm.simulator.server.PacketSlot;
import gfm.standfile.SimulatedMistake;
import gfm.standfile.Stand;
import gfm.support.Text;
import gfm.udp.Field;
import gfm.udp.PacketLayout;
import gfm.udp.UdpDevice;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lays a profile's points out as the virtual device's packets. */
final class VirtualPackets {
  private static final double GRID_INTERVAL_SECONDS = 0.01;

  private VirtualPackets() {}

  /** The inverter sends at each refresh, or else once a period. */
  static PacketServer serve(
      Stand file,
      UdpDevice.Spec link,
      Profile profile,
      VirtualDevice device,
      SimulatedMistake mistake)
      throws IOException {
    PacketLayout layout = link.layout();
    boolean bigEndian = layout.bigEndian() != (mistake == SimulatedMistake.WORD_ORDER);
    double refreshSeconds = file.simulation().refreshSeconds();
    double inverterSeconds =
        refreshSeconds > 0 ? refreshSeconds : file.settings().sampling().periodSeconds();
    return new PacketServer(
        device,
        new PacketServer.Layout(
            Text.key(layout.framing()),
            bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            layout.sentId(),
            slots(layout.in(), profile, mistake),
            slots(layout.out(), profile, mistake),
            layout.outBytes()),
        new InetSocketAddress(link.endpoint().host(), link.endpoint().port()),
        link.endpoint().listenPort(),
        duration(link.isGrid() ? GRID_INTERVAL_SECONDS : inverterSeconds),
        duration(file.simulation().replyDelaySeconds()));
  }

  private static List<PacketSlot> slots(
      Map<Point, Field> fields, Profile profile, SimulatedMistake mistake) {
    List<PacketSlot> slots = new ArrayList<>();
    fields.forEach(
        (point, field) ->
            slots.add(
                new PacketSlot(
                    VirtualSite.reading(profile, point, mistake),
                    field.offset(),
                    Text.key(field.type()),
                    field.bit())));
    return slots;
  }

  private static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
