package gfm.station;

import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.ring.Mailbox;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.monitor.Monitor;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import org.jspecify.annotations.Nullable;

/** Start, stop, trip and reset. None of them waits for the disk or for a change of parameters. */
public final class RunCommands {
  /** What can be asked. */
  public enum Action {
    START("Start", "Synchronises, connects and ramps to the setpoints"),
    STOP("Stop", "Ramps the power to zero and then disables the inverter"),
    TRIP("Trip", "Disables the inverter at once and latches"),
    RESET("Reset", "Clears a trip and the inverter's fault, without restarting"),
    BLACK_START("BlackStart", "Raises the voltage of a dead bus, and forms an island"),
    RECONNECT(
        "Reconnect",
        "Synchronises an island with the grid once that is back, and closes the breaker");

    private final String label;
    private final String description;

    Action(String label, String description) {
      this.label = label;
      this.description = description;
    }

    public String label() {
      return label;
    }

    public String description() {
      return description;
    }
  }

  private final Mailbox mailbox;
  private volatile @Nullable TripCause interlock;
  private final Audit audit;

  private final Monitor monitor;
  private final Warnings warnings;

  RunCommands(Mailbox mailbox, Audit audit, Monitor monitor, Warnings warnings) {
    this.warnings = warnings;
    this.monitor = monitor;
    this.mailbox = mailbox;
    this.audit = audit;
  }

  /** Returns once the cycle has acted. */
  public void command(Actor actor, Action action) throws Refusal {
    command(actor, action, mailbox.halts());
  }

  /** How many stops and trips have been commanded, even ones that found the converter off. */
  public long haltCount() {
    return mailbox.halts();
  }

  /** Starts only if no stop or trip has come since {@link #haltCount} had this value. */
  public void startUnlessHalted(Actor actor, Action start, long haltCount) throws Refusal {
    command(actor, start, haltCount);
  }

  /** Waits briefly until the newest record shows the effect of every stop and trip so far. */
  public void awaitHalts() {
    if (mailbox.awaitHalts()) {
      monitor.awaitRecord(mailbox.decidedNanos());
    }
  }

  private void command(Actor actor, Action action, long haltCount) throws Refusal {
    JournalEntry entry = audit.entry(JournalEntry.Kind.COMMAND, actor, action.label(), "");
    State before =
        action == Action.STOP || action == Action.TRIP
            ? audit.attemptDespiteLock(
                actor, Role.OPERATOR, action.label(), "", () -> perform(action, haltCount))
            : audit.attempt(
                actor, Role.OPERATOR, action.label(), "", () -> perform(action, haltCount));
    audit.note(entry.withValues(before.label(), mailbox.state().label()));
    monitor.awaitRecord(mailbox.decidedNanos());
  }

  /** While a cause outside the cycle stands, stops or trips the converter and refuses a start. */
  public void interlock(TripCause cause, boolean trips) {
    interlock = cause;
    State state = mailbox.state();
    if (trips && state.isActive()) {
      mailbox.trip(cause);
    } else if (state.after(State.Trigger.STOP) != state) {
      mailbox.stop();
      audit.note(JournalEntry.Kind.COMMAND, Actor.GATEWAY, Action.STOP.label(), cause.label());
    }
  }

  public void releaseInterlock() {
    interlock = null;
  }

  private State perform(Action action, long haltCount) throws Refusal {
    State before = mailbox.state();
    switch (action) {
      case START, BLACK_START -> {
        TripCause standing = interlock;
        if (standing != null) {
          throw wrongState(Violation.of(standing, 0).explain());
        }
        requireWritable();
        State state =
            accepted(
                action == Action.START ? mailbox.start(haltCount) : mailbox.blackStart(haltCount));
        if (state != State.IDLE) {
          throw wrongState(
              state == State.TRIPPED
                  ? "The converter is tripped. Reset it first."
                  : "The converter is " + state.label() + ", not Idle.");
        }
      }
      case RESET -> {
        requireWritable();
        accepted(mailbox.reset());
      }
      case RECONNECT -> accepted(mailbox.reconnect());
      case STOP -> mailbox.stop();
      case TRIP -> mailbox.trip(TripCause.OPERATOR);
    }
    if (!mailbox.awaitHalts()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "The control cycle does not respond. The command stays latched; use the emergency stop.");
    }
    return before;
  }

  private void requireWritable() throws Refusal {
    String refused = warnings.active().get(Warning.INVERTER_WRITES);
    if (refused != null) {
      throw wrongState(refused);
    }
  }

  private static State accepted(Mailbox.Answer answer) throws Refusal {
    Violation refusal = answer.refusal();
    return switch (answer.outcome()) {
      case WITHDRAWN ->
          throw new Refusal(Refusal.Kind.UNAVAILABLE, "The control cycle is not running.");
      case OUTDATED -> throw wrongState("A stop or a trip came in meanwhile.");
      case TAKEN -> {
        if (refusal != null) {
          throw wrongState(refusal.explain());
        }
        yield answer.state();
      }
    };
  }

  private static Refusal wrongState(String reason) {
    return new Refusal(Refusal.Kind.WRONG_STATE, reason);
  }
}
