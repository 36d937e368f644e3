package gfm.commissioning.procedure;

import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Text;
import gfm.support.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one procedure at a time in the daemon, and cancels it if its client stops polling. */
public final class ProcedureRunner implements AutoCloseable {
  /** How long a procedure runs without a poll, unless its client has asked for another time. */
  public static final double USUAL_POLL_TIMEOUT_SECONDS = 10;

  private static final int MOST_LINES = 2000;

  /** A procedure. Its result is sent as JSON. */
  @FunctionalInterface
  public interface Procedure {
    Object run(ProcedureSession session) throws Refusal;
  }

  /**
   * The latest job.
   *
   * @param result null until it has ended, and if it was refused or cut short
   * @param error why it ended without a result
   * @param invalid whether the error is in the request itself
   * @param endedBecause the key of a {@link JobEnd}; empty while it runs
   */
  public record Status(
      long id,
      String kind,
      boolean running,
      List<String> progress,
      @Nullable Object result,
      String error,
      boolean invalid,
      String endedBecause) {}

  private record Cancellation(JobEnd cause, String sentence) {}

  private final Station station;
  private volatile Status status = new Status(0, "", false, List.of(), null, "", false, "");
  private volatile long lastPollNanos;
  private final AtomicReference<@Nullable Cancellation> cancellation = new AtomicReference<>();
  private volatile @Nullable Thread thread;
  private @Nullable ProcedureSession lastSession;

  public ProcedureRunner(Station station) {
    this.station = station;
  }

  /** Like {@link #start}, but only if nobody has stopped or tripped since that job began. */
  public synchronized Status startAfter(
      long jobId, Actor actor, String kind, double pollTimeoutSeconds, Procedure procedure)
      throws Refusal {
    ProcedureSession before = lastSession;
    if (before == null || status.id() != jobId) {
      throw new Refusal(Refusal.Kind.WRONG_STATE, "Another procedure has run in between.");
    }
    // The old session is checked after the new one has opened, so one of them sees every stop.
    return start(
        actor,
        kind,
        pollTimeoutSeconds,
        session -> {
          if (before.isHalted()) {
            throw session.interrupted(
                JobEnd.STOPPED, "The converter was stopped after the last plan.");
          }
          return procedure.run(session);
        });
  }

  /** Starts a procedure, which ends by itself unless {@link #watch} is called every few seconds. */
  public Status start(Actor actor, String kind, Procedure procedure) throws Refusal {
    return start(actor, kind, USUAL_POLL_TIMEOUT_SECONDS, procedure);
  }

  /** The same, with the longest time that may pass between two calls of {@link #watch}. */
  public synchronized Status start(
      Actor actor, String kind, double pollTimeoutSeconds, Procedure procedure) throws Refusal {
    if (status.running()) {
      String reason = "The stand is busy with " + station.lock().holder() + ".";
      station.audit().noteRefusal(actor, kind, "", reason);
      throw new Refusal(Refusal.Kind.WRONG_STATE, reason);
    }
    ProcedureSession session =
        new ProcedureSession(
            station,
            actor,
            kind,
            new ProcedureSession.Observer() {
              @Override
              public void progress(String message) {
                Status now = status;
                status =
                    new Status(
                        now.id(),
                        kind,
                        true,
                        Stream.concat(now.progress().stream(), Stream.of(message))
                            .limit(MOST_LINES)
                            .toList(),
                        null,
                        "",
                        false,
                        "");
              }

              @Override
              public boolean isCancelled() {
                if (!((station.clock().nanos() - lastPollNanos) * 1e-9 <= pollTimeoutSeconds)) {
                  cancelFor(
                      JobEnd.NOT_POLLED,
                      "Its client did not poll it for " + Text.number(pollTimeoutSeconds) + " s.");
                }
                return cancellation.get() != null;
              }

              @Override
              public String cancellation() {
                Cancellation given = cancellation.get();
                return given == null ? "" : given.sentence();
              }
            });
    station.audit().note(JournalEntry.Kind.COMMAND, actor, kind, "started");
    lastSession = session;
    cancellation.set(null);
    lastPollNanos = station.clock().nanos();
    status = new Status(status.id() + 1, kind, true, List.of(), null, "", false, "");
    Thread runner = Threads.daemon("gfm-job", () -> run(session, procedure));
    thread = runner;
    runner.start();
    return status;
  }

  /** Unlike {@link #watch}, it does not keep the procedure alive. */
  public Status peek() {
    return status;
  }

  public Status watch() {
    lastPollNanos = station.clock().nanos();
    return status;
  }

  public void cancel(Actor actor) throws Refusal {
    station
        .audit()
        .attemptDespiteLock(
            actor,
            Role.OPERATOR,
            "Cancel",
            "",
            () -> {
              cancelFor(JobEnd.CANCELLED, Text.printable(actor.user()) + " asked for that.");
              return true;
            });
    station.audit().note(JournalEntry.Kind.COMMAND, actor, "Cancel", status.kind());
  }

  /** The first cause stands. */
  private void cancelFor(JobEnd cause, String sentence) {
    cancellation.compareAndSet(null, new Cancellation(cause, sentence));
  }

  private JobEnd endOf(ProcedureSession session) {
    JobEnd end = session.end();
    Cancellation given = cancellation.get();
    return end == JobEnd.CANCELLED && given != null ? given.cause() : end;
  }

  private void run(ProcedureSession session, Procedure procedure) {
    Object result = null;
    String error = "";
    boolean invalid = false;
    try (session) {
      result = procedure.run(session);
    } catch (Refusal refusal) {
      session.endEarly();
      error = refusal.reason();
      invalid = refusal.kind() == Refusal.Kind.INVALID;
    }
    station
        .audit()
        .note(JournalEntry.Kind.COMMAND, session.actor, status.kind(), "ended. " + error);
    status =
        new Status(
            status.id(),
            status.kind(),
            false,
            status.progress(),
            result,
            error,
            invalid,
            Text.key(endOf(session)));
  }

  /** Cancels a running procedure, and waits for it to restore the stand. */
  @Override
  public void close() {
    cancelFor(JobEnd.SHUTDOWN, "The daemon is shutting down.");
    Thread runner = thread;
    if (runner != null) {
      Threads.join(runner, Duration.ofSeconds(5));
    }
  }
}
