package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.Point;
import gfm.modbus.map.Location;
import gfm.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses and types as manuals print them. */
class ManualNumbersTest {
  @TempDir Path directory;

  private Location fault(String top, String keys) throws Exception {
    Path profile =
        Files.writeString(
            directory.resolve("profile.yaml"),
            "version: 1\nsunspec: true\n"
                + top.replace("; ", "\n")
                + "\npoints: {fault: {"
                + keys
                + "}}");
    var link = new StandFiles().inverter(profile.toString(), "").read().requireInverter().link();
    return ((Device.Modbus) link).map().locations().get(Point.FAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      addressing: modicon | address: 30001, type: FLOAT | input 0 float32
      addressing: modicon | address: 40101, type: REAL | holding 100 float32
      addressing: modicon | address: 400101, type: U32 | holding 100 uint32
      addressing: modicon | address: 465536, type: S16, table: holding | holding 65535 int16
      addressing: modicon | address: 3x0011, type: DINT | input 10 int32
      addressing: modicon | address: 10001, type: BOOL | discrete 0 uint16
      addressing: modicon | address: 00017 | coil 16 uint16
      addressing: modicon | address: 17, table: coil | coil 16 uint16
      addressing: modicon | address: 0066h, type: uint16_t, table: input | input 102 uint16
      addressing: modicon | address: 22, type: Word, model: 103 | holding 22 uint16
      addressing: modicon; address-base: 0 | address: 40001, type: INT | holding 0 int16
      addressing: modicon; address-base: 1 | address: 40001, type: LREAL | holding 0 float64
      '' | address: 40101, type: 32-bit unsigned, table: holding | holding 40101 uint32
      '' | address: 0066h, type: Int 64, table: holding | holding 102 int64
      '' | address: 0100, type: INT16U, table: holding | holding 100 uint16
      address-base: 1 | address: 9C41H, type: UDINT, table: input | input 40000 uint32
      """)
  void areRead(String top, String keys, String expected) throws Exception {
    Location at = fault(top, keys);
    assertThat(Text.key(at.table()) + " " + at.address() + " " + Text.key(at.type()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      '' | address: 400101, type: U16, table: holding | holding 100, add `addressing: modicon`
      '' | address: 30001, type: U16 | input 0, add `addressing: modicon`
      '' | address: 66g, type: U16, table: input | must be a whole number
      '' | address: 1, type: integer, table: input | is not one of int16
      '' | address: 1, type: SINT, table: input | is not one of int16
      addressing: modicon | address: 40000, type: U16, table: holding | not a Modicon number
      addressing: modicon | address: 101, type: U16, table: holding | not a Modicon number
      addressing: modicon | address: 30001, type: U16, table: holding | is input 0, but the point is in holding
      addressing: modicon | address: 40001, type: U16, scale-factor: 30002 | is input 1, but the point
      addressing: modicon | address: 465536, type: U32 | out of range
      """)
  void areRefusedWithTheRemedy(String top, String keys, String message) {
    assertThatThrownBy(() -> fault(top, keys)).hasMessageContaining(message);
  }
}
