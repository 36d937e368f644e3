package gfm.udp;

import static gfm.udp.SimulatorSocket.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import gfm.cycle.device.PacketLink;
import gfm.cycle.device.Point;
import gfm.support.CloseStack;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every packet here is written by hand from the layouts. */
class UdpInverterLinkTest {
  private static final long PATIENCE_NANOS = 20_000_000_000L;
  private static final String OPAL =
      "01 00 | 07 00 00 00 | 10 00 | 00 00 00 00 00 00 E0 3F | 00 00 00 00 00 00 4E 40";
  private static final String VILLAS =
      "20 | 01 | 00 02 | 00 00 00 07 | 65 53 F1 00 | 1D CD 65 00 | 3F 00 00 00 | 42 70 00 00";

  private final CloseStack opened = new CloseStack();
  private final SimulatorSocket simulator = opened.add(new SimulatorSocket());
  private final double[] raw = new double[Point.ALL.size()];
  private PacketCounts counts = new PacketCounts();

  UdpInverterLinkTest() throws IOException {}

  @AfterEach
  void close() {
    opened.close();
  }

  private PacketLink open(PacketLayout layout) throws LinkException {
    var device =
        new UdpDevice(
            new UdpDevice.Spec(
                simulator.endpoint, layout, Map.of(Point.FREQUENCY_REF, 50.0), false),
            Duration.ofMillis(100),
            new LinkHealth());
    counts = device.packetCounts().orElseThrow();
    return (PacketLink) opened.add(device.open());
  }

  /** Two values of one type each way. */
  private PacketLink open(Framing framing, boolean bigEndian, FieldType type) throws LinkException {
    Field first = new Field(0, type, Field.WHOLE);
    Field second = new Field(type.bytes(), type, Field.WHOLE);
    return open(
        new PacketLayout(
            framing,
            bigEndian,
            framing == Framing.RAW ? OptionalInt.empty() : OptionalInt.of(1),
            Map.of(Point.P, first, Point.Q, second),
            Map.of(Point.VOLTAGE_REF, first, Point.FREQUENCY_REF, second),
            2 * type.bytes()));
  }

  /** In: a counter, p and a status byte. Out: the frequency, a heartbeat and a control byte. */
  private PacketLink openCounted() throws LinkException {
    return open(
        new PacketLayout(
            Framing.RAW,
            true,
            OptionalInt.empty(),
            Map.of(
                Point.SAMPLE_COUNTER,
                new Field(0, FieldType.UINT16, -1),
                Point.P,
                new Field(2, FieldType.INT8, -1),
                Point.RUNNING,
                new Field(3, FieldType.UINT8, 7)),
            Map.of(
                Point.FREQUENCY_REF,
                new Field(0, FieldType.UINT8, -1),
                Point.HEARTBEAT,
                new Field(1, FieldType.UINT16, -1),
                Point.ENABLE,
                new Field(3, FieldType.UINT8, 0),
                Point.BREAKER,
                new Field(3, FieldType.UINT8, 4)),
            6));
  }

  private double at(Point point) {
    return raw[point.ordinal()];
  }

  @ParameterizedTest
  @CsvSource({
    "false, FLOAT32, 00 00 00 3F | 00 00 70 42, 0.5, 60",
    "true, FLOAT32, 3F 00 00 00 | 42 70 00 00, 0.5, 60",
    "false, FLOAT64, 00 00 00 00 00 00 E0 BF | 00 00 00 00 00 00 4E 40, -0.5, 60",
    "true, FLOAT64, BF E0 00 00 00 00 00 00 | 40 4E 00 00 00 00 00 00, -0.5, 60",
    "true, INT8, FE | 7F, -2, 127",
    "true, UINT8, FE | 01, 254, 1",
    "false, INT16, FE FF | 02 01, -2, 258",
    "true, UINT16, FF FE | 01 02, 65534, 258",
    "true, INT32, FF FF FF FE | 00 01 00 02, -2, 65538",
    "false, UINT32, FE FF FF FF | 02 00 01 00, 4294967294, 65538",
    "false, INT64, FE FF FF FF FF FF FF FF | 00 00 00 00 01 00 00 00, -2, 4294967296",
    "true, UINT64, 80 00 00 00 00 00 00 00 | 00 00 00 00 00 00 00 03, 9223372036854775808, 3"
  })
  void rawValuesGoBothWays(
      boolean bigEndian, FieldType type, String bytes, double first, double second)
      throws Exception {
    PacketLink link = open(Framing.RAW, bigEndian, type);
    simulator.send(bytes + "AA BB"); // A model may send more signals than the profile names.
    link.read(raw);
    assertThat(List.of(at(Point.P), at(Point.Q))).containsExactly(first, second);

    raw[Point.VOLTAGE_REF.ordinal()] = first;
    raw[Point.FREQUENCY_REF.ordinal()] = second;
    link.write(raw, true);
    assertThat(simulator.receive()).isEqualTo(plain(bytes));
  }

