package gfm.station;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Event;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import gfm.support.Text;
import java.util.List;

/** Writes what the cycle did, and each warning, into the journal. */
final class EventJournalWriter {
  private final Clock clock;
  private final Audit audit;
  private final ParameterChanges changes;
  private final Warnings warnings;

  EventJournalWriter(Clock clock, Audit audit, ParameterChanges changes, Warnings warnings) {
    this.clock = clock;
    this.audit = audit;
    this.changes = changes;
    this.warnings = warnings;
  }

  void onEvent(Event event) {
    if (event instanceof Event.StateChanged change) {
      Violation trip = change.trip();
      audit.note(
          entry(
                  change.nanos(),
                  trip == null ? JournalEntry.Kind.STATE : JournalEntry.Kind.TRIP,
                  trip == null ? "State" : Text.key(trip.cause()),
                  trip == null ? "" : trip.describe())
              .withValues(change.from().label(), change.to().label()));
      if (change.to() == State.SYNCHRONISING) {
        warnings.clear(Warning.FOUND_ENABLED);
      }
    } else if (event instanceof Event.StopFailed stop && stop.stillOn()) {
      warnings.raise(
          Warning.OUTPUT_ON, "the heartbeat has been stopped. " + TripCause.OUTPUT_ON.advice());
    } else if (event instanceof Event.StopFailed) {
      warnings.clear(Warning.OUTPUT_ON);
    } else if (event instanceof Event.RolledBack back) {
      List<Parameter> changed = back.to().differencesFrom(back.from());
      changes.record(
          entry(
                  back.reason().nanos(),
                  JournalEntry.Kind.TRIAL,
                  "Rolled back",
                  back.reason().describe())
              .withValues(back.from().describe(changed), back.to().describe(changed)),
          true);
      warnings.clear(Warning.ON_TRIAL);
      warnings.raise(
          Warning.ROLLED_BACK,
          back.reason().describe() + ". The model may be wrong; `gfm identify` measures it.");
    } else if (event instanceof Event.TrialPassed passed) {
      changes.record(entry(passed.nanos(), JournalEntry.Kind.TRIAL, "Trial passed", ""), false);
      warnings.clear(Warning.ON_TRIAL);
    }
  }

  void onWarning(Warning warning, boolean active, String message) {
    audit.note(
        audit
            .entry(JournalEntry.Kind.WARNING, Actor.GATEWAY, Text.key(warning), message)
            .withWarning(active));
  }

  /** A change of gains clears the warnings about the old gains. */
  void onEntry(JournalEntry entry) {
    if (entry.kind() == JournalEntry.Kind.CHANGE && entry.changesGains()) {
      List.of(
              Warning.ON_TRIAL,
              Warning.ROLLED_BACK,
              Warning.CHANGES_SET_ASIDE,
              Warning.MODEL_STALE,
              Warning.MODEL_DROPPED)
          .forEach(warnings::clear);
    }
  }

  private JournalEntry entry(long nanos, JournalEntry.Kind kind, String subject, String detail) {
    return JournalEntry.of(clock.instantOf(nanos), kind, Actor.GATEWAY, subject, detail);
  }
}
