package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.ring.MailboxReader;
import gfm.cycle.ring.RecordReader;
import gfm.cycle.ring.RecordWriter;
import gfm.cycle.ring.SharedMemory;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.support.Clock;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both ends of the shared memory, with the cycle's side played by the test. */
class RingsTest implements Clock {
  private final SharedMemory shared = SharedMemory.inProcess();
  private final Stand stand = new StandFiles().read();
  private final ActiveParameters initial = new ActiveParameters(stand.parameters(), null);
  private final Mailbox mailbox = new Mailbox(shared, this, stand.settings(), initial);
  private final MailboxReader cycle = new MailboxReader(shared, initial);
  private final CycleRecord record = new CycleRecord(initial);
  private Runnable whileWaiting = this::runCycle;
  private long nanos;

  RingsTest() throws Exception {}

  private void runCycle() {
    cycle.collect(record.inputs);
    record.inForce = record.inputs.change != null ? record.inputs.change : record.inForce;
    cycle.answer(record, null);
  }

  private ActiveParameters withPower(double p) {
    return new ActiveParameters(
        initial.parameters().with(Map.of(Parameter.P_SET, p)), initial.parameters());
  }

  @Test
  void anOrderThatWasWithdrawnNeverActsButATripStaysLatched() {
    whileWaiting = () -> {};
    assertThat(mailbox.start(0).outcome()).isEqualTo(Mailbox.Outcome.WITHDRAWN);
    runCycle();
    assertThat(record.inputs.start).isFalse();

    mailbox.trip(TripCause.OPERATOR);
    mailbox.trip(TripCause.GRID_FAULT);
    assertThat(mailbox.awaitHalts()).isFalse();
    runCycle();
    assertThat(record.inputs.trip).isEqualTo(TripCause.OPERATOR);
    assertThat(mailbox.awaitHalts()).isTrue();
  }

  @Test
  void aStopOutdatesAStartThatIsOnItsWay() {
    whileWaiting =
        () -> {
          mailbox.stop();
          runCycle();
        };
    assertThat(mailbox.start(mailbox.halts()).outcome()).isEqualTo(Mailbox.Outcome.OUTDATED);
    assertThat(List.of(record.inputs.start, record.inputs.stop)).containsExactly(false, true);
  }

  @Test
  void aRollbackOutdatesAChangeThatIsOnItsWay() {
    whileWaiting =
        () -> {
          record.inForce = withPower(0.1);
          cycle.answer(record, null);
          runCycle();
        };
    assertThat(mailbox.change(initial, withPower(0.9)).outcome())
        .isEqualTo(Mailbox.Outcome.OUTDATED);
    assertThat(mailbox.inForce()).isEqualTo(withPower(0.1));
  }

  @Test
  void changesArriveWholeAsTheRingWraps() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 300; i++) {
      ActiveParameters next = withPower(random.nextDouble());
      assertThat(mailbox.change(mailbox.inForce(), next).outcome())
          .isEqualTo(Mailbox.Outcome.TAKEN);
      assertThat(mailbox.inForce()).isEqualTo(next).isSameAs(mailbox.inForce());
    }
  }

  @Test
  void aFullRingCountsItsLossesAndStillDeliversAChangeThatFellAmongThem() {
    var writer = new RecordWriter(shared, initial);
    var reader = new RecordReader(shared, initial);
    for (int i = 0; i < 1000; i++) {
      record.inForce = i == 900 ? withPower(0.9) : record.inForce;
      writer.publish(record);
    }
    List<ActiveParameters> seen = new ArrayList<>();
    reader.drainRecords(each -> seen.add(each.inForce));
    assertThat(seen).hasSizeBetween(200, 900).containsOnly(initial);
    assertThat(shared.status().dropped()).isEqualTo(1000 - seen.size());

    writer.publish(record);
    reader.drainRecords(each -> seen.add(each.inForce));
    assertThat(seen).last().isEqualTo(withPower(0.9));
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 6000, 60_000})
  void asManyRecordsFitAsWereAskedFor(int records) {
    var memory = new SharedMemory(ByteBuffer.allocateDirect(SharedMemory.bytes(records)));
    var writer = new RecordWriter(memory, initial);
    record.checkpoint = new long[CycleRecord.CHECKPOINT_WORDS];
    for (int i = 0; i < records; i++) {
      record.hasCheckpoint = i % 125 == 0;
      writer.publish(record);
    }
    assertThat(memory.status().dropped()).isZero();
  }

  /** By reflection, so that a field which is added later cannot be forgotten. */
  @Test
  void everyFieldOfARecordArrives() throws Exception {
    var random = new SplittableRandom(2);
    var writer = new RecordWriter(shared, initial);
    var reader = new RecordReader(shared, initial);
    for (int i = 0; i < 30; i++) {
      for (Object part : List.of(record, record.inputs, record.inputs.sample)) {
        randomise(part, random);
      }
      Signal.ALL.forEach(signal -> record.set(signal, random.nextDouble()));
      writer.publish(record);
      List<CycleRecord> seen = new ArrayList<>();
      reader.drainRecords(each -> seen.add(each.copy()));
      assertThat(seen)
          .singleElement()
          .usingRecursiveComparison()
          .ignoringFields(record.hasCheckpoint ? "none" : "checkpoint")
          .isEqualTo(record);
    }
  }

  private void randomise(Object target, SplittableRandom random) throws Exception {
    for (Field field : target.getClass().getFields()) {
      if (!Modifier.isFinal(field.getModifiers())) {
        field.set(target, any(field.getType(), random));
      }
    }
  }

  private Object any(Class<?> type, SplittableRandom random) {
    if (type.isEnum()) {
      return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
    }
    return Map.<Class<?>, Object>of(
            boolean.class, random.nextBoolean(),
            long.class, random.nextLong(),
            double.class, random.nextDouble(),
            long[].class, random.longs(CycleRecord.CHECKPOINT_WORDS).toArray(),
            ActiveParameters.class, withPower(random.nextDouble()),
            Violation.class,
                new Violation(
                    TripCause.VOLTAGE,
                    random.nextDouble(),
                    2,
                    random.nextLong(),
                    StartWait.ROTATION))
        .get(type);
  }

  @Test
  void everyKindOfEventArrives() {
    var trip = new Violation(TripCause.OVER_CURRENT, 1.7, 1.5, 42);
    List<Event> sent =
        List.of(
            new Event.StateChanged(State.RUNNING, State.TRIPPED, trip, 43),
            new Event.StopFailed(true),
            new Event.TrialPassed(44),
            new Event.RolledBack(trip, withPower(0.2).parameters(), withPower(0.3).parameters()));
    assertThat(sent).hasSameSizeAs(Event.class.getPermittedSubclasses());
    sent.forEach(new RecordWriter(shared, initial)::publish);
    List<Event> seen = new ArrayList<>();
    new RecordReader(shared, initial).drainEvents(seen::add);
    assertThat(seen).isEqualTo(sent);
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return Instant.EPOCH;
  }

  @Override
  public void pause(long duration) {
    nanos += duration;
    whileWaiting.run();
  }
}
