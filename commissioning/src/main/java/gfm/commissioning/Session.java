package gfm.commissioning;

import gfm.core.CycleRecord;
import gfm.core.Parameters;
import gfm.core.State;
import gfm.core.Violation;
import gfm.core.command.Actor;
import gfm.core.command.Refusal;
import gfm.core.command.Station;
import gfm.core.command.Switchgear;
import gfm.core.monitor.Monitor;
import java.util.function.Consumer;

/**
 * A procedure's hold on the stand. It has the control lock, its setpoints are only borrowed, and
 * each of its pauses gives way to a stop, a trip or a cancellation.
 */
public final class Session implements AutoCloseable {
  private static final long TICK_NANOS = 20_000_000;
  private static final double LOCK_SECONDS = 30;

  /** What the procedure's owner hears, and how it calls the procedure off. */
  public interface Observer {
    void progress(String message);

    boolean isCancelled();

    /** One that never cancels. */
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

  final Station station;
  final Actor actor;
  private final Observer observer;
  private final Monitor.Subscription lock;

  /** Whether leaving Running ends the procedure. */
  boolean needsRunning;

  /** Takes the stand for an engineer. */
  public Session(Station station, Actor user, String procedure, Observer observer) throws Refusal {
    this.station = station;
    this.observer = observer;
    actor = new Actor(user.user(), user.role(), procedure + " from " + user.origin());
    lock = station.lock().takeFor(actor, procedure, LOCK_SECONDS);
    station.tuner().borrowSetpoints();
  }

  void progress(String message) {
    observer.progress(message);
  }

  long nanos() {
    return station.clock().nanos();
  }

  CycleRecord latest() {
    return station.monitor().latest();
  }

  Parameters parameters() {
    return station.tuner().inForce().parameters();
  }

  void pause(double seconds) throws Refusal {
    long until = nanos() + Math.round(seconds * 1e9);
    do {
      station.clock().pause(Math.max(0, Math.min(TICK_NANOS, until - nanos())));
      Violation trip = latest().trip;
      if (observer.isCancelled() || !station.lock().renew(actor, LOCK_SECONDS)) {
        throw new Refusal(Refusal.Kind.WRONG_STATE, "It was cancelled.");
      }
      if (needsRunning && trip != null) {
        throw new Refusal(Refusal.Kind.WRONG_STATE, "The converter tripped. " + trip.explain());
      }
      if (needsRunning
          && !(latest().state == State.RUNNING || latest().state == State.SYNCHRONISING)) {
        throw new Refusal(Refusal.Kind.WRONG_STATE, "The converter was stopped.");
      }
    } while (until - nanos() > 0);
  }

  /** Puts the setpoints back, stopping the converter first if it cannot safely return to them. */
  @Override
  public void close() throws Refusal {
    try {
      station.tuner().returnSetpoints(actor);
    } catch (Refusal unsafe) {
      station.switchgear().command(actor, Switchgear.Action.STOP);
      station.tuner().returnSetpoints(actor);
    } finally {
      lock.close();
    }
  }
}