  private String eighthAnswer(PacketLink link, String packet) throws Exception {
    simulator.send(packet);
    link.read(raw);
    assertThat(List.of(at(Point.P), at(Point.Q))).containsExactly(0.5, 60.0);
    raw[Point.VOLTAGE_REF.ordinal()] = 0.5;
    raw[Point.FREQUENCY_REF.ordinal()] = 60;
    String answer = "";
    for (int i = 0; i < 8; i++) {
      link.write(raw, true);
      answer = simulator.receive();
    }
    return answer;
  }

  @Test
  void opalRtPacketsGoBothWays() throws Exception {
    assertThat(eighthAnswer(open(Framing.OPAL_ASYNC_IP, false, FieldType.FLOAT64), OPAL))
        .isEqualTo(plain(OPAL));
  }

  @Test
  void villasPacketsGoBothWays() throws Exception {
    String answer = eighthAnswer(open(Framing.VILLAS_BINARY, true, FieldType.FLOAT32), VILLAS);

    assertThat(answer).matches("2001000200000007.{16}3F00000042700000");
    assertThat(Long.parseLong(answer.substring(16, 24), 16) - Instant.now().getEpochSecond())
        .isBetween(-60L, 0L);
    assertThat(Long.parseLong(answer.substring(24, 32), 16)).isLessThan(1_000_000_000);
  }

  @Test
  void theNewestMessageOfAVillasDatagramIsUsed() throws Exception {
    PacketLink link = open(Framing.VILLAS_BINARY, true, FieldType.FLOAT32);
    simulator.send(VILLAS + "20 01 0002 00000009 00000000 00000000 40000000 40400000" + VILLAS);

    assertThat(link.receive(PATIENCE_NANOS)).isEqualTo(2);
    assertThat(link.take(raw)).isTrue();
    assertThat(List.of(at(Point.P), at(Point.Q))).containsExactly(2.0, 3.0);
    assertThat(PacketCounts.describeFaults(counts::get)).isEqualTo("1 lost, 1 reordered");
  }

  @ParameterizedTest
  @CsvSource({
    "RAW, '', SHORT, of 0 bytes are short",
    "RAW, 3F000000 427000, SHORT, of 7 bytes are short. With framing raw the profile needs 8",
    "VILLAS_BINARY, 20 01 0002, SHORT, needs 24",
    "VILLAS_BINARY, 20 01 0001 00000007 00000000 00000000 3F000000, SHORT, needs 24",
    "VILLAS_BINARY, 20 01 FFFF 00000007 00000000 00000000 3F000000 42700000, SHORT, the header states",
    "VILLAS_BINARY, 10 01 0002 00000007 00000000 00000000 3F000000 42700000, MALFORMED, no header of framing villas-binary",
    "OPAL_ASYNC_IP, 0001 00000007 0010 3F000000 42700000, SHORT, the header states",
    "OPAL_ASYNC_IP, 0001 00000007 0008 3F000000 42700000 00, MALFORMED, no header",
    "OPAL_ASYNC_IP, 0002 00000007 0008 3F000000 42700000, MALFORMED, with device-id 1"
  })
  void aBadPacketIsCountedAndExplainsTheSilence(
      Framing framing, String bytes, Kind kind, String message) throws Exception {
    PacketLink link = open(framing, true, FieldType.FLOAT32);
    simulator.send(bytes);

    assertThatThrownBy(() -> link.read(raw)).hasMessageContaining(message);
    assertThat(link.take(raw)).isFalse();
    assertThat(counts.get(kind)).isEqualTo(1);
  }

  @Test
  void onlyTheNewestGoodPacketSteers() throws Exception {
    PacketLink link = openCounted();
    simulator.send("0001 01 00", "0002 02 00", "0005 FB 80", "0005 63 00", "0004 63 00", "0006 63");

    assertThat(link.receive(PATIENCE_NANOS)).isEqualTo(3);
    assertThat(link.take(raw)).isTrue();
    assertThat(List.of(at(Point.P), at(Point.RUNNING))).containsExactly(-5.0, 1.0);
    assertThat(link.take(raw)).isFalse();
    assertThat(counts.get(Kind.THINNED)).isEqualTo(2);
    assertThat(PacketCounts.describeFaults(counts::get))
        .isEqualTo("2 lost, 1 repeated, 1 reordered, 1 short");
  }

