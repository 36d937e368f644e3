package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.probe.ProbeReport;
import gfm.rig.VirtualSite;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The probe, against the virtual stand's packets. */
class PacketProbeTest {
  private final Clock clock = new SystemClock();

  private ProbeReport probe(Path directory, String served, String probed, String mistake)
      throws Exception {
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
    var file = new StandFiles("simulation: {mistake: " + mistake + "}");
    try (CloseStack opened = new CloseStack()) {
      opened.add(new VirtualSite(file.inverter(served, url).read(), clock));
      return Probes.direct(StandReader.read(file.inverter(probed, url).write(directory)), clock)
          .orElseThrow()
          .get(0);
    }
  }

  @Test
  void aGoodLinkShowsItsPace(@TempDir Path directory) throws Exception {
    ProbeReport report = probe(directory, "villas", "villas", "none");

    assertThat(report.mistakes()).isEmpty();
    assertThat(report.shortestPeriodSeconds()).isBetween(0.0039, 0.02);
    assertThat(report.notes()).anyMatch(note -> note.startsWith("Packets: "));
  }

  @Test
  void theWrongByteOrderIsNamed(@TempDir Path directory) throws Exception {
    assertThat(probe(directory, "rtds-gtnet", "rtds-gtnet", "word-order").mistakes())
        .singleElement()
        .asString()
        .contains("byte-order: little");
  }

  @Test
  void aHeaderThatTheProfileLacksIsNamed(@TempDir Path directory) throws Exception {
    String raw = StandFiles.profile(directory, "opal-rt", "framing: .*", "", "device-id: .*", "");
    ProbeReport report = probe(directory, "opal-rt", raw, "none");

    assertThat(report.mistakes()).isNotEmpty();
    assertThat(report.notes()).anyMatch(note -> note.contains("Try framing: opal-async-ip"));
  }

  @Test
  void aFloatThatTheProfileTakesForAnIntegerIsNamed(@TempDir Path directory) throws Exception {
    String wrong = StandFiles.profile(directory, "rtds-gtnet", "(vb: .*)float32", "$1int32");
    assertThat(probe(directory, "rtds-gtnet", wrong, "none").mistakes())
        .singleElement()
        .asString()
        .contains("vb", "type: float32");
  }
}
