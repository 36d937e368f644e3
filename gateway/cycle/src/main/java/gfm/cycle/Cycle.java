package gfm.cycle;

import gfm.cycle.device.InverterPort;
import gfm.cycle.estimator.SampleStagger;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.TripCause;
import gfm.cycle.ring.CycleStatus;
import gfm.cycle.ring.MailboxReader;
import gfm.cycle.ring.RecordWriter;
import gfm.cycle.ring.SharedMemory;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.support.Clock;
import java.util.ArrayList;
import java.util.List;

/** One pass of read, decide, write and publish, on deadlines or for a {@link PacketPacer}. */
public final class Cycle {
  /** How often a record carries the state from which a replay can start. */
  private static final long CHECKPOINT_NANOS = 500_000_000;

  private final Exciter exciter = new Exciter();
  private final Clock clock;
  private final InverterPort inverter;
  private final MailboxReader mailbox;
  private final RecordWriter records;
  private final CycleStatus status;
  private final DaemonWatch daemon;
  private final Supervisor supervisor;
  private final CycleRecord record;
  private final long periodNanos;

  private final List<Event> events = new ArrayList<>();
  private final SampleStagger stagger;
  private long dueNanos;
  private long checkpointNanos;
  private long cycles;
  private long missed;

  /**
   * What a cycle is made for.
   *
   * @param maxDaemonStallSeconds how long the converter may run with no heartbeat from the daemon
   */
  public record Setup(
      Settings settings,
      InverterCapabilities capabilities,
      ActiveParameters initial,
      double maxDaemonStallSeconds) {}

  public Cycle(Setup setup, Clock clock, InverterPort inverter, SharedMemory shared) {
    this.clock = clock;
    this.inverter = inverter;
    Settings settings = setup.settings();
    mailbox = new MailboxReader(shared, setup.initial());
    records = new RecordWriter(shared, setup.initial());
    status = shared.status();
    daemon = new DaemonWatch(status, setup.maxDaemonStallSeconds(), settings);
    supervisor = new Supervisor(settings, setup.capabilities(), setup.initial(), events::add);
    record = new CycleRecord(setup.initial());
    record.checkpoint = new long[CycleRecord.CHECKPOINT_WORDS];
    periodNanos = settings.periodNanos();
    stagger = new SampleStagger(settings);

    dueNanos = clock.nanos();
    status.setCompletedNanos(dueNanos);
  }

  /** When {@link #run} should next be called. */
  public long dueNanos() {
    return dueNanos;
  }

  /** Runs the cycle that is due. Any that are a whole period overdue are skipped and counted. */
  public void run() {
    long startNanos = clock.nanos();
    dueNanos = cycles == 0 ? startNanos : dueNanos;
    run(startNanos, Math.max(0, (startNanos - dueNanos) / periodNanos));
  }

  /**
   * Runs a cycle that is due now, because a packet has come or has failed to.
   *
   * @return the time that should pass until the next one: the period, with its stagger
   */
  long runNow(long nowNanos, long missedCycles) {
    dueNanos = nowNanos;
    run(nowNanos, missedCycles);
    return dueNanos - nowNanos - missedCycles * periodNanos;
  }

  private void run(long startNanos, long missedCycles) {
    Inputs inputs = record.inputs;
    inputs.missedCycles = missedCycles;

    inverter.read(inputs.sample);
    mailbox.collect(inputs);
    inputs.nanos = clock.nanos();
    if (daemon.isStalled(inputs.nanos) && record.state.isActive() && inputs.trip == null) {
      inputs.trip = TripCause.SERVER_STALL;
    }
    exciter.play(mailbox.excitation(), record);
    References references = supervisor.decide(inputs);
    long writeNanos = clock.nanos();
    if (references.enable) {
      status.setMayBeOn(true);
    }
    boolean written = inverter.write(references);
    status.setMayBeOn(!supervisor.isOutputOff());
    long endNanos = clock.nanos();

    supervisor.describe(record);
    time(startNanos, writeNanos, endNanos);
    record.hasCheckpoint = cycles == 1 || inputs.nanos - checkpointNanos >= CHECKPOINT_NANOS;
    if (record.hasCheckpoint) {
      checkpointNanos = inputs.nanos;
      supervisor.save(record.checkpoint);
    }
    records.publish(record);
    mailbox.answer(record, supervisor.refusal());
    // Events go last, so that their reader finds the mailbox up to date.
    for (int i = 0; i < events.size(); i++) {
      records.publish(events.get(i));
    }
    events.clear();
    inputs.written = written;
    long next = cycles + missed;
    long shiftNanos =
        supervisor.isDeviceSlow()
            ? 0
            : stagger.offsetNanos(next) - stagger.offsetNanos(next - inputs.missedCycles - 1);
    dueNanos += (inputs.missedCycles + 1) * periodNanos + shiftNanos;
    status.setCompletedNanos(endNanos);
  }

  /** Lateness counts from the first deadline missed, so that a stall cannot hide in the figures. */
  private void time(long startNanos, long writeNanos, long endNanos) {
    Sample sample = record.inputs.sample;
    cycles++;
    missed += record.inputs.missedCycles;
    boolean replied = sample.reply != Sample.Reply.NONE;
    record.set(Signal.LATENESS, (startNanos - dueNanos) * 1e-9);
    record.set(Signal.LATENCY, (endNanos - dueNanos) * 1e-9);
    record.set(Signal.ROUND_TRIP, replied ? sample.roundTripNanos * 1e-9 : Double.NaN);
    record.set(
        Signal.LINK_DELAY,
        replied ? (writeNanos - sample.nanos + (endNanos - writeNanos) / 2.0) * 1e-9 : Double.NaN);
    record.set(Signal.CYCLES, (double) cycles);
    record.set(Signal.MISSED_CYCLES, (double) missed);
  }
}
