package gfm.modbus;

import static gfm.modbus.ScriptedDevice.read;
import static gfm.modbus.ScriptedDevice.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import gfm.realtime.Reconnector;
import gfm.support.Clock;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong on real links. */
class LinkFaultsTest {
  private static final int PATIENT_MILLIS = 20_000;
  private static final RegisterMap ONE_WORD =
      RegisterMap.of(Map.of(Point.P, word(0), Point.ENABLE, word(9)));

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLateReplyIsNeverTakenForALaterOne(boolean rtu) throws Exception {
    try (var device = new ScriptedDevice(rtu).holding(0, 1)) {
      ModbusDevice opener = device.opener(ONE_WORD, 1000);
      PointLink link = opener.open();
      var timedOut = new CountDownLatch(1);
      device.delivery =
          (number, reply, out) -> {
            timedOut.await();
            out.write(reply);
          };
      assertThatThrownBy(() -> read(link, Point.P))
          .hasMessageContaining("did not answer within 1000 ms");
      device.holding(0, 2);
      timedOut.countDown();
      assertThatThrownBy(() -> read(link, Point.P)).isInstanceOf(LinkException.class);
      link.close();
      try (PointLink again = opener.open()) {
        assertThat(read(again, Point.P)).isEqualTo(2);
      }
    }
  }

