package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.modbus.map.Location;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A point's mark for "not available". */
class NoValueTest {
  @TempDir Path directory;

  private Device modbus(String point, String keys) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter-powers",
            "(?m)^  " + point + ": .*$",
            "  " + point + ": {table: holding, address: 50, " + keys + "}");
    return new StandFiles().inverter(profile, "").read().requireInverter();
  }

  private Profile opcUa(String keys) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter-opcua",
            ", bit: \\d",
            "",
            "(fault: .*s=)",
            "$1Other",
            "(?m)^(  (va|running|fault): \\{)",
            "$1" + keys + ", ");
    return new StandFiles()
        .inverter(profile, "url: 'opc.tcp://127.0.0.1'")
        .read()
        .requireInverter()
        .profile();
  }

  @ParameterizedTest
  @CsvSource({
    "int16, 0x8000, 8000, 0",
    "S16, 32768, 8000, 0",
    "int16, -32768, 8000, 0",
    "uint16, -1, FFFF, 0",
    "uint16, FFFFh, FFFF, 0",
    "int32, 0x80000000, 8000, 0",
    "'int32, word-order: CDAB', 0x80000000, 0, 8000",
    "float32, -9999.9, C61C, 3F9A",
    "float32, 0x7F7FFFFF, 7F7F, FFFF",
    "'int16, scale-factor: 60', 0x8000, 8000, 0"
  })
  void onlyTheMarkReadsAsMissing(String type, String mark, String first, String second)
      throws Exception {
    Device device = modbus("p", "unit: W, type: " + type + ", no-value: " + mark);
    Location at = ((Device.Modbus) device.link()).map().locations().get(Point.P);
    int[] words = {Integer.parseInt(first, 16), Integer.parseInt(second, 16)};
    assertThat(at.decode(words, 0)).isNaN();
    words[0] ^= 1;
    assertThat(at.decode(words, 0)).isFinite();
  }

  @Test
  void onOtherLinksAMissingStatusKeepsTheConverterOff() throws Exception {
    Profile profile = opcUa("no-value: -9999.9");
    assertThat(profile.scaling(Point.VA).value(-9999.9f)).isNaN();
    assertThat(profile.scaling(Point.VA).value(-9999)).isEqualTo(-9999);
    assertThat(profile.scaling(Point.RUNNING).isSet(-9999.9)).isFalse();
    assertThat(profile.scaling(Point.FAULT).isSet(-9999.9)).isTrue();
  }

  @Test
  void aMarkThatCouldNeverMatchIsRefused() {
    assertThatThrownBy(() -> modbus("p", "unit: W, type: int16, no-value: 0x80000000"))
        .hasMessageContaining("does not fit int16");
    assertThatThrownBy(() -> modbus("p", "unit: W, type: int16, no-value: -3276.8"))
        .hasMessageContaining("before any scale");
    assertThatThrownBy(() -> modbus("enable", "type: uint16, no-value: 9"))
        .hasMessageContaining("only a measurement or a status");
    assertThatThrownBy(() -> opcUa("no-value: 0x8000")).hasMessageContaining("Write it in decimal");
  }
}
