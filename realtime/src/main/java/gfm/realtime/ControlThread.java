package gfm.realtime;

import gfm.cycle.Cycle;
import gfm.cycle.StopCheck;
import gfm.cycle.device.InverterPort;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.support.Clock;
import gfm.support.Threads;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Runs the cycle until it is told to end or fails. Either way its last act is a verified disable.
 */
public final class ControlThread {
  private static final long RETRY_NANOS = 5_000_000;

  private final Cycle cycle;
  private final InverterPort inverter;
  private final Clock clock;
  private final LongSupplier tuning;
  private final Thread thread = new Thread(this::loop, "gfm-control");

  /** Made beforehand, since the failure may be that memory has run out. */
  private final References off = new References();

  private final Sample sample = new Sample();
  private final long offPatienceNanos;
  private final Duration joinPatience;
  private volatile boolean ending;
  private volatile boolean seenOff;

  /**
   * A thread that has not been started.
   *
   * @param offPatience for how long it tries, at its end, to have the disable acknowledged
   * @param tuning run on the thread first; gives the nanoseconds to spin before each deadline
   */
  public ControlThread(
      Cycle cycle, InverterPort inverter, Clock clock, Duration offPatience, LongSupplier tuning) {
    this.tuning = tuning;
    this.cycle = cycle;
    this.inverter = inverter;
    this.clock = clock;
    offPatienceNanos = offPatience.toNanos();
    joinPatience = offPatience.multipliedBy(3).plusNanos(cycle.confirmNanos());
  }

  public void start() {
    thread.start();
  }

  /** Ends the cycle; true if the measurements show that the output is off. */
  public boolean end() {
    ending = true;
    LockSupport.unpark(thread);
    if (!thread.equals(Thread.currentThread())) {
      Threads.join(thread, joinPatience);
    }
    return seenOff;
  }

  private void loop() {
    try {
      long spinNanos = tuning.getAsLong();
      while (!ending) {
        long waitNanos = cycle.dueNanos() - clock.nanos();
        if (waitNanos > spinNanos) {
          clock.pause(waitNanos - spinNanos);
        } else if (waitNanos > 0) {
          Thread.onSpinWait(); // Waking from sleep takes longer than the whole cycle.
        } else {
          cycle.run();
        }
      }
    } finally {
      // The heartbeat has stopped too, so the inverter's watchdog covers a disable that fails.
      disable();
      seenOff = !cycle.mayBeOn() || awaitOff();
    }
  }

  private void disable() {
    long since = clock.nanos();
    while (!inverter.write(off) && cycle.mayBeOn() && clock.nanos() - since < offPatienceNanos) {
      clock.pause(RETRY_NANOS);
    }
  }

  private boolean awaitOff() {
    off.silent = true;
    int offSamples = 0;
    for (long since = clock.nanos(); clock.nanos() - since < cycle.confirmNanos(); ) {
      clock.pause(cycle.periodNanos());
      inverter.read(sample);

      if (sample.reply != Sample.Reply.REPEATED) {
        offSamples = cycle.showsOff(sample) ? offSamples + 1 : 0;
      }
      if (offSamples == StopCheck.OFF_SAMPLES) {
        return true;
      }
      inverter.write(off);
    }
    return false;
  }
}
