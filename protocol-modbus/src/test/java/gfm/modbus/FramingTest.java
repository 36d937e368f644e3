package gfm.modbus;

import static gfm.modbus.ScriptedDevice.read;
import static gfm.modbus.ScriptedDevice.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.transport.Endpoint;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that bend the rules. The first request of each device is the survey's. */
class FramingTest {
  private static final RegisterMap ONE_WORD =
      RegisterMap.of(Map.of(Point.P, word(0), Point.ENABLE, word(9)));

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  /** Answers with the request's transaction id, and then these bytes. */
  private static ScriptedDevice.Delivery afterId(String hex) {
    return (number, reply, out) -> out.write(bytes(HexFormat.of().formatHex(reply, 0, 2) + hex));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0002 01 83 02",
        "0004 01 83 02",
        "0004 01 83 02 00",
        "0006 01 83 02",
        "0000 01 83 02"
      })
  void anExceptionWithTheWrongLengthIsStillNamed(String frame) throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 7);
        PointLink link = device.opener(ONE_WORD, 5000).open()) {
      device.delivery = afterId("0000" + frame);
      assertThatThrownBy(() -> read(link, Point.P))
          .hasMessageContaining("exception 2 (illegal address)");
      device.delivery = afterId("0000 0005 01 03 02 1234");
      assertThat(read(link, Point.P)).isEqualTo(0x1234);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0004, ''",
    "0006, ''",
    "000b, ''",
    "0500, ''",
    "0000, ''",
    "0007, b533",
    "0008, 000000"
  })
  void valuesAreReadWhateverTheLengthFieldSays(String length, String padding) throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 7)) {
      device.delivery = afterId("0000" + length + "01 03 02 1234" + padding);
      try (PointLink link = device.opener(ONE_WORD, 5000).open()) {
        assertThat(read(link, Point.P)).isEqualTo(0x1234);
        device.delivery = afterId("0000" + length + "01 10 0009 0001");
        link.writeOne(Point.ENABLE, 0);
        link.writeOne(Point.ENABLE, 0);
      }
      assertThat(device.health.remarks()).singleElement().asString().contains("length field");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0000 0003 01 03 00, lower max-block",
    "0000 0007 01 03 04 12345678, 'byte count is 4, not 2'",
    "0000 0005 01 03 02 12, stopped after 10 bytes",
    "02 1234 b533, modbus-rtu-tcp://"
  })
  void aFrameThatCannotBeReadSaysWhy(String frame, String why) throws Exception {
    try (var device = new ScriptedDevice(false).holding(0, 7);
        PointLink link = device.opener(ONE_WORD, 500).open()) {
      device.delivery = afterId(frame);
      assertThatThrownBy(() -> read(link, Point.P)).hasMessageContaining(why);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, ''", "false, 00", "false, 00ff00", "true, 00"})
  void anEchoAndIdleBytesAreSkipped(boolean echo, String idle) throws Exception {
    var map = new RegisterMap(ONE_WORD.locations(), false, 125, 8, 6, Duration.ZERO, Duration.ZERO);
    String readEcho = echo ? "01 03 0000 0001 840a" : "";
    String write = "01 06 0009 0000 59c8";
    String writeEcho = echo ? write : "";
    try (var device = new ScriptedDevice(true).holding(0, 7)) {
      device.delivery =
          (number, reply, out) -> out.write(bytes(readEcho + idle + "01 03 02 1234 b533" + idle));
      try (PointLink link = device.opener(map, 1000).open()) {
        assertThat(read(link, Point.P)).isEqualTo(0x1234);
        device.delivery = (number, reply, out) -> out.write(bytes(writeEcho + idle + write));
        link.writeOne(Point.ENABLE, 0);
        // The echo of function 6 is just what the device would send to confirm it.
        device.delivery =
            (number, reply, out) -> out.write(bytes(writeEcho + idle + "01 86 02 c3a1"));
        assertThatThrownBy(() -> link.writeOne(Point.ENABLE, 0))
            .hasMessageContaining("illegal address");
      }
      assertThat(device.health.strayReplies()).isZero();
      assertThat(device.health.remarks().toString()).contains(echo ? "echoes" : "bias");
    }
  }

  /** The first seven bytes of this request are also a valid reply, with the value 0xB000. */
  @ParameterizedTest
  @CsvSource({"04 03 02b0 0001 8400, 7", "'', 45056"})
  void anEchoThatStartsLikeAReplyIsNotTakenForOne(String echo, int value) throws Exception {
    try (var device = new ScriptedDevice(true).holding(0x2B0, value)) {
      device.delivery =
          (number, reply, out) -> out.write(bytes(echo + HexFormat.of().formatHex(reply)));
      var opener =
          new ModbusDevice(
              new Endpoint.Tcp("127.0.0.1", device.port(), true),
              4,
              Duration.ofMillis(500),
              RegisterMap.of(Map.of(Point.P, word(0x2B0))),
              device.health);
      try (PointLink link = opener.open()) {
        assertThat(read(link, Point.P)).isEqualTo(value);
      }
    }
  }

  @Test
  void anEchoAloneIsNamed() throws Exception {
    try (var device = new ScriptedDevice(true)) {
      device.delivery = (number, reply, out) -> out.write(bytes("01 03 0000 0001 840a"));
      assertThatThrownBy(() -> device.opener(ONE_WORD, 500).open())
          .hasMessageContaining("Only the adapter's echo");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"01 03 02 1234 b533", "01 83 02 c0f1", ""})
  void aLateReplyDownTheNextConnectionIsDropped(String late) throws Exception {
    try (var device = new ScriptedDevice(true).holding(0, 7, 8)) {
      ModbusDevice opener = device.opener(ONE_WORD, 500);
      device.delivery =
          (number, reply, out) -> {
            out.write(bytes(number == 3 ? late : ""));
            out.write(reply, 0, number == 2 ? 0 : reply.length);
          };
      try (PointLink link = opener.open()) {
        assertThatThrownBy(() -> read(link, Point.P)).hasMessageContaining("did not answer");
      }
      try (PointLink link = opener.open()) {
        assertThat(read(link, Point.P)).isEqualTo(7);
        device.requests.clear();
        assertThat(read(link, Point.P)).isEqualTo(7);
        assertThat(device.requests).containsExactly("03 0000 0001");
      }
    }
  }

  @Test
  void aLateConfirmationDoesNotConfirmTheDisableWhichStillGoesFirst() throws Exception {
    try (var device = new ScriptedDevice(true).holding(0, 7, 8)) {
      ModbusDevice opener = device.opener(ONE_WORD, 500);
      device.exceptions = (number, function, address) -> number > 2 && function == 16 ? 4 : 0;
      device.delivery =
          (number, reply, out) -> {
            out.write(bytes(number == 3 ? "01 10 0009 0001 d1cb" : ""));
            out.write(reply, 0, number == 2 ? 0 : reply.length);
          };
      try (PointLink link = opener.open()) {
        assertThatThrownBy(() -> link.writeOne(Point.ENABLE, 1))
            .hasMessageContaining("did not answer");
      }
      device.requests.clear();
      try (PointLink link = opener.open()) {
        assertThatThrownBy(() -> link.writeOne(Point.ENABLE, 0))
            .hasMessageContaining("device failure");
        assertThat(device.requests).first().isEqualTo("10 0009 0001 0000");
      }
    }
  }

  /** Each reply holds the number of its request, and may be lost or wait for later requests. */
  @Test
  void whateverIsLateOrLostAReadReturnsItsOwnReply() throws Exception {
    var random = new SplittableRandom(19);
    Deque<byte[]> waiting = new ArrayDeque<>();
    try (var device = new ScriptedDevice(true).holding(0, new int[8])) {
      device.exceptions =
          (number, function, address) -> {
            device.holding(0, number);
            return 0;
          };
      ModbusDevice opener = device.opener(ONE_WORD, 15);
      device.delivery =
          (number, reply, out) -> {
            synchronized (waiting) {
              if (random.nextInt(12) > 0) {
                waiting.add(reply);
              }
              while (!waiting.isEmpty() && random.nextInt(6) > 0) {
                out.write(waiting.remove());
              }
            }
          };
      int good = 0;
      int failed = 0;
      for (int i = 0; i < 2000 && (good < 100 || failed < 50); i++) {
        try (PointLink link = opener.open()) {
          for (; ; good++) {
            int before = device.requests.size();
            assertThat(read(link, Point.P)).isGreaterThan(before);
            link.writeOne(Point.ENABLE, 0);
          }
        } catch (LinkException e) {
          failed++;
        }
      }
      assertThat(good).isGreaterThanOrEqualTo(100);
      assertThat(device.health.strayReplies()).isPositive();
    }
  }
}
