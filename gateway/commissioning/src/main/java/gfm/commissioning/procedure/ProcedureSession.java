package gfm.commissioning.procedure;

import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.StartStopTiming;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.monitor.Monitor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A procedure's exclusive use of the stand. It holds the control lock, and restores the setpoints
 * when it closes. A stop, a trip or a cancellation ends any of its pauses with a refusal.
 */
public final class ProcedureSession implements AutoCloseable {
  private static final long TICK_NANOS = 20_000_000;
  private static final double LOCK_SECONDS = 30;

  /** Receives the procedure's progress, and can cancel it. */
  public interface Observer {
    void progress(String message);

    boolean isCancelled();

    /** A sentence on why it was cancelled, or nothing. */
    default String cancellation() {
      return "";
    }

    /** An observer that never cancels. */
    static Observer of(Consumer<String> listener) {
      return new Observer() {
        @Override
        public void progress(String message) {
          listener.accept(message);
        }

        @Override
        public boolean isCancelled() {
          return false;
        }
      };
    }
  }

  public final Station station;
  public final Actor actor;
  private final Observer observer;
  private final Monitor.Subscription lock;

  private final boolean trippedBefore;

  /** The count of stop and trip commands that is expected if nobody else has given one. */
  private long expectedHalts;

  /** Whether leaving Running ends the procedure. */
  public boolean needsRunning;

  private @Nullable JobEnd interruption;
  private boolean endedEarly;

  /** Takes the control lock, which needs the engineer role. */
  public ProcedureSession(Station station, Actor user, String procedure, Observer observer)
      throws Refusal {
    this.station = station;
    this.observer = observer;
    expectedHalts = station.runCommands().haltCount();
    trippedBefore = station.monitor().latest().trip != null;
    actor = new Actor(user.user(), user.role(), procedure + " from " + user.origin());
    lock = station.lock().takeFor(actor, procedure, LOCK_SECONDS);
    station.tuner().borrowSetpoints();
  }

  public void progress(String message) {
    observer.progress(message);
  }

  public long nanos() {
    return station.clock().nanos();
  }

  public CycleRecord latest() {
    return station.monitor().latest();
  }

  public Parameters parameters() {
    return station.tuner().inForce().parameters();
  }

  public void pause(double seconds) throws Refusal {
    long until = nanos() + Math.round(seconds * 1e9);
    do {
      station.clock().pause(Math.max(0, Math.min(TICK_NANOS, until - nanos())));
      requireUninterrupted();
    } while (until - nanos() > 0);
  }

  /** Refuses to go on after a cancellation, a trip, or a stop that was not the procedure's own. */
  public void requireUninterrupted() throws Refusal {
    if (observer.isCancelled() || !station.lock().renew(actor, LOCK_SECONDS)) {
      throw interrupted(JobEnd.CANCELLED, ("It was cancelled. " + observer.cancellation()).strip());
    }
    boolean halted = isHalted();
    if (halted) {
      station.runCommands().awaitHalts(); // Only the next record shows if it was a trip.
    }
    CycleRecord record = latest();
    Violation trip = record.trip;
    if (trip != null && (halted || needsRunning || !trippedBefore)) {
      throw interrupted(JobEnd.TRIPPED, "The converter tripped. " + trip.explain());
    }
    if (halted
        || (needsRunning && record.state != State.RUNNING && record.state != State.SYNCHRONISING)) {
      throw interrupted(JobEnd.STOPPED, "The converter was stopped.");
    }
  }

  /** Returns the refusal that ends the procedure, and remembers the first cause. */
  Refusal interrupted(JobEnd cause, String reason) {
    interruption = interruption == null ? cause : interruption;
    return new Refusal(Refusal.Kind.WRONG_STATE, reason);
  }

  /** Notes that the procedure did not reach its end, even if it has a result. */
  public void endEarly() {
    endedEarly = true;
  }

  JobEnd end() {
    if (!endedEarly) {
      return JobEnd.COMPLETED;
    }
    if (interruption != null) {
      return interruption;
    }
    // A trip or a stop can also make a step's own command fail before any pause has seen it.
    if (latest().trip != null && !trippedBefore) {
      return JobEnd.TRIPPED;
    }
    return isHalted() ? JobEnd.STOPPED : JobEnd.FAILED;
  }

  /** Whether someone else has commanded a stop or a trip. In Idle, the state would not show it. */
  public boolean isHalted() {
    return station.runCommands().haltCount() != expectedHalts;
  }

  /** The cycle itself refuses the start if someone else's stop or trip has come first. */
  public void startConverter() throws Refusal {
    station.runCommands().startUnlessHalted(actor, RunCommands.Action.START, expectedHalts);
  }

  public void blackStart() throws Refusal {
    station.runCommands().startUnlessHalted(actor, RunCommands.Action.BLACK_START, expectedHalts);
  }

  /** Waits some seconds at most for the estimate of the grid, without which a start is refused. */
  public void awaitGrid() throws Refusal {
    for (int i = 0; i < 50 && !latest().gridKnown; i++) {
      pause(0.1);
    }
  }

  /** Waits for a stop to end, even if the procedure has been cancelled. */
  public void awaitOff() {
    StartStopTiming timing = station.settings().sequence();
    long until =
        nanos()
            + Math.round(
                1e9
                    * (timing.stopRampSeconds()
                        + timing.stopTimeoutSeconds()
                        + timing.confirmSeconds()
                        + 1));
    while (latest().state.isActive() && until - nanos() > 0 && station.isCycling()) {
      station.lock().renew(actor, LOCK_SECONDS);
      station.clock().pause(TICK_NANOS);
    }
  }

  public void stopConverter() throws Refusal {
    needsRunning = false;
    expectedHalts++;
    station.runCommands().command(actor, RunCommands.Action.STOP);
  }

  /** Restores the setpoints. If the gate refuses them, it stops the converter first. */
  @Override
  public void close() throws Refusal {
    try {
      station.tuner().returnSetpoints(actor);
    } catch (Refusal unsafe) {
      stopConverter();
      station.tuner().returnSetpoints(actor);
    } finally {
      lock.close();
    }
  }
}
