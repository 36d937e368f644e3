package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.Point;
import gfm.udp.Field;
import gfm.udp.FieldType;
import gfm.udp.Framing;
import gfm.udp.PacketLayout;
import gfm.udp.UdpDevice;
import gfm.udp.UdpEndpoint;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketProfileTest {
  private static final String URL = "url: 'udp://127.0.0.1:12000?listen=12001'";

  private static UdpDevice.Spec spec(StandFiles file) throws Exception {
    return ((Device.Udp) file.read().requireInverter().link()).spec();
  }

  @ParameterizedTest
  @CsvSource({
    "opal-rt, OPAL_ASYNC_IP, false, 64, 40",
    "rtds-gtnet, RAW, true, 36, 20",
    "typhoon-hil, RAW, false, 72, 40",
    "plecs-rt-box, RAW, false, 36, 20",
    "speedgoat, RAW, false, 36, 20",
    "villas, VILLAS_BINARY, true, 32, 20"
  })
  void theShippedProfilesHaveTheirSimulatorsLayouts(
      String name, Framing framing, boolean bigEndian, int in, int out) throws Exception {
    UdpDevice.Spec spec = spec(new StandFiles().inverter(name, URL));

    assertThat(spec.endpoint()).isEqualTo(new UdpEndpoint("127.0.0.1", 12_000, 12_001));
    assertThat(spec.layout())
        .extracting(
            PacketLayout::framing,
            PacketLayout::bigEndian,
            PacketLayout::inBytes,
            PacketLayout::outBytes)
        .containsExactly(framing, bigEndian, in, out);
    assertThat(spec.resting())
        .containsEntry(Point.FREQUENCY_REF, 50.0)
        .containsEntry(Point.VOLTAGE_REF, 200.0)
        .containsEntry(Point.ENABLE, 0.0);
    assertThat(StandFiles.CONFIG.resolve("profiles/" + name + ".yaml"))
        .content()
        .contains("UNTRIED ON HARDWARE");
  }

  @ParameterizedTest
  @CsvSource({
    "udp://127.0.0.1:12000, expected udp://HOST:PORT?listen=PORT",
    "udp://127.0.0.1?listen=12001, expected udp://HOST:PORT?listen=PORT",
    "udp://127.0.0.1:12000?listen=70000, from 1 to 65535",
    "udp://127.0.0.1:0?listen=12001, from 1 to 65535",
    "udp://localhost:12000?listen=12000, must differ",
    "udp://0.0.0.0:12000?listen=12001, own address",
    "udp://[::]:12000?listen=12001, own address",
    "udp://239.1.2.3:12000?listen=12001, own address"
  })
  void aBadUrlIsExplained(String url, String message) {
    assertThatThrownBy(new StandFiles().inverter("speedgoat", "url: '" + url + "'")::read)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "speedgoat | in, byte: 8 | in, byte: 5 | overlaps va, which takes bytes 4 to 7",
        "speedgoat | va: .packet: in | va: {packet: out | must be in packet: in",
        "speedgoat | byte: 4, type: float32 | byte: 4, type: float32, bit: 1 | a single bit cannot hold",
        "speedgoat | float32, unit: Hz | uint16, scale: 0.0001, unit: Hz | does not fit uint16",
        "speedgoat | uint32, style: counter | uint8 | cannot count to 32767",
        "speedgoat | style: counter | style: constant | Use counter, toggle or control-word",
        "speedgoat | out, byte: 8, type: uint32 | out, byte: 8, type: uint32, true-value: -1 | must fit uint32",
        "speedgoat | byte-order: little | out-bytes: 16 | out-bytes",
        "speedgoat | byte-order: little | device-id: 1 | raw packets have no header",
        "opal-rt | byte-order: little | out-bytes: 44 | a multiple of 8",
        "villas | byte: 28, type: float32 | byte: 28, type: uint16 | every value takes 4 bytes"
      })
  void aBadProfileIsExplained(
      String name, String old, String edit, String message, @TempDir Path directory)
      throws Exception {
    assertThatThrownBy(
            new StandFiles().inverter(StandFiles.profile(directory, name, old, edit), URL)::read)
        .hasMessageContaining(message);
  }

  @Test
  void flagsMayShareAnIntegerAndThePacketMayBePadded(@TempDir Path directory) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "speedgoat",
            "byte: 28, type: uint32",
            "$0, bit: 0",
            "byte: 32, type: uint32",
            "byte: 28, type: uint32, bit: 1",
            "points:",
            "out-bytes: 64\n$0");
    PacketLayout layout = spec(new StandFiles().inverter(profile, URL)).layout();

    assertThat(layout.in()).containsEntry(Point.FAULT, new Field(28, FieldType.UINT32, 1));
    assertThat(layout.outBytes()).isEqualTo(64);
  }

  @Test
  void rawPacketsWithoutACounterGetACaution(@TempDir Path directory) throws Exception {
    String profile = StandFiles.profile(directory, "speedgoat", "  sample-counter.*", "");
    assertThat(new StandFiles().inverter(profile, URL).read().cautions())
        .anyMatch(text -> text.contains("without a sample-counter"));
  }

  @Test
  void aGridMustShowItsEnableAndShouldShowItsReferences(@TempDir Path directory) throws Exception {
    String grid = "grid: {" + URL + ", profile: '%s'}";

    assertThatThrownBy(
            new StandFiles(
                    grid.replace(
                        "%s",
                        StandFiles.profile(directory, "simulator-grid", ", read-back: 24", "")))
                ::read)
        .hasMessageContaining("Add read-back");
    assertThat(
            new StandFiles(
                    grid.replace(
                        "%s",
                        StandFiles.profile(directory, "simulator-grid", ", read-back: 20", "")))
                .read()
                .cautions())
        .anyMatch(text -> text.contains("nothing confirms a command"));
  }
}
