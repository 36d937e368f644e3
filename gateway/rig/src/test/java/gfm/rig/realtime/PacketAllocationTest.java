package gfm.rig.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.Cycle;
import gfm.cycle.PacketPacer;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.ring.SharedMemory;
import gfm.realtime.Reconnector;
import gfm.rig.VirtualSite;
import gfm.standfile.Device;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.lang.management.ManagementFactory;
import java.net.DatagramSocket;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

/**
 * The path from the socket through the cycle and back. The cycle's own test covers its other
 * states.
 */
class PacketAllocationTest {
  private static final int CYCLES = 1000;

  @Test
  void aCycleThatAPacketStartsDoesNotAllocate() throws Exception {
    String url;
    try (var first = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        var second = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      url =
          "url: 'udp://127.0.0.1:"
              + first.getLocalPort()
              + "?listen="
              + second.getLocalPort()
              + "'";
    }
    Stand stand =
        new StandFiles("cycle: {period: 1 ms}", "simulation: {refresh: 0.5 ms}")
            .inverter("speedgoat", url)
            .read();
    Device device = stand.requireInverter();
    Clock clock = new SystemClock();
    var health = new LinkHealth();
    PointLink.Opener opener = device.opener(stand, health);
    try (CloseStack opened = new CloseStack()) {
      opened.add(new VirtualSite(stand, clock));
      var connection = opened.add(new Reconnector("inverter", opener, health, clock));
      connection.start();
      SharedMemory shared = SharedMemory.inProcess();
      var initial = new ActiveParameters(stand.parameters(), null);
      var inverter =
          new ProfiledInverter(device.profile(), stand.settings().bases(), connection, clock);
      var cycle =
          new Cycle(
              new Cycle.Setup(stand.settings(), device.profile().capabilities(), initial, 5),
              clock,
              inverter,
              shared);
      var pacer = new PacketPacer(cycle, inverter, clock, stand.settings().periodNanos());
      PacketCounts counts = opener.packetCounts().orElseThrow();
      var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
      int allocating = 0;
      for (int i = 0; i < 2 * CYCLES; i++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        pacer.runNext();
        shared.status().setPackets(counts);
        allocating += i >= CYCLES && threads.getCurrentThreadAllocatedBytes() != before ? 1 : 0;
      }

      assertThat(shared.status().packets(PacketCounts.Kind.GOOD)).isGreaterThan(CYCLES / 2);
      // Compiling a method may allocate once, and so does the report of a silence.
      assertThat(allocating).isLessThan(CYCLES / 50);
    }
  }
}
