package gfm.realtime;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.ring.CycleStatus;
import gfm.cycle.ring.SharedMemory;
import gfm.support.Clock;
import gfm.support.Text;
import gfm.support.Threads;
import gfm.support.ValueCodec;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The daemon's handle on the cycle's process. It starts it, watches it, and ends it safely. */
public final class CycleProcess implements AutoCloseable {
  private static final long POLL_NANOS = 10_000_000;

  /** Time that this process was frozen for, too, does not count against the other. */
  private static final long LONGEST_STEP_NANOS = 100_000_000;

  private static final double START_SECONDS = 60;
  private static final double CONNECT_SECONDS = 5;

  /** Ctrl-C reaches both processes, and the other may act on it first. */
  private static final double SIGNAL_SECONDS = 1;

  private static final Logger LOG = LoggerFactory.getLogger(CycleProcess.class);

  private final CycleSpec spec;
  private final Clock clock;
  private final Path file;
  private final SharedMemory shared;
  private final NoteRing notes;
  private final Process process;
  private final DataOutputStream input;
  private volatile Consumer<Note> listener = note -> {};
  private volatile boolean commanded;
  private volatile boolean started;
  private volatile boolean sentDisable;
  private volatile boolean ending;
  private volatile String failure = "";
  private boolean ended;

  /** Launches the process, which gets ready and touches no device until {@link #start}. */
  public CycleProcess(CycleSpec spec, Clock clock) throws IOException {
    this.spec = spec;
    this.clock = clock;
    file =
        SharedFile.create(
            SharedMemory.bytes(
                (spec.maxDaemonStallSeconds() + 1) / spec.settings().sampling().periodSeconds()));
    try {
      shared = SharedFile.map(file);
      process =
          new ProcessBuilder(CycleJvm.command(file))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      SharedFile.remove(file);
      throw e;
    }
    notes = new NoteRing(shared);
    input = new DataOutputStream(process.getOutputStream());
    send(spec);
  }

  public SharedMemory shared() {
    return shared;
  }

  /**
   * Returns once the cycle runs.
   *
   * @param onNote is told of each note, and must not block
   */
  public void start(ActiveParameters initial, Consumer<Note> onNote) throws IOException {
    listener = onNote;
    commanded = true;
    send(initial);
    await(START_SECONDS, () -> started || !process.isAlive());
    if (!started) {
      throw new IOException(
          !failure.isEmpty()
              ? failure
              : "The cycle's process "
                  + (process.isAlive()
                      ? "did not start in time."
                      : "ended at its start, with status " + process.exitValue() + "."));
    }
  }

  /**
   * From now on, a process that dies or stalls is ended, and the output is disabled.
   *
   * @param onFailure is then told what happened, on a thread of its own
   */
  public void watch(Consumer<String> onFailure) {
    Threads.daemon(
            "gfm-cycle-watch",
            () -> {
              String what = awaitFailure();
              if (!ending) {
                end();
                onFailure.accept(what);
              }
            })
        .start();
  }

  private String awaitFailure() {
    while (process.isAlive() && !ending) {
      long heartbeat = shared.status().completedNanos();
      BooleanSupplier moved =
          () -> shared.status().completedNanos() != heartbeat || !process.isAlive() || ending;
      if (!await(spec.maxCycleStallSeconds(), moved)) {
        process.destroyForcibly();
        return "The cycle's process stalled for "
            + Text.number(spec.maxCycleStallSeconds(), 3)
            + " s and was ended";
      }
    }
    passOnNotes();
    if (!failure.isEmpty()) {
      return "The cycle's process failed: " + failure;
    }
    if (sentDisable) {
      await(SIGNAL_SECONDS, () -> ending);
      return "The cycle's process was ended by a signal";
    }
    return "The cycle's process died"
        + (process.isAlive() ? "" : " with status " + process.exitValue());
  }

  /**
   * Ends the process. If that has not disabled the output itself, this one does.
   *
   * @return false if the output may still be on
   */
  public synchronized boolean end() {
    ending = true;
    if (!ended) {
      closeInput();
      if (!commanded || !await(spec.endPatience().toMillis() * 1e-3, () -> !process.isAlive())) {
        process.destroyForcibly();
      }
      // Two processes must never talk to the inverter at once, and a serial port has one owner.
      await(SIGNAL_SECONDS, () -> !process.isAlive());
      SharedFile.remove(file);
      if (commanded && (!sentDisable || !failure.isEmpty())) {
        disableFromHere();
      }
      ended = true;
    }
    return !shared.status().mayBeOn();
  }

  private void disableFromHere() {
    CycleStatus status = shared.status();
    LinkHealth health = new LinkHealth();
    try (var connection =
        new Reconnector("inverter", spec.link().opener(spec.timeout(), health), health, clock)) {
      connection.start();
      // A session takes a while to open. One failed attempt is enough if the output is off.
      await(
          CONNECT_SECONDS,
          () -> connection.link() != null || (!status.mayBeOn() && health.total() > 0));
      var inverter =
          new ProfiledInverter(spec.profile(), spec.settings().bases(), connection, clock);
      status.setMayBeOn(!new VerifiedDisable(spec, inverter, clock).run(status.mayBeOn()));
    } catch (IOException e) {
      LOG.warn("The daemon could not send the disable: {}", e.getMessage());
    }
  }

  @Override
  public void close() {
    end();
  }

  private void send(Object value) {
    byte[] bytes = ValueCodec.encode(value);
    try {
      input.writeInt(bytes.length);
      input.write(bytes);
      input.flush();
    } catch (IOException e) {
      LOG.debug("The cycle's process has ended: {}", e.getMessage());
    }
  }

  private void closeInput() {
    try {
      input.close();
    } catch (IOException e) {
      LOG.debug("The cycle's process has ended: {}", e.getMessage());
    }
  }

  /** Passes on notes while it waits, and says whether the condition came true in time. */
  private boolean await(double seconds, BooleanSupplier condition) {
    long last = clock.nanos();
    for (long waitedNanos = 0; !condition.getAsBoolean() && waitedNanos * 1e-9 < seconds; ) {
      clock.pause(POLL_NANOS);
      passOnNotes();
      long now = clock.nanos();
      waitedNanos += Math.min(LONGEST_STEP_NANOS, now - last);
      last = now;
    }
    boolean met = condition.getAsBoolean();
    passOnNotes();
    return met;
  }

  private void passOnNotes() {
    synchronized (notes) {
      for (Note note : notes.receive()) {
        listener.accept(note);
        started |= note instanceof Note.Started;
        sentDisable |= note instanceof Note.Ended;
        failure = note instanceof Note.Failed failed ? failed.reason() : failure;
      }
    }
  }
}
