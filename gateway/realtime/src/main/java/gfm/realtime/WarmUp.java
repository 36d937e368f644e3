package gfm.realtime;

import gfm.control.Line;
import gfm.cycle.Cycle;
import gfm.cycle.device.InverterPort;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.Event;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.ring.RecordReader;
import gfm.cycle.ring.SharedMemory;
import gfm.support.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Takes a cycle of its own through a start, a change and a stop, against an ideal source in virtual
 * time. The real cycle then meets no class that is not loaded, and no method that is not compiled.
 */
public final class WarmUp implements Clock, InverterPort {

  private static final double NOISE_PU = 1e-4;

  private final SplittableRandom noise = new SplittableRandom(1);
  private final SharedMemory shared = SharedMemory.inProcess();
  private final BooleanSupplier hasTime;
  private final Line line;
  private final double omegaBase;
  private final boolean breaker;
  private final Cycle cycle;
  private final Mailbox mailbox;
  private final RecordReader records;
  private final References sent = new References();
  private long nanos;
  private long sampledNanos;
  private double deltaRadians;

  private WarmUp(CycleSpec spec, BooleanSupplier hasTime) {
    this.hasTime = hasTime;
    var initial = new ActiveParameters(spec.warmUp(), null);
    line = spec.warmUp().line();
    omegaBase = spec.settings().bases().radiansPerSecond();
    breaker = spec.profile().capabilities().breaker();
    cycle = new Cycle(spec.setup(initial), this, this, shared);
    mailbox = new Mailbox(shared, this, spec.settings(), initial);
    records = new RecordReader(shared, initial);
  }

  /** Returns the states that the cycle went through. It cuts the run short when the time is up. */
  public static List<State> run(CycleSpec spec, BooleanSupplier hasTime) {
    return new WarmUp(spec, hasTime).script();
  }

  private List<State> script() {
    runFor(0.6);
    mailbox.start(mailbox.halts());
    runFor(3);
    ActiveParameters basis = mailbox.inForce();
    mailbox.change(basis, new ActiveParameters(basis.parameters(), basis.parameters()));
    runFor(2);
    mailbox.stop();
    runFor(3);
    mailbox.trip(TripCause.OPERATOR);
    mailbox.awaitHalts();
    mailbox.reset();
    List<State> states = new ArrayList<>();
    records.drainEvents(
        event -> {
          if (event instanceof Event.StateChanged change) {
            states.add(change.to());
          }
        });
    return states;
  }

  private void runFor(double seconds) {
    long end = nanos + Math.round(seconds * 1e9);
    while (nanos < end && hasTime.getAsBoolean()) {
      pause(1);
    }
  }

  @Override
  public void read(Sample sample) {
    boolean connected = sent.enable && (sent.closeBreaker || !breaker);
    deltaRadians =
        sent.enable
            ? deltaRadians + omegaBase * (sent.omegaU - 1) * (nanos - sampledNanos) * 1e-9
            : 0;
    sampledNanos = nanos;
    double e = sent.enable ? sent.eU : breaker ? 0 : 1;
    // s = E (E − V_g e^{jδ}) / Z*,   with V_g = 1
    double along = connected ? e * (e - Math.cos(deltaRadians)) : 0;
    double across = connected ? e * Math.sin(deltaRadians) : 0;
    double squared = line.impedancePu() * line.impedancePu();
    sample.p = (along * line.resistancePu() + across * line.reactancePu()) / squared + noise();
    sample.q = (along * line.reactancePu() - across * line.resistancePu()) / squared + noise();
    sample.voltage = e + noise();
    sample.current = Math.hypot(sample.p, sample.q);
    sample.gridVoltage = 1 + noise();
    sample.gridAngleRadians = Math.IEEEremainder(omegaBase * nanos * 1e-9, 2 * Math.PI);
    sample.angleRadians = Math.IEEEremainder(sample.gridAngleRadians + deltaRadians, 2 * Math.PI);
    sample.stopped = !sent.enable;
    sample.breakerClosed = connected;
    sample.largest = 1;
    sample.nanos = nanos;
    sample.reply = Sample.Reply.FRESH;
  }

  private double noise() {
    return noise.nextDouble(NOISE_PU);
  }

  @Override
  public boolean write(References references) {
    sent.omegaU = references.omegaU;
    sent.eU = references.eU;
    sent.enable = references.enable;
    sent.closeBreaker = references.closeBreaker;
    return true;
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return Instant.EPOCH.plusNanos(reading);
  }

  /** Runs the next cycle, however long the pause. */
  @Override
  public void pause(long duration) {
    nanos = Math.max(nanos, cycle.dueNanos());
    cycle.run();

    records.drainRecords(record -> {});
  }
}
