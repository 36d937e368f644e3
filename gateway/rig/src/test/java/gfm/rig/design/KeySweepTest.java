package gfm.rig.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Grid;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.cycle.settings.StartStopTiming;
import gfm.rig.Bench;
import gfm.rig.VirtualRig;
import gfm.rig.VirtualStart;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Takes each numeric key of the reference page through its documented range. A value is refused,
 * gets a caution, or gives a converter that starts, steps as asked and stops.
 */
class KeySweepTest {
  private static final Pattern ROW =
      Pattern.compile(
          "\\| `(.*)` \\| .*; (from|above) (\\S+)(?: up to (\\S+))? ?(.*?) \\| (\\S*).*");

  /**
   * The design has its own survey. The virtual stand's keys are there to make it differ from the
   * file, and the other sections play no part in a run.
   */
  private static final Pattern ELSEWHERE =
      Pattern.compile(
          "(design|simulation|grid|http|opcua|journal|recording|island)\\..*|cycle.cpu|inverter.unit|limits\\..*\\.level");

  /** The ends of each range, and values around the default. {@code -Dkey-factors} adds more. */
  static Stream<Arguments> values() throws IOException {
    return Files.readAllLines(StandFiles.CONFIG.resolve("../docs/reference/stand-file.md")).stream()
        .map(ROW::matcher)
        .filter(row -> row.matches() && !ELSEWHERE.matcher(row.group(1)).matches())
        .flatMap(
            row -> {
              double least = row.group(2).equals("above") ? 1e-6 : Double.parseDouble(row.group(3));
              double most = row.group(4) == null ? 1e6 : Double.parseDouble(row.group(4));
              double given =
                  row.group(6).matches("-?[\\d.]+") ? Double.parseDouble(row.group(6)) : 0;
              double usual = given != 0 ? given : Math.max(least, 0.01);
              DoubleStream near =
                  Stream.of(System.getProperty("key-factors", "0.9,10").split(","))
                      .mapToDouble(factor -> usual * Double.parseDouble(factor));
              return DoubleStream.concat(DoubleStream.of(least, most), near)
                  .filter(value -> value >= least && value <= most)
                  .distinct()
                  .mapToObj(
                      value -> Arguments.of(row.group(1), Text.number(value) + " " + row.group(5)));
            });
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueIsRefusedOrCautionedOrWorks(String key, String value) throws Exception {
    Stand stand;
    try {
      stand = new KeyedStand().with(key, value).file().read();
      if (!stand.cautions().isEmpty()
          || !stand.designer().check(stand.parameters(), OperatingConditions.AT_REST).isEmpty()) {
        return;
      }
    } catch (ConfigException | Refusal refusal) {
      assertThat(refusal.getMessage()).doesNotContain("NaN", "null", "Exception").endsWith(".");
      return;
    }
    // The virtual converter is ideal, so a file that describes another is wrong about it.
    if (stand.settings().loop(stand.described(), Grid.NOMINAL).isIdeal()
        && VirtualStart.trouble(stand).isEmpty()) {
      assertWorks(new Bench(new VirtualRig(stand)));
    }
  }

  private static void assertWorks(Bench bench) throws Refusal {
    StartStopTiming timing = bench.station.settings().sequence();
    bench.running().rig.run(timing.holdSeconds() + timing.startRampSeconds());
    double from = bench.parameters().setpoints().p();
    assertThat(bench.meansOver(0.5).p()).isCloseTo(from, within(0.01));
    double to = from - 0.3;
    if (bench.station.settings().limits().range(Parameter.P_SET).contains(to)) {
      bench.set(Parameter.P_SET, to);
      double lowest = from;
      for (int i = 0; i < 150; i++) {
        lowest = Math.min(lowest, bench.meansOver(0.02).p());
      }
      assertThat(100 * (to - lowest) / 0.3).as("overshoot").isCloseTo(4.3, within(3.0));
    }
    bench.command(RunCommands.Action.STOP);
    bench.await(() -> !bench.stand.truth().connected(), timing.stopRampSeconds() + 6);
    bench.await(() -> bench.state() == State.IDLE, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "stop.confirm, 1 ms, cannot be seen to be off",
    "start.connect-timeout, 1 ms, The connection was not made",
    "limits.references.voltage.max, 0.95 pu, in a trip",
    "limits.frequency.min, 1.01 pu, the start is refused. Frequency out of range",
    "limits.implausible-data, 1 pu, implausible"
  })
  void theRehearsalNamesWhatKeepsAStandFromRunning(String key, String value, String trouble)
      throws Exception {
    assertThat(VirtualStart.trouble(new KeyedStand().with(key, value).file().read()).orElseThrow())
        .contains(trouble);
  }

  @Test
  void theRehearsalFindsNothingOnTheFirstStand() throws Exception {
    assertThat(VirtualStart.trouble(StandReader.read(StandFiles.CONFIG.resolve("stand.yaml"))))
        .isEmpty();
  }

  /** From 14 ms on, the cycles are staggered, and each step of E_u rings the lossless line. */
  @ParameterizedTest
  @ValueSource(ints = {1, 10, 16, 20, 21, 40})
  void identificationWorksAtAnyPeriod(int periodMillis) throws Exception {
    Bench bench =
        new Bench(
            new KeyedStand()
                .with("cycle.period", periodMillis + " ms")
                .with("design.third-pole", "8")
                .file());
    bench.rig.run(2);
    try (var session =
        new ProcedureSession(
            bench.station,
            Bench.ENGINEER,
            "Identification",
            ProcedureSession.Observer.of(line -> {}))) {
      MeasuredModel model = new ConverterIdentification(true, true).run(session).model();
      assertThat(model.freshDataError()).isLessThan(0.15);
      assertThat(model.get(Parameter.REACTANCE)).isCloseTo(0.0982, withinPercentage(10));
    }
    bench.rig.run(4);
    assertThat(bench.step(0.8).overshootPercent()).isCloseTo(4.3, within(2.0));
  }
}
