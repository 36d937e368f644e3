package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.Point;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.simulator.Channel;
import gfm.standfile.StandFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replies that look like data and are not, and data that looks like nonsense and is true. */
class BadDataTest {
  private static Bench running(String variant, String... lines) throws Exception {
    return new Bench(new StandFiles(lines).inverter("reference-inverter" + variant, "")).running();
  }

  private static void assertOff(Bench bench, TripCause cause, double bySeconds) {
    bench.await(() -> !bench.stand.truth().running(), bySeconds);
    assertThat(bench.trip().cause()).isEqualTo(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-dq", "-powers"})
  void valuesThatFreezeBesideARunningCounterDoNotSteer(String variant) throws Exception {
    Bench bench = running(variant);
    bench.stand.setValuesFrozen(true);
    assertOff(bench, TripCause.FROZEN_DATA, 0.11);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({"VA", "IA"})
  void norDoVoltagesOrCurrentsThatFreezeAlone(Point first) throws Exception {
    Bench bench = running("");
    double[] kept = {Double.NaN, 0, 0};
    FaultyLink.install(bench.rig).tamper =
        raw -> {
          if (Double.isNaN(kept[0])) {
            System.arraycopy(raw, first.ordinal(), kept, 0, 3);
          }
          System.arraycopy(kept, 0, raw, first.ordinal(), 3);
        };
    assertOff(bench, TripCause.FROZEN_DATA, 0.11);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-dq", "-phasors", "-powers"})
  void threeEmptyRepliesDoNotMoveThePower(String variant) throws Exception {
    List<Point> voltages = List.of(Point.VA, Point.VB, Point.VC, Point.VD, Point.VQ, Point.V_RMS);
    for (boolean all : new boolean[] {true, false}) {
      Bench bench = running(variant, "setpoints: {p: 0.9 pu}");
      FaultyLink link = FaultyLink.install(bench.rig);
      link.tamper =
          raw ->
              Stream.of(Point.values())
                  .filter(
                      point ->
                          all
                              ? !point.isWritten() && point != Point.SAMPLE_COUNTER
                              : voltages.contains(point))
                  .forEach(point -> raw[point.ordinal()] = 0);
      bench.stand.takePeakCurrent();
      bench.rig.run(0.012);
      link.tamper = raw -> {};
      bench.rig.run(2);
      assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
      assertThat(bench.stand.takePeakCurrent()).isLessThan(0.92);
    }
  }

  @Test
  void emptyRepliesThatLastTrip() throws Exception {
    Bench bench = running("");
    FaultyLink.install(bench.rig).tamper = raw -> Arrays.fill(raw, 0);
    assertOff(bench, TripCause.IMPLAUSIBLE_DATA, 0.03);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-dq", "-phasors", "-powers"})
  void theWorstOverCurrentsTripAtOnceUnderTheirOwnName(String variant) throws Exception {
    Bench bench = running(variant);
    bench.rig.run(0.0005);
    bench.stand.jumpGridPhase(2.5);
    assertOff(bench, TripCause.OVER_CURRENT, 0.0051);
    assertThat(bench.trip().value()).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void referencesFromBeforeAFreezeAreNeverSent(boolean hasEnable, @TempDir Path directory)
      throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter",
            "table: input",
            "table: holding",
            "word-order: ABCD",
            "write-function: 23",
            "  enable",
            hasEnable ? "$0" : "#",
            "address: 104",
            hasEnable ? "$0" : "address: 103",
            "  fault-reset",
            "#");
    Bench bench =
        new Bench(new StandFiles().inverter(profile, hasEnable ? "" : "accept-risks: [no-enable]"))
            .running();
    bench.rig.stall(0.4);
    double beat = bench.stand.sample()[Channel.HEARTBEAT.ordinal()];
    bench.rig.run(0.001);
    assertThat(bench.stand.sample()[Channel.HEARTBEAT.ordinal()]).isEqualTo(beat);
    assertOff(bench, TripCause.STALE_DATA, 0.11);
  }
}
