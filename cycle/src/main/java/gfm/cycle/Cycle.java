package gfm.cycle;

import gfm.cycle.device.InverterPort;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.support.Clock;
import java.util.ArrayList;
import java.util.List;

/** One pass of read, decide, write and publish, on absolute deadlines. */
public final class Cycle {
  /** How often a record carries the state from which a replay can start. */
  private static final long CHECKPOINT_NANOS = 500_000_000;

  private final CheckpointCodec codec = new CheckpointCodec();
  private final Clock clock;
  private final InverterPort inverter;
  private final Mailbox mailbox;
  private final Outbox outbox;
  private final Supervisor supervisor;
  private final CycleRecord record;
  private final long periodNanos;
  private final long confirmNanos;
  private final List<Event> events = new ArrayList<>();
  private final SampleStagger stagger;
  private long dueNanos;
  private long checkpointNanos;
  private long cycles;
  private long missed;
  private volatile long completedNanos;
  private volatile boolean mayBeOn;

  public Cycle(
      Settings settings,
      InverterCapabilities capabilities,
      Clock clock,
      InverterPort inverter,
      Mailbox mailbox,
      Outbox outbox) {
    this.clock = clock;
    this.inverter = inverter;
    this.mailbox = mailbox;
    this.outbox = outbox;
    supervisor = new Supervisor(settings, capabilities, mailbox.inForce(), events::add);
    record = new CycleRecord(mailbox.inForce());
    record.checkpoint = new long[CycleRecord.CHECKPOINT_WORDS];
    periodNanos = settings.periodNanos();
    stagger = new SampleStagger(settings);
    confirmNanos = Math.round(settings.sequence().confirmSeconds() * 1e9);
    dueNanos = clock.nanos();
    completedNanos = dueNanos;
  }

  /** When {@link #run} should next be called. */
  public long dueNanos() {
    return dueNanos;
  }

  /** When the last cycle ended. Any thread may ask. */
  public long completedNanos() {
    return completedNanos;
  }

  /** Whether the output has been on, and has not been seen to be off since. Any thread may ask. */
  public boolean mayBeOn() {
    return mayBeOn;
  }

  /** How long a disabled inverter may take to show that it is off. */
  public long confirmNanos() {
    return confirmNanos;
  }

  public long periodNanos() {
    return periodNanos;
  }

  /** Whether a sample that was read outside the cycle shows the output off. */
  public boolean showsOff(Sample sample) {
    return sample.reply != Sample.Reply.NONE && supervisor.stopCheck().showsOff(sample);
  }

  /** Runs the cycle that is due. Any that are a whole period overdue are skipped and counted. */
  public void run() {
    Inputs inputs = record.inputs;
    long startNanos = clock.nanos();
    dueNanos = cycles == 0 ? startNanos : dueNanos;
    inputs.missedCycles = Math.max(0, (startNanos - dueNanos) / periodNanos);

    inverter.read(inputs.sample);
    mailbox.collect(inputs);
    inputs.nanos = clock.nanos();
    References references = supervisor.decide(inputs);
    long writeNanos = clock.nanos();
    mayBeOn |= references.enable;
    boolean written = inverter.write(references);
    mayBeOn = !supervisor.stopCheck().isOff();
    long endNanos = clock.nanos();

    supervisor.describe(record);
    time(startNanos, writeNanos, endNanos);
    record.hasCheckpoint = cycles == 1 || inputs.nanos - checkpointNanos >= CHECKPOINT_NANOS;
    if (record.hasCheckpoint) {
      checkpointNanos = inputs.nanos;
      supervisor.exchange(codec.savingTo(record.checkpoint, 0));
    }
    outbox.publish(record);
    mailbox.answer(record, supervisor.refusal());
    // Events go last, so that their reader finds the mailbox up to date.
    for (int i = 0; i < events.size(); i++) {
      outbox.publish(events.get(i));
    }
    events.clear();
    inputs.written = written;
    long next = cycles + missed;
    dueNanos +=
        (inputs.missedCycles + 1) * periodNanos
            + stagger.offsetNanos(next)
            - stagger.offsetNanos(next - inputs.missedCycles - 1);
    completedNanos = endNanos;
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
