package gfm.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.RegisterMap;
import gfm.support.Text;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SunSpec devices that offer only a part of the standard, or get it wrong. */
class IncompleteSunSpecTest {
  private static final RegisterMap MAP =
      new RegisterMap(Map.of(), true, 125, 8, 16, Duration.ZERO, Duration.ZERO);
  private static final String ALL = "400 -1200 300 50.01";

  /** Model 1 with a length of 4, and model 103 at base + 8. */
  private static ScriptedDevice inverter(boolean rtu, int base) throws Exception {
    return new ScriptedDevice(rtu)
        .holding(base, new int[62])
        .holding(base, 0x5375, 0x6E53, 1, 4, 0, 0, 0, 0x8000, 103, 50)
        .holding(
            base + 15, 0x0FA0, 0x0FA0, 0x0FA0, 0x0906, 0x0906, 0x0906, 0xFFFF, 0xFF88, 1, 0x1389,
            0xFFFE, 0, 0, 0x012C, 0)
        .holding(base + 60, 0xFFFF);
  }

  /** V, p, q and the frequency. */
  private static String measure(ScriptedDevice device) throws LinkException {
    try (PointLink link = device.opener(MAP, 400).open()) {
      double[] raw = new double[Point.ALL.size()];
      link.read(raw);
      return Stream.of(Point.V_RMS, Point.P, Point.Q, Point.FREQUENCY)
          .map(point -> Text.number(raw[point.ordinal()], 4))
          .collect(Collectors.joining(" "));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "40028, 8000, 400 -1200 NaN 50.01, q is not implemented in model 103",
    "40029, 8000, 400 -1200 NaN 50.01, q is not implemented",
    "40028, refused, 400 -1200 NaN 50.01, q is not implemented",
    "40021, 8000, NaN -1200 300 50.01, v-rms is not implemented",
    "40009, 0011, 400 -1200 NaN 50.01, q is not implemented",
    "40009, FFF0, 400 -1200 300 50.01, breaks off",
    "40060, refused, 400 -1200 300 50.01, breaks off at 40060",
    "40060, 1234, 400 -1200 300 50.01, breaks off",
    "40003, 0003, 400 -1200 300 50.01, Model 103 was found at 40008",
    "40003, 0006, 400 -1200 300 50.01, Model 103 was found at 40008"
  })
  void whatIsOfferedIsReadAndWhatIsNotIsNamed(
      int address, String word, String values, String remark) throws Exception {
    try (var device = inverter(false, 40_000)) {
      device.registers.compute(
          address, (at, old) -> word.equals("refused") ? null : Integer.valueOf(word, 16));
      assertThat(measure(device)).isEqualTo(values);
      assertThat(device.health.remarks().toString()).contains(remark);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 0, false", "true, 50000, false", "false, 50000, true"})
  void aDeviceMayIgnoreOtherBasesOrHangUp(boolean rtu, int base, boolean hangsUp) throws Exception {
    try (var device = inverter(rtu, base)) {
      device.delivery =
          (number, reply, out) -> {
            if (reply[rtu ? 1 : 7] > 0) {
              out.write(reply);
            } else if (hangsUp) {
              out.close();
            }
          };
      assertThat(measure(device)).isEqualTo(ALL);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 11})
  void aBusyReplyDoesNotEndTheChain(int code) throws Exception {
    try (var device = inverter(false, 40_000)) {
      device.exceptions = (number, function, address) -> number % 3 == 1 ? code : 0;
      assertThat(measure(device)).isEqualTo(ALL);
      assertThat(device.health.remarks()).isEmpty();
      device.exceptions = (number, function, address) -> address > 40_003 ? code : 0;
      assertThatThrownBy(() -> measure(device)).hasMessageContaining("exception " + code);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, FFFF, 08FC, 230",
    "0, 0000, 08FC, 230",
    "0, 08FC, FFFF, 230",
    "1, 08FC, 047E, 230",
    "1, FFFF, 047E, 230",
    "2, FFFF, 08FC, 398.4",
    "2, 0FA0, 08FC, 400"
  })
  void model701FollowsItsWiring(int acType, String lineVolts, String phaseVolts, String volts)
      throws Exception {
    try (var device = new ScriptedDevice(false).holding(40_000, new int[158])) {
      device
          .holding(40_000, 0x5375, 0x6E53, 701, 153, acType)
          .holding(40_017, Integer.parseInt(lineVolts, 16), Integer.parseInt(phaseVolts, 16), 0, 50)
          .holding(40_116, 0xFFFF)
          .holding(40_157, 0xFFFF);
      assertThat(measure(device)).isEqualTo(volts + " 0 0 50");
    }
  }

  @Test
  void theUnusedPhasesOfASinglePhaseModelAreLeftOut() throws Exception {
    try (var device = inverter(false, 0).holding(8, 101).holding(15, 0, 0, 0, 0x08FC, 0, 0)) {
      assertThat(measure(device)).startsWith("230 ");
    }
  }
}
