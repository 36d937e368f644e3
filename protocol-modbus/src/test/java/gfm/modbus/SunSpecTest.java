package gfm.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.PointTerm;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.RequestSchedule;
import gfm.modbus.map.SunSpec;
import gfm.modbus.map.SunSpecChain;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import gfm.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SunSpecTest {
  private static final RegisterMap MEASUREMENTS =
      new RegisterMap(Map.of(), true, 125, 8, 16, Duration.ZERO, Duration.ZERO);

  private static double[] measure(ScriptedDevice device, RegisterMap map) throws LinkException {
    try (PointLink link = device.opener(map, 20_000).open()) {
      double[] raw = new double[Point.ALL.size()];
      link.read(raw);
      return raw;
    }
  }

  private static SunSpecChain.Registers memory(Map<Integer, Integer> registers) {
    return (address, count) -> {
      if (!IntStream.range(address, address + count).allMatch(registers::containsKey)) {
        throw new LinkException(LinkException.Kind.REFUSED, "no such address");
      }
      return IntStream.range(address, address + count).map(registers::get).toArray();
    };
  }

  @ParameterizedTest
  @CsvSource({
    "solaredge, 103, 69, 24767, 59.99, 284.9 285.1 281.4",
    "fronius, 113, 40069, 70, 50.05, 247.4 250.9 246.1",
    "outback, 701, 40177, 0, 60, 240"
  })
  void dumpsOfRealDevicesDecode(
      String maker, int model, int address, double watts, double hertz, String volts)
      throws Exception {
    Path dump = Path.of("../../shared/data/sunspec-" + maker + ".txt");
    assumeTrue(Files.exists(dump), "the register dumps are not distributed with the project");
    try (var device = new ScriptedDevice(false)) {
      Pattern.compile("(?m)^\\[(\\d+)]:\\s+0x(\\w+)")
          .matcher(Files.readString(dump))
          .results()
          .forEach(
              word ->
                  device.holding(
                      Integer.parseInt(word.group(1)), Integer.parseInt(word.group(2), 16)));
      assertThat(
              SunSpecChain.discover(memory(device.registers), remark -> {})
                  .models()
                  .get(model)
                  .address())
          .isEqualTo(address);
      double[] raw = measure(device, MEASUREMENTS);
      assertThat(raw[Point.P.ordinal()]).isCloseTo(watts, within(0.01));
      assertThat(raw[Point.FREQUENCY.ordinal()]).isCloseTo(hertz, within(0.001));
      double mean =
          Arrays.stream(volts.split(" ")).mapToDouble(Double::parseDouble).average().orElseThrow();
      assertThat(raw[Point.V_RMS.ordinal()])
          .isCloseTo(model == 701 ? mean : Math.sqrt(3) * mean, withinPercentage(1.5));
      if (model == 103) {
        assertThat(raw[Point.Q.ordinal()]).isCloseTo(-1235, within(0.5));
      }
      // Single values by model and offset: the phase voltages, or the mode bit and a sentinel.
      double[] single =
          measure(
              device,
              RegisterMap.of(
                  model == 701
                      ? Map.of(
                          Point.VA,
                          in(701, 8, DataType.UINT32, 1, -1),
                          Point.VB,
                          in(701, 41, DataType.INT16, -1, 116),
                          Point.VC,
                          in(701, 15, DataType.UINT16, -1, 114))
                      : model == 103
                          ? Map.of(
                              Point.VA,
                              in(103, 10, DataType.UINT16, -1, 13),
                              Point.VB,
                              in(103, 11, DataType.UINT16, -1, 13),
                              Point.VC,
                              in(103, 12, DataType.UINT16, -1, 13))
                          : Map.of(
                              Point.VA,
                              in(113, 16, DataType.FLOAT32, -1, -1),
                              Point.VB,
                              in(113, 18, DataType.FLOAT32, -1, -1),
                              Point.VC,
                              in(113, 20, DataType.FLOAT32, -1, -1))));
      assertThat(Arrays.stream(single, 0, 3).mapToObj(value -> Text.number(value, 4)))
          .containsExactly((model == 701 ? "1 NaN 240" : volts).split(" "));
    }
  }

  private static Location in(int model, int offset, DataType type, int bit, int factor) {
    return new Location(Table.HOLDING, offset, type, WordOrder.ABCD, bit, factor, model);
  }

  @Test
  void fallsBackToPhaseVoltagesAndWritesThroughAVendorModel() throws Exception {
    try (var device = new ScriptedDevice(false).holding(50_000, new int[70])) {
      device
          .holding(50_000, 0x5375, 0x6E53, 65_534, 11)
          .holding(50_002 + 11, 0, 0xFFFE)
          .holding(50_015, 103, 50)
          .holding(50_067, 0xFFFF);
      // No line voltages; phases at 230.0 V; −1200 W; var not implemented.
      device.holding(
          50_015 + 7,
          0xFFFF,
          0xFFFF,
          0xFFFF,
          2300,
          2300,
          0xFFFF,
          0xFFFF,
          0xFF88,
          1,
          5001,
          0xFFFE,
          0,
          0,
          0x8000,
          0);
      var map =
          new RegisterMap(
              Map.of(Point.FREQUENCY_REF, in(65_534, 11, DataType.UINT16, -1, 12)),
              true,
              125,
              8,
              16,
              Duration.ZERO,
              Duration.ZERO);
      try (PointLink link = device.opener(map, 20_000).open()) {
        double[] raw = new double[Point.ALL.size()];
        raw[Point.FREQUENCY_REF.ordinal()] = 50;
        assertThatThrownBy(() -> link.write(raw, true))
            .hasMessageContaining("scale factor is not known");
        link.read(raw);
        assertThat(
                Stream.of(Point.V_RMS, Point.P, Point.FREQUENCY, Point.Q)
                    .map(point -> Text.number(raw[point.ordinal()], 4)))
            .containsExactly("398.4", "-1200", "50.01", "NaN");
        link.write(raw, true);
        assertThat(device.requests).last().isEqualTo("10 c35d 0001 1388");
      }
    }
  }

  @Test
  void anyChainGivesTermsWithinTheAddressSpaceOrAReason() {
    var random = new SplittableRandom(6);
    int[] likely = {0, 1, 2, 50, 60, 103, 113, 701, 153, 0xFFFF, 0xFFFE, 25_000};
    int decoded = 0;
    for (int i = 0; i < 3000; i++) {
      Map<Integer, Integer> registers = new HashMap<>(Map.of(40_000, 0x5375, 40_001, 0x6E53));
      try {
        List<PointTerm> terms =
            new SunSpec(
                    SunSpecChain.discover(
                        (address, count) -> {
                          assertThat(address + count).isLessThanOrEqualTo(0x10000);
                          return IntStream.range(address, address + count)
                              .map(
                                  at ->
                                      registers.computeIfAbsent(
                                          at, key -> likely[random.nextInt(likely.length)]))
                              .toArray();
                        },
                        remark -> {}),
                    remark -> {})
                .terms(MEASUREMENTS);
        assertThat(RequestSchedule.of(terms, MEASUREMENTS, 8).reads())
            .allMatch(block -> block.count() <= 125 && block.address() + block.count() <= 0x10000);
        decoded++;
      } catch (LinkException e) {
        assertThat(e).hasMessageStartingWith("SunSpec: ");
      }
    }
    assertThat(decoded).isBetween(300, 2700);
  }
}
