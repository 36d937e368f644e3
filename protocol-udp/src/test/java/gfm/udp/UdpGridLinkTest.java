package gfm.udp;

import static gfm.udp.SimulatorSocket.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.support.CloseStack;
import gfm.support.Threads;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class UdpGridLinkTest {
  private final CloseStack opened = new CloseStack();
  private final SimulatorSocket simulator = opened.add(new SimulatorSocket());
  private final double[] raw = new double[Point.ALL.size()];

  UdpGridLinkTest() throws IOException {}

  @AfterEach
  void close() {
    opened.close();
  }

  private static Field at(int offset) {
    return new Field(offset, FieldType.UINT8, Field.WHOLE);
  }

  /**
   * In: p, and the frequency and the enable shown back. Out: frequency, voltage, enable and reset.
   */
  private PointLink open(Duration timeout) throws LinkException {
    var layout =
        new PacketLayout(
            Framing.RAW,
            true,
            OptionalInt.empty(),
            Map.of(Point.P, at(0), Point.FREQUENCY_REF, at(1), Point.ENABLE, at(2)),
            Map.of(
                Point.FREQUENCY_REF,
                at(0),
                Point.VOLTAGE_REF,
                at(1),
                Point.ENABLE,
                at(2),
                Point.FAULT_RESET,
                at(3)),
            4);
    var spec =
        new UdpDevice.Spec(
            simulator.endpoint,
            layout,
            Map.of(Point.FREQUENCY_REF, 50.0, Point.VOLTAGE_REF, 200.0),
            true);
    return opened.add(new UdpDevice(spec, timeout, new LinkHealth()).open());
  }

  @Test
  void aCommandIsRepeatedUntilItShowsAndLeavesTheOtherSettings() throws Exception {
    PointLink link = open(Duration.ofSeconds(20));
    simulator.send("05 31 01");
    var command =
        new FutureTask<Double>(
            () -> {
              link.writeOne(Point.FREQUENCY_REF, 51);
              return link.readOne(Point.FREQUENCY_REF);
            });
    Threads.daemon("command", command).start();

    assertThat(simulator.receive()).isEqualTo(plain("33 C8 01 00"));
    assertThat(simulator.receive()).as("as if the first was lost").isEqualTo(plain("33 C8 01 00"));
    simulator.send("05 33 01");
    assertThat(command.get()).isEqualTo(51);
  }

  @Test
  void aResetIsAPulse() throws Exception {
    PointLink link = open(Duration.ofSeconds(20));
    simulator.send("05 31 00");
    link.writeOne(Point.FAULT_RESET, 1);

    for (int i = 0; i < 10; i++) {
      assertThat(simulator.receive()).isEqualTo(plain(i < 5 ? "31 C8 00 01" : "31 C8 00 00"));
    }
  }

  @Test
  void aSilentGridIsNeitherReadNorCommanded() throws Exception {
    PointLink link = open(Duration.ofMillis(500));
    simulator.send("05 31 01");
    link.read(raw);
    assertThat(raw[Point.P.ordinal()]).isEqualTo(5);

    assertThatThrownBy(() -> link.read(raw)).hasMessageContaining("no good packet");
    assertThatThrownBy(() -> link.writeOne(Point.VOLTAGE_REF, 190))
        .hasMessageContaining("no good packet");
    simulator.socket.setSoTimeout(20);
    assertThatThrownBy(simulator::receive).isInstanceOf(SocketTimeoutException.class);
  }
}
