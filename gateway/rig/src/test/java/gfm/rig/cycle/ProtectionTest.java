package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.monitor.Warning;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each protection, provoked through the physics or the link. */
class ProtectionTest {
  @TempDir Path directory;

  private Bench bench;
  private FaultyLink link;

  private void start(StandFiles file) throws Exception {
    bench = new Bench(file);
    link = FaultyLink.install(bench.rig);
    bench.running();
  }

  private void assertTrips(TripCause cause, double notBeforeSeconds, double bySeconds) {
    double seconds = bench.await(() -> bench.state() == State.TRIPPED, bySeconds);
    assertThat(bench.trip().cause()).as(bench.trip().describe()).isEqualTo(cause);
    assertThat(seconds).isGreaterThanOrEqualTo(notBeforeSeconds);
    bench.await(() -> !bench.stand.truth().running(), 0.002);
  }

  @Test
  void overCurrentKeepsItsValueLimitAndTime() throws Exception {
    start(new StandFiles());
    long sagNanos = bench.rig.nanos();
    bench.stand.setGridVoltage(0.7);
    assertTrips(TripCause.OVER_CURRENT, 0, 0.01);
    bench.stand.haltInverter(true);
    bench.rig.run(1);
    assertThat(bench.trip().value()).isGreaterThan(1.5);
    assertThat(bench.trip().limit()).isEqualTo(1.5);
    assertThat(bench.trip().nanos() - sagNanos).isBetween(0L, 10_000_000L);
    assertThat(bench.journal())
        .last()
        .asString()
        .startsWith("State: Running -> Tripped: Over-current");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OVERLOAD | 2 | 2.5 | 0.999 | 1 | overload: 0.55 pu",
        "OVER_POWER | 0.2 | 0.5 | 0.999 | 1 | power: 0.55 pu",
        "FREQUENCY | 0.2 | 1 | 1.004 | 1 | frequency: {max: 50.1 Hz}",
        "VOLTAGE | 0.2 | 0.5 | 1 | 1.05 | voltage: {max: 1.01 pu}",
        "SATURATION | 2 | 2.5 | 1 | 1.05 | references: {voltage: {max: 1.01 pu}}"
      })
  void aGridEventBeyondALevelTripsAfterTheDelay(
      TripCause cause, double notBefore, double by, double frequency, double voltage, String limit)
      throws Exception {
    start(new StandFiles("limits: {" + limit + "}"));
    bench.stand.setGridFrequency(frequency);
    bench.stand.setGridVoltage(voltage);
    assertTrips(cause, notBefore, by);
  }

  @Test
  void aWeakGridThatSagsPullsOutOfStep() throws Exception {
    start(
        StandFiles.paper(7, "sampled")
            .with(
                "setpoints: {p: 1 pu}",
                "limits: {current: 5 pu, overload: 5 pu, voltage: {min: 0.1 pu}}"));
    bench.stand.setGridVoltage(0.5);
    assertTrips(TripCause.LOSS_OF_SYNCHRONISM, 0.02, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"with a counter", "without", "powers without", "powers, quiet, without"})
  void frozenDataTripsAndTurnsBad(String counter) throws Exception {
    boolean powers = counter.startsWith("powers");
    String profile =
        StandFiles.profile(
            directory,
            powers ? "reference-inverter-powers" : "reference-inverter",
            "  sample-counter",
            counter.endsWith("without") ? "#" : "$0");
    // Readings without noise may really stand still, so they get the longer time.
    boolean quiet = counter.contains("quiet");
    start(new StandFiles("simulation: {noise: " + (quiet ? 0 : 0.1) + " %}").inverter(profile, ""));

    bench.stand.setFrozen(true);
    assertTrips(TripCause.FROZEN_DATA, quiet ? 1.99 : 0.09, quiet ? 2.01 : 0.11);
    bench.rig.run(0.2);
    assertThat(bench.record().dataGood).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e30, -1e5})
  void oneBadValueIsRiddenThroughAndALastingOneTrips(double value) throws Exception {
    for (Point point : MeasurementSet.INSTANTANEOUS.points()) {
      start(new StandFiles());
      link.tamper = raw -> raw[point.ordinal()] = value;
      bench.rig.run(0.008);
      link.tamper = raw -> {};
      bench.rig.run(0.5);
      assertThat(bench.stand.truth().p()).isCloseTo(0.5, within(0.01));
      link.tamper = raw -> raw[point.ordinal()] = value;
      assertTrips(TripCause.IMPLAUSIBLE_DATA, 0.02, 0.03);
    }
  }

  @Test
  void refusedReferencesTripAndTheDisableStillGetsThrough() throws Exception {
    start(new StandFiles());
    link.refusesReferences = true;
    assertTrips(TripCause.FAILED_WRITES, 0.1, 0.12);
  }

  @Test
  void aShortStallIsCountedAndALongOneTrips() throws Exception {
    start(new StandFiles());
    bench.rig.stall(0.09);
    bench.rig.run(0.5);
    assertThat(bench.state()).isEqualTo(State.RUNNING);
    assertThat(bench.record().get(Signal.MISSED_CYCLES)).isBetween(21.0, 22.0);
    bench.rig.stall(0.11);
    assertTrips(TripCause.STALE_DATA, 0, 0.002);
  }

  @Test
  void aLinkThatIsTooSlowWarnsAndOneThatOverrunsTrips() throws Exception {
    start(new StandFiles("cycle: {period: 8 ms}"));
    assertThat(bench.station.warnings().active()).isEmpty();
    link.legSeconds = () -> 0.0015;
    bench.rig.run(4);
    assertThat(bench.station.warnings().active().get(Warning.LINK_DELAY))
        .contains("adds 3 ms, not 0 ms");
    link.legSeconds = () -> 0.006;
    bench.await(() -> bench.state() == State.TRIPPED, 5);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.OVERRUNS);
  }

  @ParameterizedTest
  @CsvSource({"true, DEVICE_FAULT, 0, 0.005", "false, DEVICE_STOPPED, 0.09, 0.11"})
  void anInverterThatStopsIsNotStartedAgain(
      boolean fault, TripCause cause, double notBefore, double by) throws Exception {
    start(new StandFiles());
    bench.stand.haltInverter(fault);
    assertTrips(cause, notBefore, by);
  }

  @Test
  void aLineThatRingsDownAfterAJumpIsNoOscillation() throws Exception {
    start(StandFiles.paper(7, "sampled").with("setpoints: {p: 0 pu}"));
    bench.stand.jumpGridPhase(0.35);
    bench.rig.run(5);
    assertThat(bench.trip()).isNull();
  }

  /** At 4 ms the line's resonance looks like the ripple of harmonics, and the filter removes it. */
  @ParameterizedTest
  @CsvSource({"1, 0.0002", "4, -0.0005"})
  void aGrowingOscillationTripsLongBeforeTheCurrentDoes(int periodMillis, double resistance)
      throws Exception {
    start(new StandFiles("setpoints: {p: 0 pu}", "cycle: {period: " + periodMillis + " ms}"));
    bench.stand.setLine(resistance, 0.0982);
    bench.stand.jumpGridPhase(0.002);
    assertTrips(TripCause.OSCILLATION, 0.1, 10);
    assertThat(bench.stand.takePeakCurrent()).isLessThan(0.5);
  }
}
