package gfm.modbus;

import static gfm.modbus.ScriptedDevice.read;
import static gfm.modbus.ScriptedDevice.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.RegisterMap;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Devices that are busy, or that lack a function. */
class ExceptionRepliesTest {
  private static final int TIMEOUT_MILLIS = 1000;

  private static RegisterMap map(int writeFunction) {
    return new RegisterMap(
        Map.of(Point.P, word(0), Point.Q, word(2), Point.ENABLE, word(9)),
        false,
        125,
        8,
        writeFunction,
        Duration.ZERO,
        Duration.ZERO);
  }

  @ParameterizedTest
  @CsvSource({"5, false", "6, false", "10, false", "11, false", "6, true"})
  void aBusyDeviceIsAskedAgainAndKeepsItsOneExchange(int code, boolean rtu) throws Exception {
    try (var device = new ScriptedDevice(rtu).holding(0, 10, 11, 12)) {
      device.exceptions =
          (number, function, address) -> number <= 2 || number % 3 == 1 && number > 3 ? code : 0;
      try (PointLink link = device.opener(map(23), TIMEOUT_MILLIS).open()) {
        link.writeOne(Point.ENABLE, 0);
        for (int i = 0; i < 3; i++) {
          link.write(new double[Point.ALL.size()], true);
          assertThat(read(link, Point.Q)).isEqualTo(12);
        }
      }
      assertThat(device.requests)
          .containsExactly(
              "03 0000 0003",
              "03 0000 0003",
              "03 0000 0003",
              "10 0009 0001 0000",
              "10 0009 0001 0000",
              "17 0000 0003 0000",
              "17 0000 0003 0000",
              "17 0000 0003 0000",
              "17 0000 0003 0000");
      assertThat(device.health.busyReplies()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @CsvSource({"6, false, 1", "6, true, 2", "4, false, 1"})
  void aDeviceThatIsNotReadyGetsItsDisableAndIsSurveyedLater(int code, boolean hole, int reads)
      throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 10, 11, 12)) {
      device.registers.remove(hole ? 1 : -1);
      device.exceptions = (number, function, address) -> function == 3 ? code : 0;
      ModbusDevice opener = device.opener(map(16), TIMEOUT_MILLIS);
      try (PointLink link = opener.open()) {
        link.writeOne(Point.ENABLE, 0);
        assertThat(device.requests).last().isEqualTo("10 0009 0001 0000");
        assertThatThrownBy(() -> read(link, Point.Q))
            .hasMessageContaining(code == 6 ? "exception 6 (busy)" : "device failure");
        device.exceptions = (number, function, address) -> 0;
        if (hole || code == 4) {
          assertThatThrownBy(() -> read(link, Point.Q))
              .isInstanceOfSatisfying(
                  LinkException.class, e -> assertThat(e.endsConnection()).isTrue());
        } else {
          assertThat(read(link, Point.Q)).isEqualTo(12);
        }
      }
      try (PointLink link = opener.open()) {
        device.requests.clear();
        assertThat(read(link, Point.Q)).isEqualTo(12);
        assertThat(device.requests).hasSize(reads);
      }
    }
  }

  @Test
  void oneRefusalWhileStartingIsNoHole() throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 10, 11, 12)) {
      device.exceptions = (number, function, address) -> number == 1 ? 2 : 0;
      try (PointLink link = device.opener(map(16), TIMEOUT_MILLIS).open()) {
        device.requests.clear();
        assertThat(read(link, Point.Q)).isEqualTo(12);
        assertThat(device.requests).containsExactly("03 0000 0003");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 6", "6, 16", "23, 16"})
  void aRefusedWriteFunctionNamesAnother(int refused, int suggested) throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 10, 11, 12);
        PointLink link = device.opener(map(refused), TIMEOUT_MILLIS).open()) {
      device.exceptions = (number, function, address) -> function == refused ? 1 : 0;
      assertThatThrownBy(
              () -> {
                link.write(new double[Point.ALL.size()], true);
                read(link, Point.P);
              })
          .hasMessageContainingAll(
              "exception 1 (illegal function)", "`write-function: " + suggested + "`");
    }
  }
}