  @Test
  void aCycleLeavesNoGarbage() throws Exception {
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    try (var device = new ScriptedDevice(false).holding(0, 1).holding(9, 0);
        PointLink link = device.opener(ONE_WORD, 100_000).open()) {
      double[] raw = new double[Point.ALL.size()];
      long least = Long.MAX_VALUE;
      for (int i = 0; i < 100; i++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        link.read(raw);
        link.write(raw, true);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReplyThatComesTwiceIsCountedAndDropped(boolean rtu) throws Exception {
    try (var device = new ScriptedDevice(rtu).holding(0, 0);
        PointLink link = device.opener(ONE_WORD, PATIENT_MILLIS).open()) {
      device.delivery =
          (number, reply, out) ->
              out.write(ByteBuffer.allocate(2 * reply.length).put(reply).put(reply).array());
      for (int value = 1; value <= 5; value++) {
        device.holding(0, value);
        assertThat(read(link, Point.P)).isEqualTo(value);
      }
      assertThat(device.health.strayReplies()).isEqualTo(4);
    }
  }

  @Test
  void twoDevicesNeverCrossOverAcrossTheWrapOfTheIds() {
    assertThat(
            IntStream.of(111, 222)
                .parallel()
                .mapToLong(
                    value -> {
                      try (var device = new ScriptedDevice(false).holding(0, value);
                          PointLink link = device.opener(ONE_WORD, PATIENT_MILLIS).open()) {
                        long right = 0;
                        for (int i = 0; i < 33_000; i++) {
                          right += read(link, Point.P) == value ? 1 : 0;
                          link.writeOne(Point.ENABLE, i % 2);
                          device.requests.clear();
                        }
                        return right - device.health.strayReplies();
                      } catch (IOException | LinkException e) {
                        throw new AssertionError(e);
                      }
                    }))
        .containsExactly(33_000L, 33_000L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSplitReplyReadsTheSameButATrickleDoesNotOutlastTheDeadline(boolean rtu) throws Exception {
    try (var device = new ScriptedDevice(rtu).holding(0, 0x1234);
        PointLink link = device.opener(ONE_WORD, 1000).open()) {
      device.delivery =
          (number, reply, out) -> {
            out.write(reply, 0, number % reply.length);
            Thread.sleep(3);
            out.write(reply, number % reply.length, reply.length - number % reply.length);
          };
      for (int cut = 0; cut < 12; cut++) {
        assertThat(read(link, Point.P)).isEqualTo(0x1234);
      }
      device.delivery =
          (number, reply, out) -> {
            for (byte each : reply) {
              out.write(each);
              Thread.sleep(600);
            }
          };
      assertThatThrownBy(() -> read(link, Point.P)).hasMessageContaining("did not answer");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, 4, wrong CRC",
    "false, 6, another unit",
    "false, 7, another unit or function",
    "false, 8, 'its byte count is 5, not 2'",
    "false, 2, no Modbus TCP header"
  })
  void aDamagedReplyBreaksTheConnection(boolean rtu, int damagedByte, String reason)
      throws Exception {
    try (var device = new ScriptedDevice(rtu).holding(0, 7);
        PointLink link = device.opener(ONE_WORD, PATIENT_MILLIS).open()) {
      device.delivery =
          (number, reply, out) -> {
            reply[damagedByte] ^= 7;
            out.write(reply);
          };
      assertThatThrownBy(() -> read(link, Point.P))
          .hasMessageContaining(reason)
          .isInstanceOfSatisfying(
              LinkException.class, e -> assertThat(e.kind()).isEqualTo(LinkException.Kind.BROKEN));
    }
  }

  @Test
  void neighboursShareARequestUntilTheDeviceRefusesTheHoleBetweenThem() throws Exception {
    RegisterMap map =
        RegisterMap.of(Map.of(Point.P, word(0), Point.Q, word(1), Point.V_RMS, word(3)));
    try (var device = new ScriptedDevice(false).holding(0, 10, 11, 12, 13)) {
      assertThat(requestsOfARead(device, map)).containsExactly("03 0000 0004");
      device.registers.remove(2);
      assertThat(requestsOfARead(device, map)).containsExactly("03 0000 0002", "03 0003 0001");
      device.registers.remove(1);
      assertThatThrownBy(() -> requestsOfARead(device, map))
          .hasMessageContaining(
              "refused p, q (holding 0 to 1 on the wire) with exception 2 (illegal address)");
      device.holding(0, 10, 11, 12, 13, 14, 15);
      var small =
          new RegisterMap(
              Map.of(Point.P, word(0), Point.Q, word(3), Point.V_RMS, word(5)),
              false,
              4,
              8,
              16,
              Duration.ZERO,
              Duration.ZERO);
      assertThat(requestsOfARead(device, small)).containsExactly("03 0000 0004", "03 0005 0001");
    }
  }

  private static List<String> requestsOfARead(ScriptedDevice device, RegisterMap map)
      throws LinkException {
    try (PointLink link = device.opener(map, PATIENT_MILLIS).open()) {
      device.requests.clear();
      assertThat(read(link, Point.P)).isEqualTo(10);
      return List.copyOf(device.requests);
    }
  }

  @Test
  void aValueAndItsExponentAreReadTogetherHoweverFarApart() throws Exception {
    var scaled =
        new Location(
            Table.HOLDING, 0, DataType.INT16, WordOrder.ABCD, Location.NONE, 40, Location.NONE);
    try (var device = new ScriptedDevice(false).holding(0, new int[41]);
        PointLink link =
            device.opener(RegisterMap.of(Map.of(Point.P, scaled)), PATIENT_MILLIS).open()) {
      device.holding(0, 2500);
      device.delivery =
          (number, reply, out) -> {
            device
                .holding(0, number % 2 == 0 ? 25_000 : 250)
                .holding(40, number % 2 == 0 ? 0xFFFF : 1);
            out.write(reply);
          };
      for (int i = 0; i < 4; i++) {
        assertThat(read(link, Point.P)).isCloseTo(2500, within(1e-9));
      }
    }
  }

  @Test
  void theEnableGoesLastWhenOnAndFirstWhenOffAndNothingWraps() throws Exception {
    var enable =
        new Location(
            Table.HOLDING, 5, DataType.UINT16, WordOrder.ABCD, 0, Location.NONE, Location.NONE);
    var reset =
        new Location(
            Table.HOLDING, 5, DataType.UINT16, WordOrder.ABCD, 7, Location.NONE, Location.NONE);
    RegisterMap map =
        RegisterMap.of(
            Map.of(
                Point.P,
                word(0),
                Point.ENABLE,
                enable,
                Point.FAULT_RESET,
                reset,
                Point.FREQUENCY_REF,
                word(0x20),
                Point.VOLTAGE_REF,
                word(0x21),
                Point.COMMIT,
                word(0x22)));
    try (var device = new ScriptedDevice(false).holding(0, 0);
        PointLink link = device.opener(map, PATIENT_MILLIS).open()) {
      double[] raw = new double[Point.ALL.size()];
      Map.of(
              Point.FREQUENCY_REF,
              5000,
              Point.VOLTAGE_REF,
              2300,
              Point.COMMIT,
              1,
              Point.ENABLE,
              1,
              Point.FAULT_RESET,
              1)
          .forEach((point, value) -> raw[point.ordinal()] = value);
      device.requests.clear();
      link.write(raw, true);
      raw[Point.ENABLE.ordinal()] = 0;
      link.write(raw, false);
      raw[Point.VOLTAGE_REF.ordinal()] = 66_000;
      assertThatThrownBy(() -> link.write(raw, false))
          .hasMessageContaining("66000 does not fit uint16");
      assertThat(device.requests)
          .containsExactly(
              "10 0020 0002 138808fc",
              "10 0022 0001 0001",
              "10 0005 0001 0081",
              "10 0005 0001 0080",
              "10 0020 0002 138808fc",
              "10 0022 0001 0001");
    }
  }

  @Test
  void aSlowDeviceGetsItsSettlingTimeAndItsGapOnOneConnection() throws Exception {
    var map =
        new RegisterMap(
            Map.of(Point.P, word(0), Point.Q, word(50)),
            false,
            125,
            8,
            16,
            Duration.ofMillis(25),
            Duration.ofSeconds(2));
    long since = System.nanoTime();
    try (var device = new ScriptedDevice(false).holding(0, 1).holding(50, 2);
        PointLink link = device.opener(map, PATIENT_MILLIS).open()) {
      assertThat(read(link, Point.Q)).isEqualTo(2);
      List<Long> times = List.copyOf(device.requestNanos);
      assertThat(times.get(0) - since).isGreaterThan(2_000_000_000L);
      assertThat(IntStream.range(1, times.size()).mapToLong(i -> times.get(i) - times.get(i - 1)))
          .hasSize(3)
          .allMatch(gap -> gap >= 25_000_000);
      assertThat(device.connections).hasValue(1);
    }
  }

  @Test
  void aThousandReconnectsLeakNothing() throws Exception {
    assumeTrue(
        Files.isDirectory(Path.of("/proc/self/fd")), "descriptors are counted through /proc");
    try (var device = new ScriptedDevice(false).holding(0, 1)) {
      ModbusDevice opener = device.opener(ONE_WORD, PATIENT_MILLIS);
      // A clock on which every connection has lasted, so that there is no back-off to wait for.
      var time = new AtomicLong();
      var hurried =
          new Clock() {
            @Override
            public long nanos() {
              return time.addAndGet(1_000_000_000);
            }

            @Override
            public Instant instantOf(long nanos) {
              return Instant.EPOCH;
            }

            @Override
            public void pause(long nanos) {
              LockSupport.parkNanos(nanos);
            }
          };
      try (var source = new Reconnector("leaky", opener, device.health, hurried)) {
        source.start();
        churn(source, 50);
        long[] before = usage();
        churn(source, 1000);
        long[] after = usage();
        assertThat(device.health.connections()).isGreaterThanOrEqualTo(1050);
        assertThat(after[0] - before[0]).as("descriptors").isLessThan(50);
        assertThat(after[1] - before[1]).as("threads").isLessThan(50);
        assertThat(after[2] - before[2]).as("bytes of heap").isLessThan(4_000_000);
      }
    }
  }

  private static void churn(Reconnector source, int times) throws LinkException {
    for (int i = 0; i < times; i++) {
      while (source.link() == null) {
        Thread.yield();
      }
      assertThat(read(source.link(), Point.P)).isEqualTo(1);
      source.failed(new LinkException(LinkException.Kind.BROKEN, "cut"));
    }
  }

  /** Descriptors are counted before the collector can close any that leaked. */
  private static long[] usage() {
    int descriptors = new File("/proc/self/fd").list().length;
    System.gc();
    return new long[] {
      descriptors,
      Thread.activeCount(),
      Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()
    };
  }
}
