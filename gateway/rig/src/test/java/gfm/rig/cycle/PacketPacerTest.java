package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.rig.PacedStand;
import gfm.standfile.StandFiles;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketPacerTest {
  private static final long MILLISECOND = 1_000_000;

  private static StandFiles file(String... lines) {
    return new StandFiles(lines).inverter("speedgoat", "url: 'udp://127.0.0.1:12000?listen=12001'");
  }

  private static PacedStand running(StandFiles file, long intervalNanos, long jitterNanos)
      throws Exception {
    PacedStand paced = new PacedStand(file.read(), intervalNanos, jitterNanos).start();
    assertThat(paced.last().state).isEqualTo(State.RUNNING);
    assertThat(paced.stand.truth().p()).isCloseTo(0.5, within(0.02));
    return paced;
  }

  /** The period is 4 ms. Times are in microseconds. */
  @ParameterizedTest
  @CsvSource({
    "4000, 0",
    "4000, 1900",
    "3999, 100",
    "4001, 100",
    "3000, 0",
    "1000, 300",
    "700, 0",
    "100, 0"
  })
  void eachCycleAnswersAPacketAtOnceAndTheMeanPeriodHolds(long interval, long jitter)
      throws Exception {
    PacedStand paced = running(file(), 1000 * interval, 1000 * jitter).run(2);

    assertThat(paced.records.size()).isBetween(499, 502);
    assertThat(paced.records).allMatch(record -> record.inputs.sample.reply == Sample.Reply.FRESH);
    assertThat(paced.sentNanos)
        .isEqualTo(paced.records.stream().map(record -> record.inputs.sample.nanos).toList());
    assertThat(paced.last().get(Signal.MISSED_CYCLES)).isZero();
  }

  @Test
  void aSlowSenderStillClosesTheLoopAndCausesNoOverrun() throws Exception {
    PacedStand paced = running(file(), 9 * MILLISECOND, 0).run(1.8);

    assertThat(paced.records.stream().filter(CycleRecord::hasNewSample).count())
        .isBetween(199L, 201L);
    assertThat(paced.last().get(Signal.MISSED_CYCLES)).isZero();
  }

  @Test
  void aFastSenderIsStaggeredWhereThePeriodWouldAlias() throws Exception {
    PacedStand paced =
        running(file("cycle: {period: 10 ms}", "design: {third-pole: 10}"), MILLISECOND / 2, 0)
            .run(4.8);

    assertThat(paced.records.size()).isBetween(478, 482);
    assertThat(paced.sentNanos.stream().map(nanos -> nanos % (10 * MILLISECOND)).distinct().count())
        .isGreaterThan(8);
  }

  @ParameterizedTest
  @ValueSource(longs = {4 * MILLISECOND, MILLISECOND})
  void aStallOfTheGatewayCountsAsMissedCycles(long intervalNanos) throws Exception {
    PacedStand paced = running(file(), intervalNanos, 0);
    paced.stall(40 * MILLISECOND);

    assertThat(paced.run(1).last().get(Signal.MISSED_CYCLES)).isEqualTo(9);
  }

  @Test
  void itRidesThroughLossBothWays() throws Exception {
    PacedStand paced = running(file(), 4 * MILLISECOND, 0);
    var random = new SplittableRandom(2);
    paced.deliversIn = () -> random.nextInt(5) > 0;
    paced.deliversOut = paced.deliversIn;

    assertThat(paced.run(5).last().state).isEqualTo(State.RUNNING);
    assertThat(paced.stand.truth().p()).isCloseTo(0.5, within(0.02));
    assertThat(paced.last().get(Signal.MISSED_CYCLES)).isZero();
  }

  @Test
  void silenceTripsAsStaleDataAndTheDisableIsRepeatedUntilOneArrives() throws Exception {
    PacedStand paced = running(file("simulation: {watchdog: 1 h}"), MILLISECOND, 0);
    paced.deliversIn = () -> false;
    paced.deliversOut = () -> false;

    assertThat(paced.run(0.09).last().state).isEqualTo(State.RUNNING);
    assertThat(paced.run(0.015).last().trip)
        .extracting(Violation::cause)
        .isEqualTo(TripCause.STALE_DATA);
    assertThat(paced.run(2).sentNanos.size()).isBetween(499, 501);
    assertThat(paced.stand.truth().running()).isTrue();

    paced.deliversOut = () -> true;
    assertThat(paced.run(0.01).stand.truth().running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{packet: out, byte: 12, type: uint32}", "{style: control-word}"})
  void aDisableThatTheMeasurementsDoNotShowStarvesTheWatchdog(
      String heartbeat, @TempDir Path directory) throws Exception {
    String profile =
        StandFiles.profile(directory, "speedgoat", "heartbeat: .*", "heartbeat: " + heartbeat);
    PacedStand paced =
        running(
            new StandFiles("simulation: {ignores: [disable]}")
                .inverter(profile, "url: 'udp://127.0.0.1:12000?listen=12001'"),
            MILLISECOND,
            0);
    paced.mailbox.trip(TripCause.OPERATOR);

    assertThat(paced.run(0.4).stand.truth().running()).isTrue();
    assertThat(paced.run(1).stand.truth().running()).isFalse();
  }

  @Test
  void theProtectionsActOnPackets() throws Exception {
    PacedStand paced = running(file(), MILLISECOND, 0);
    paced.stand.jumpGridPhase(0.5);

    assertThat(paced.run(0.02).last().trip)
        .extracting(Violation::cause)
        .isEqualTo(TripCause.OVER_CURRENT);
    assertThat(paced.stand.truth().running()).isFalse();
  }

  @Test
  void aModelThatIsPausedButKeepsSendingTripsAsFrozen() throws Exception {
    PacedStand paced = running(file(), MILLISECOND, 0);
    paced.stand.setValuesFrozen(true);

    assertThat(paced.run(0.2).last().trip)
        .extracting(Violation::cause)
        .isEqualTo(TripCause.FROZEN_DATA);
  }
}
