package gfm.realtime;

import gfm.cycle.Cycle;
import gfm.cycle.PacketPacer;
import gfm.cycle.ring.CycleStatus;
import gfm.support.Clock;
import gfm.support.Threads;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the cycle until it is told to end or fails. Either way its last act is a verified disable.
 */
final class ControlThread {
  private final Cycle cycle;
  private final @Nullable PacketPacer packets;
  private final CycleStatus status;
  private final VerifiedDisable disable;
  private final Clock clock;
  private final LongSupplier tuning;
  private final Thread thread = new Thread(this::loop, "gfm-control");
  private volatile boolean ending;

  /**
   * A thread that has not been started.
   *
   * @param packets starts the cycles if the inverter sends packets; otherwise the clock does
   * @param tuning run on the thread first; gives the nanoseconds to spin before each deadline
   */
  ControlThread(
      Cycle cycle,
      @Nullable PacketPacer packets,
      CycleStatus status,
      VerifiedDisable disable,
      Clock clock,
      LongSupplier tuning) {
    this.cycle = cycle;
    this.packets = packets;
    this.status = status;
    this.disable = disable;
    this.clock = clock;
    this.tuning = tuning;
  }

  void start() {
    thread.start();
  }

  /** Ends the cycle. Afterwards the status says whether the output may still be on. */
  void end(Duration patience) {
    ending = true;
    LockSupport.unpark(thread);
    if (!thread.equals(Thread.currentThread())) {
      Threads.join(thread, patience);
    }
  }

  private void loop() {
    try {
      long spinNanos = tuning.getAsLong();
      while (!ending) {
        if (packets != null) {
          packets.runNext();
        } else {
          runIfDue(spinNanos);
        }
      }
    } finally {
      status.setMayBeOn(!disable.run(status.mayBeOn()));
    }
  }

  private void runIfDue(long spinNanos) {
    long waitNanos = cycle.dueNanos() - clock.nanos();
    if (waitNanos > spinNanos) {
      clock.pause(waitNanos - spinNanos);
    } else if (waitNanos > 0) {
      Thread.onSpinWait(); // Waking from sleep takes longer than the whole cycle.
    } else {
      cycle.run();
    }
  }
}
