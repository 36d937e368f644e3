package gfm.console.schema;

import static gfm.console.schema.Schema.FILE;
import static gfm.console.schema.Schema.OBJECT;
import static gfm.console.schema.Schema.TEXT;
import static gfm.console.schema.StationSchemas.ACTOR;
import static gfm.console.schema.StationSchemas.ALARM;
import static gfm.console.schema.StationSchemas.DONE;
import static gfm.console.schema.StationSchemas.STATUS;

import gfm.station.RunCommands;
import gfm.station.alarm.AlarmCommands;
import gfm.support.Text;
import java.util.HashMap;
import java.util.Map;

/** What each route answers when it succeeds. */
public final class Answers {
  public static final String JSON = "application/json";
  public static final Schema REFUSAL = OBJECT.with(TEXT, "error").named("Refusal");

  /** A text frame of the WebSocket. */
  public static final Schema FRAME = StationSchemas.FRAME;

  private static final String CSV = "text/csv";
  private static final String MATLAB = "application/x-matlab-data";

  private final Map<String, Map<String, Schema>> byRoute = new HashMap<>();

  public Answers() {
    addCommands();
    addReadings();
    addCommissioning();
    json(ACTOR, "GET /session", "POST /login");
    json(OBJECT, "POST /logout", "POST /virtual/inject", "POST /virtual/clear");
    json(
        OBJECT
            .with(TEXT, "openapi")
            .with(Schema.ANY_OBJECT, "info", "paths", "components")
            .with(Schema.ANY_OBJECT.list(), "servers", "security"),
        "GET /openapi.json");
  }

  /** The schemas by media type; empty for a route that is not described. */
  public Map<String, Schema> of(String method, String path) {
    return byRoute.getOrDefault(method + " " + path, Map.of());
  }

  private void addCommands() {
    for (RunCommands.Action action : RunCommands.Action.values()) {
      json(STATUS, "POST /" + Text.key(action));
    }
    for (AlarmCommands.Action action : AlarmCommands.Action.values()) {
      json(ALARM, "POST /alarms/" + Text.key(action));
    }
    json(DONE, "POST /parameters", "POST /design", "POST /revert", "POST /grid");
    json(DONE, "POST /staged", "POST /staged/apply", "POST /staged/discard");
    json(DONE, "POST /sets/save", "POST /sets/load", "POST /sets/delete");
    json(DONE, "POST /lock", "POST /unlock", "POST /acknowledge");
    json(OBJECT.with(TEXT, "name"), "POST /capture");
  }

  private void addReadings() {
    json(STATUS, "GET /status");
    json(OBJECT.with(StationSchemas.LAST_STEP, "step"), "GET /step");
    json(StationSchemas.CATALOGUE, "GET /catalogue");
    json(ALARM.list(), "GET /alarms");
    json(StationSchemas.JOURNAL_ENTRY.list(), "GET /journal");
    json(StationSchemas.SET.list(), "GET /sets");
    json(OBJECT.with(TEXT.about("A line for each"), "differences"), "GET /sets/compare");
    json(OBJECT.with(TEXT, "yaml"), "GET /sets/export");
    json(OBJECT.with(TEXT, "markdown"), "GET /troubleshooting");
    json(TEXT.list(), "GET /captures");
    json(StationSchemas.ROWS, "GET /captures/rows", "GET /samples");
    Map<String, Schema> exports = Map.of(CSV, TEXT, MATLAB, FILE, "application/zip", FILE);
    byRoute.put("GET /captures/file", exports);
    byRoute.put("GET /recording/file", exports);
  }

  private void addCommissioning() {
    json(CommissioningSchemas.PREVIEW, "POST /preview", "GET /staged/preview");
    json(CommissioningSchemas.PROBE.list(), "GET /probe");
    json(CommissioningSchemas.JOB, "POST /test", "POST /identify", "GET /job", "POST /job/cancel");
    json(
        OBJECT.with(CommissioningSchemas.MODEL.orNull().named("Model"), "inForce", "latest"),
        "GET /model");
    json(DONE, "POST /model/apply", "POST /model/discard");
    byRoute.put("GET /model/file", Map.of(CSV, TEXT, MATLAB, FILE));
    json(TEXT.byKey("the file's path"), "GET /plans");
    json(OBJECT.with(TEXT, "folder").with(TEXT.list(), "names"), "GET /plans/own");
    json(
        OBJECT.with(TEXT, "name", "text", "revision").with(TEXT.list(), "cautions"),
        "GET /plans/file");
    json(OBJECT.with(TEXT, "name", "revision"), "POST /plans/save");
    json(OBJECT.with(CommissioningSchemas.PLAN_FAULT.list(), "faults"), "POST /plans/check");
    json(TEXT.list(), "GET /reports");
    byRoute.put("GET /reports/file", Map.of("text/html", TEXT));
  }

  private void json(Schema schema, String... routes) {
    for (String route : routes) {
      byRoute.put(route, Map.of(JSON, schema));
    }
  }
}
