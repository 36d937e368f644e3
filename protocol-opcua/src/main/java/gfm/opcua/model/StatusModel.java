package gfm.opcua.model;

import gfm.control.Range;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.Violation;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.audit.ControlLock;
import gfm.station.audit.Role;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** Adds the nodes for telemetry, timing and status, and for start, stop, trip and reset. */
final class StatusModel {
  private StatusModel() {}

  static void addTo(InformationModel model, Station station) {
    addSignals(model, station);
    addState(model, station);
    addRideThrough(model);
    addAlarms(model, station);
    addLock(model, station.lock());
    for (RunCommands.Action action : RunCommands.Action.values()) {
      model.addAction(
          "Control." + action.label(),
          Role.OPERATOR,
          action.description(),
          actor -> station.runCommands().command(actor, action));
    }
  }

  /** A device that does not report its breaker must not seem to say that it is open. */
  static void addBreaker(InformationModel model, Station station, boolean reported) {
    model.add(
        ModelVariable.of(
                "Status.BreakerClosed",
                ValueType.BOOLEAN,
                "The breaker's real position. Its status is Bad unless the profile has breaker-closed",
                record -> record.inputs.sample.breakerClosed)
            .goodWhen(record -> reported && station.monitor().isCurrent(record)));
  }

  private static void addState(InformationModel model, Station station) {
    model.add(
        ModelVariable.of(
                "Status.State",
                ValueType.STATE,
                "The supervisor's state",
                record -> record.state.code())
            .withHistory(record -> true));
    model.add(
        ModelVariable.of(
            "Status.StateName",
            ValueType.STRING,
            "The state in words",
            record -> record.state.label()));
    model.add(
        ModelVariable.of(
            "Status.WaitingFor",
            ValueType.STRING,
            "What a start is waiting for",
            record -> record.waitingFor.label()));
    model.add(
        ModelVariable.of(
            "Status.TripCause",
            ValueType.STRING,
            "The first cause of the active trip, with its value and limit",
            record -> ofTrip(record, Violation::describe, "")));
    model.add(
        ModelVariable.of(
            "Status.TripAdvice",
            ValueType.STRING,
            "What to do about the active trip",
            record -> ofTrip(record, trip -> trip.cause().advice(), "")));
    model.add(
        ModelVariable.of(
            "Status.TripTime",
            ValueType.TIME,
            "When the active trip happened",
            record ->
                ofTrip(
                    record,
                    trip -> new DateTime(station.clock().instantOf(trip.nanos())),
                    DateTime.NULL_VALUE)));
    model.add(
        ModelVariable.of(
            "Status.LastRejection",
            ValueType.STRING,
            "Why the last refused command was refused",
            record -> station.audit().lastRejection()));
    model.add(
        ModelVariable.of(
            "Status.Warnings",
            ValueType.STRING,
            "The active warnings, one per line",
            record -> String.join("\n", station.warnings().active().values())));
    model.add(
        ModelVariable.of(
            "Status.OnTrial",
            ValueType.BOOLEAN,
            "Whether the gains in force have yet to pass their trial",
            record -> station.tuner().inForce().isOnTrial()));
    model.add(
        ModelVariable.number(
            "Status.TrialTimeLeft",
            Unit.SECOND,
            new Range(0, station.settings().trialSeconds()),
            "Running time left in the trial",
            record -> record.trialSecondsLeft));
  }

  private static void addRideThrough(InformationModel model) {
    model.add(
        ModelVariable.of(
            "Status.Limiting",
            ValueType.BOOLEAN,
            "Whether the limiter overrides the law",
            CycleRecord::isLimiting));
    model.add(
        ModelVariable.of(
            "Status.Islanded",
            ValueType.BOOLEAN,
            "Whether the converter forms an island",
            CycleRecord::isIslanded));
  }

  private static void addAlarms(InformationModel model, Station station) {
    model.add(
        ModelVariable.number(
            "Status.UnacknowledgedAlarms",
            Unit.NONE,
            null,
            "How many alarms wait for an acknowledgement",
            record -> (double) station.alarms().waiting().size()));
    model.add(
        ModelVariable.of(
                "Commands.Acknowledge",
                ValueType.STRING,
                "Acknowledges every alarm, with the text written as the comment",
                record -> "")
            .writable(
                Role.OPERATOR,
                (actor, comment) ->
                    station.alarmCommands().acknowledge(actor, "", (String) comment)));
  }

  private static void addLock(InformationModel model, ControlLock lock) {
    model.add(
        ModelVariable.of(
            "Status.LockHolder",
            ValueType.STRING,
            "Who has the control lock",
            record -> lock.holder()));
    model.add(
        ModelVariable.number(
            "Status.LockTimeLeft",
            Unit.SECOND,
            new Range(0, ControlLock.LONGEST_SECONDS),
            "When the control lock expires",
            record -> Math.ceil(lock.secondsLeft())));
    String lockDescription =
        "Keeps other users from changing the stand for this many seconds. Stop and trip still work";
    model.add(
        new ModelMethod(
            "Control.Lock",
            Role.ENGINEER,
            lockDescription,
            List.of(
                new ModelMethod.Field("seconds", ValueType.DOUBLE, "How long, an hour at most")),
            List.of(),
            (actor, arguments) -> {
              lock.take(actor, (Double) arguments.get(0));
              return List.of();
            }));
    model.add(
        ModelVariable.number("Commands.Lock", Unit.SECOND, null, lockDescription, record -> 0)
            .writable(Role.ENGINEER, (actor, seconds) -> lock.take(actor, (Double) seconds)));
    model.addAction("Control.Unlock", Role.ENGINEER, "Gives the control lock up", lock::release);
  }

  private static void addSignals(InformationModel model, Station station) {
    Predicate<CycleRecord> current = station.monitor()::isCurrent;
    for (Signal signal : Signal.ALL) {
      model.add(
          ModelVariable.number(
                  signal.path(),
                  signal.unit(),
                  signal.range(),
                  signal.description(),
                  record -> record.get(signal))
              .goodWhen(
                  signal.isMeasured()
                      ? current
                      : record -> Double.isFinite(record.get(signal)) && station.isCycling())
              .withHistory(
                  record ->
                      signal.isMeasured() ? record.dataGood : Double.isFinite(record.get(signal))));
    }
    for (Signal signal : Signal.ALL) {
      if (signal.hasSiTwin()) {
        double base = signal.siUnit().base(station.settings().bases());
        model.add(
            ModelVariable.number(
                    "Telemetry.SI." + signal.shortName(),
                    signal.siUnit(),
                    new Range(base * signal.range().min(), base * signal.range().max()),
                    signal.description(),
                    record -> base * record.get(signal))
                .goodWhen(current)
                .withHistory(record -> record.dataGood));
      }
    }
  }

  private static Object ofTrip(CycleRecord record, Function<Violation, Object> part, Object none) {
    Violation trip = record.trip;
    return trip == null ? none : part.apply(trip);
  }
}