  @Test
  @EnabledOnOs(OS.LINUX) // Elsewhere loopback has only one address.
  void itListensOnOneAddressAndToOneHost() throws Exception {
    PacketLink link = openCounted();
    // This address would be taken if the link listened on all of them.
    try (var other =
        new DatagramSocket(simulator.endpoint.listenPort(), InetAddress.getByName("127.0.0.2"))) {
      other.send(simulator.packet("0001 01 80"));
    }
    assertThatThrownBy(() -> link.read(raw)).hasMessageContaining("packets come from 127.0.0.2");
    assertThat(counts.get(Kind.FOREIGN)).isEqualTo(1);

    try (var anyPort = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      anyPort.send(simulator.packet("0001 07 80"));
    }
    link.read(raw);
    assertThat(at(Point.P)).isEqualTo(7);
  }

  @Test
  void theEndOfALongBacklogIsNotTakenForNew() throws Exception {
    PacketLink link = openCounted();
    for (int i = 1; i <= 2000; i++) {
      simulator.send("%04X 01 00".formatted(i));
    }
    link.receive(PATIENCE_NANOS);

    assertThat(counts.get(Kind.GOOD)).as("the system dropped the newest").isBetween(64L, 1999L);
    assertThat(link.take(raw)).isFalse();
  }

  @Test
  void aPortThatIsTakenIsNamed() throws Exception {
    openCounted();
    assertThatThrownBy(this::openCounted)
        .hasMessageContaining("cannot listen on 127.0.0.1 port " + simulator.endpoint.listenPort());
  }

  @Test
  void aDisableKeepsTheReferencesAndTheHeartbeat() throws Exception {
    PacketLink link = openCounted();
    link.sendDisable();
    assertThat(simulator.receive()).as("rated, not zero").isEqualTo(plain("32 0000 00 0000"));

    Arrays.fill(raw, 1);
    raw[Point.FREQUENCY_REF.ordinal()] = 51;
    link.write(raw, true);
    link.sendDisable();
    assertThat(simulator.receive()).isEqualTo(plain("33 0001 11 0000"));
    assertThat(simulator.receive()).isEqualTo(plain("33 0001 00 0000"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {256, -1, Double.NaN})
  void aValueThatDoesNotFitIsNotSentButTheDisableIs(double hertz) throws Exception {
    PacketLink link = openCounted();
    Arrays.fill(raw, 1);
    raw[Point.FREQUENCY_REF.ordinal()] = hertz;

    assertThatThrownBy(() -> link.write(raw, true)).hasMessageContaining("does not fit uint8");
    assertThatThrownBy(() -> link.write(raw, false)).hasMessageContaining("does not fit uint8");
    assertThat(simulator.receive()).isEqualTo(plain("32 0000 00 0000"));
  }

  @Test
  void randomBytesNeverBreakTheLink() throws Exception {
    var random = new SplittableRandom(1);
    for (Framing framing : Framing.values()) {
      try (PacketLink link = open(framing, true, FieldType.FLOAT32)) {
        for (int i = 0; i < 500; i++) {
          DatagramPacket packet = simulator.packet(VILLAS + OPAL);
          packet.getData()[random.nextInt(28)] = (byte) random.nextInt(256);
          packet.setLength(random.nextInt(49));
          simulator.socket.send(packet);
          long before = Kind.ALL.stream().mapToLong(counts::get).sum();
          try {
            link.receive(PATIENCE_NANOS);
            link.take(raw);
          } catch (LinkException e) {
            assertThat(e.kind()).isEqualTo(LinkException.Kind.LATE);
          }
          assertThat(Kind.ALL.stream().mapToLong(counts::get).sum()).isGreaterThan(before);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSteadyExchangeDoesNotAllocate(Framing framing) throws Exception {
    PacketLink link = open(framing, framing != Framing.OPAL_ASYNC_IP, FieldType.FLOAT32);
    DatagramPacket packet = simulator.packet(framing == Framing.OPAL_ASYNC_IP ? OPAL : VILLAS);
    ByteBuffer bytes = ByteBuffer.wrap(packet.getData());
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int allocating = 0;
    for (int i = 0; i < 2000; i++) {
      if (framing == Framing.OPAL_ASYNC_IP) {
        bytes.putInt(2, Integer.reverseBytes(i));
      } else {
        bytes.putInt(4, i);
      }
      simulator.socket.send(packet);
      long before = threads.getCurrentThreadAllocatedBytes();
      link.receive(PATIENCE_NANOS);
      boolean taken = link.take(raw);
      link.write(raw, true);
      allocating += threads.getCurrentThreadAllocatedBytes() == before ? 0 : 1;
      assertThat(taken).isTrue();
    }
    // The first use and each compilation of a method may allocate once.
    assertThat(allocating).isLessThan(40);
  }
}
