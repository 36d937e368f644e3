package gfm.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
  @ParameterizedTest
  @CsvSource({
    "FLOAT32, ABCD, 230.5, 4366 8000",
    "FLOAT32, CDAB, 230.5, 8000 4366",
    "FLOAT32, BADC, 230.5, 6643 0080",
    "FLOAT32, DCBA, 230.5, 0080 6643",
    "INT16, ABCD, -2, fffe",
    "UINT16, ABCD, 65534, fffe",
    "UINT16, BADC, 258, 0201",
    "INT32, ABCD, -100000, fffe 7960",
    "UINT32, CDAB, 5000000, 4b40 004c",
    "UINT32, ABCD, 4294967295, ffff ffff",
    "INT64, ABCD, -4294967296, ffff ffff 0000 0000",
    "UINT64, CDAB, 1.3835058055282164E19, 0000 0000 0000 c000",
    "FLOAT64, ABCD, 230.5, 406c d000 0000 0000",
    "FLOAT64, DCBA, 230.5, 0000 0000 00d0 6c40"
  })
  void everyTypeAndOrderBothWays(DataType type, WordOrder order, double value, String wire) {
    int[] words =
        Arrays.stream(wire.split(" ")).mapToInt(word -> Integer.parseInt(word, 16)).toArray();
    Location at = Location.of(Table.HOLDING, 0, type, order);
    assertThat(at.decode(words, 0)).isEqualTo(value);
    int[] encoded = new int[words.length];
    at.encode(value, encoded, 0);
    assertThat(encoded).containsExactly(words);
  }

  @Test
  void whatWouldWrapDoesNotFit() {
    assertThat(DoubleStream.of(66_000, 65_535.5, -1, Double.NaN).anyMatch(DataType.UINT16::holds))
        .isFalse();
    assertThat(DoubleStream.of(0, -0.4, 65_535.4).allMatch(DataType.UINT16::holds)).isTrue();
    assertThat(DataType.FLOAT32.holds(1e39) || DataType.INT64.holds(0x1p63)).isFalse();
  }
}
