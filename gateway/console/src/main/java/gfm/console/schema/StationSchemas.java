package gfm.console.schema;

import static gfm.console.schema.Schema.FLAG;
import static gfm.console.schema.Schema.INTEGER;
import static gfm.console.schema.Schema.NUMBER;
import static gfm.console.schema.Schema.OBJECT;
import static gfm.console.schema.Schema.TEXT;
import static gfm.console.schema.Schema.TIME;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.station.alarm.Shelving;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Role;
import java.util.stream.Stream;

/** The answers about the stand's state, its parameters and its records. */
final class StationSchemas {
  static final Schema DONE = OBJECT.with(TEXT.list(), "cautions").named("Done");
  static final Schema ACTOR =
      OBJECT.with(TEXT, "user").with(Schema.keysOf(Role.values()), "role").named("Actor");
  static final Schema RANGE = OBJECT.with(NUMBER, "min", "max").named("Range");
  static final Schema PARAMETERS =
      NUMBER.byKey("the parameter's path, as in /catalogue").named("Parameters");
  private static final Schema SIGNALS =
      NUMBER.byKey("the signal's path, as in /catalogue").named("Signals");

  static final Schema ALARM =
      OBJECT
          .with(TEXT, "id", "name", "message", "user", "comment")
          .with(INTEGER.about("From 1 to 1000"), "severity")
          .with(FLAG, "active", "acknowledged", "confirmed", "enabled")
          .with(TIME, "raised", "time")
          .with(Schema.keysOf(Shelving.Mode.values()), "shelving")
          .with(TIME.orNull(), "shelvedUntil")
          .named("Alarm");

  private static final Schema TRIP =
      OBJECT
          .with(TEXT, "cause", "message", "advice")
          .with(NUMBER, "value", "limit")
          .with(TIME, "time");
  private static final Schema GRID =
      OBJECT.with(FLAG, "connected").with(TEXT, "identity").with(SIGNALS, "signals");

  static final Schema STATUS =
      OBJECT
          .with(TIME, "time")
          .with(Schema.oneOfTheWords(Stream.of(State.values()).map(State::label)), "state")
          .with(TEXT, "waitingFor", "lastRejection")
          .with(FLAG, "dataGood", "enabled", "connected", "limiting", "islanded", "onTrial")
          .with(TRIP.orNull(), "trip")
          .with(GRID.orNull().about("Null without a grid simulator"), "grid")
          .with(TEXT.byKey("the warning's key"), "warnings")
          .with(SIGNALS, "signals")
          .with(PARAMETERS, "parameters", "staged")
          .with(TEXT.about("What the gains in force were designed for"), "ask")
          .with(ALARM.list(), "alarms")
          .with(TEXT.about("Who has the control lock; empty if nobody has"), "lock")
          .with(NUMBER, "trialSecondsLeft")
          .named("Status");

  private static final Schema EVENT =
      OBJECT
          .with(TIME, "time")
          .with(Schema.keysOf(JournalEntry.Kind.values()), "kind")
          .with(TEXT, "user", "origin", "subject", "old", "new", "detail")
          .named("Event");
  static final Schema JOURNAL_ENTRY = EVENT.with(INTEGER, "number").named("JournalEntry");

  static final Schema LAST_STEP =
      OBJECT
          .with(TIME, "time")
          .with(NUMBER, "fromPu", "toPu", "overshootPercent")
          .with(NUMBER.about("Null if it did not settle"), "settlingSeconds")
          .orNull()
          .named("LastStep");

  static final Schema FRAME =
      OBJECT
          .with(STATUS, "status")
          .with(EVENT.list(), "events")
          .with(LAST_STEP, "lastStep")
          .named("Frame");

  static final Schema SET =
      OBJECT
          .with(TEXT, "name", "user")
          .with(TIME, "time")
          .with(PARAMETERS, "parameters")
          .named("Set");

  static final Schema ROWS =
      OBJECT
          .with(TEXT.list(), "columns")
          .with(NUMBER.list().list().about("Each in the order of the columns"), "rows")
          .named("Rows");

  private static final Schema SIGNAL =
      OBJECT
          .with(TEXT, "description", "unit", "siUnit")
          .with(NUMBER.about("One per unit, in the SI unit"), "base");
  private static final Schema PARAMETER =
      OBJECT
          .with(TEXT, "description", "unit")
          .with(Schema.keysOf(Parameter.Kind.values()), "kind")
          .with(RANGE, "bounds")
          .with(TEXT.list().about("The words for the values 0, 1, 2 and so on, if any"), "choices")
          .with(TEXT.list().about("The design methods that read it"), "methods")
          .with(RANGE.orNull().about("What this stand allows a setpoint"), "range");

  static final Schema CATALOGUE =
      OBJECT
          .with(TEXT, "name", "version")
          .with(FLAG, "virtual", "islands")
          .with(NUMBER, "periodSeconds", "trialSeconds")
          .with(SIGNAL.byKey("the signal's path"), "signals")
          .with(PARAMETER.byKey("the parameter's path"), "parameters")
          .with(TEXT.list(), "columns")
          .named("Catalogue");

  private StationSchemas() {}
}
