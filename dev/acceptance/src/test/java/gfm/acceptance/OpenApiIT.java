package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.SiteTestBase;
import gfm.console.Json;
import gfm.standfile.StandFiles;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** Real answers of every route fit the description that the daemon publishes. */
class OpenApiIT extends SiteTestBase {
  private static final String JSON = "application/json";

  private final Set<String> succeeded = new TreeSet<>();
  private final Set<String> faults = new TreeSet<>();
  private ApiDescription description;

  @Test
  void everyRoutesAnswerFitsItsSchema() throws Exception {
    site.file.with("grid-loss: island", "recording: {before: 1 s, after: 1 s}");
    site.inverter(
        StandFiles.breakerWithPosition(site.directory),
        "modbus-tcp://127.0.0.1:" + site.modbusPort,
        "breaker-at: grid");
    site.withGrid().run("--virtual");
    description = new ApiDescription(site.api("GET", "/openapi.json", ""));
    get(
        "/openapi.json",
        "/session",
        "/catalogue",
        "/troubleshooting",
        "/status",
        "/step",
        "/job",
        "/model");
    post("/login", Json.write(Map.of("user", "observer", "password", Site.PASSWORD)));
    post("/logout", "");
    runAPlan();
    Await.until("a start", () -> call("POST /start", "").statusCode() == 200);
    site.awaitPower(site.status().at("/parameters/Setpoints.P").asDouble());
    tune();
    readRecords();
    identify();
    tripAndHandleTheAlarm();
    formAnIsland();
    listen();
    assertThat(call("POST /parameters", "{'P': 50}").statusCode()).isEqualTo(422);
    assertThat(call("POST /parameters", "[").statusCode()).isEqualTo(400);

    assertThat(faults).isEmpty();
    assertThat(description.routes()).as("this test must call every route").isSubsetOf(succeeded);
    theCheckFindsWrongAnswers();
  }

  private void theCheckFindsWrongAnswers() throws IOException {
    ObjectNode status = (ObjectNode) site.status();
    for (JsonNode wrong :
        List.<JsonNode>of(
            status.deepCopy().put("new", 1),
            status.deepCopy().without("state"),
            status.deepCopy().put("time", "noon"),
            status.deepCopy().putNull("enabled"),
            status.deepCopy().put("trip", 1))) {
      assertThat(description.faults("GET /status", 200, JSON, wrong.toString())).isNotEmpty();
    }
    ObjectNode job = (ObjectNode) site.api("GET", "/job", "");
    ((ObjectNode) job.path("result")).remove("reactancePu");
    assertThat(description.faults("GET /job", 200, JSON, job.toString())).isNotEmpty();
    assertThat(description.faults("GET /undescribed", 200, JSON, "{}")).isNotEmpty();
  }

  private void runAPlan() throws IOException {
    String plan = Files.readString(Peers.FOLDER.resolve("short-plan.yaml"));
    post("/plans/save", Json.write(Map.of("name", "a.yaml", "text", plan)));
    assertThat(post("/plans/check", "{'plan': 'steps: 1'}").path("faults")).isNotEmpty();
    post("/test", Json.write(Map.of("plan", plan)));
    awaitResult();
    post("/job/cancel", "");
    get("/plans", "/plans/own", "/plans/file?name=a.yaml", "/reports");
    get("/reports/file?name=" + site.api("GET", "/reports", "").path(0).asText());
  }

  private void tune() throws IOException {
    post("/parameters", "{'P': 0.3}");
    post("/lock", "{'seconds': 60}");
    post("/sets/save", "{'name': 'a'}");
    post("/preview", "{'P': 0.4}");
    post("/preview", "{'K11': -50}");
    post("/design", "{'Damping': 0.8}");
    post("/revert", "");
    post("/staged", "{'Damping': 0.75}");
    get("/status", "/staged/preview", "/sets", "/sets/compare?first=a", "/sets/export?name=a");
    post("/staged/apply", "");
    post("/staged/discard", "");
    post("/sets/load", "{'name': 'a'}");
    post("/sets/delete", "{'name': 'a'}");
    post("/unlock", "");
    post("/grid", "{'voltage': 1}");
    post("/virtual/inject", "{'seconds': 1}");
    post("/virtual/clear", "");
  }

  private void readRecords() throws IOException {
    String capture = "?name=" + post("/capture", "").path("name").asText();
    for (String format : List.of("csv", "mat", "comtrade")) {
      get(
          "/captures/file" + capture + "&format=" + format,
          "/recording/file?last=1&format=" + format);
    }
    get("/captures", "/captures/rows" + capture, "/samples?count=5", "/probe");
    Await.until("the step", () -> site.api("GET", "/step", "").hasNonNull("step"));
    get("/step");
  }

  private void identify() throws IOException {
    post("/identify", "");
    awaitResult();
    post("/model/apply", "");
    get("/model", "/model/file?format=csv", "/model/file?format=mat");
    post("/model/discard", "");
  }

  private void tripAndHandleTheAlarm() throws IOException {
    post("/stop", "");
    String alarm = post("/trip", "").at("/trip/cause").asText();
    String body = "{'alarm': 'trip." + alarm + "', 'seconds': 60, 'comment': 'seen'}";
    Await.until("the alarm", () -> call("POST /acknowledge", body).statusCode() == 200);
    for (String action :
        List.of("confirm", "comment", "shelve", "unshelve", "shelve-once", "disable", "enable")) {
      post("/alarms/" + action, body);
    }
    get("/alarms", "/status", "/journal");
    post("/reset", "");
  }

  private void formAnIsland() throws IOException {
    post("/virtual/inject", "{'seconds': 600, 'openContactor': true}");
    Await.until("a black start", () -> call("POST /black-start", "").statusCode() == 200);
    Await.until("a reconnection", () -> call("POST /reconnect", "").statusCode() == 200);
  }

  private void listen() throws Exception {
    var frame = new CompletableFuture<String>();
    var listener =
        new WebSocket.Listener() {
          private final StringBuilder text = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
              frame.complete(text.toString());
            }
            socket.request(1);
            return null;
          }
        };
    String login =
        Base64.getEncoder()
            .encodeToString(("observer:" + Site.PASSWORD).getBytes(StandardCharsets.UTF_8));
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .header("Authorization", "Basic " + login)
            .buildAsync(URI.create("ws://127.0.0.1:" + site.httpPort + "/api/v1/stream"), listener)
            .join();
    Await.until("a frame", frame::isDone);
    socket.abort();
    faults.addAll(description.faults("GET /stream", 101, JSON, frame.get()));
    succeeded.add("GET /stream");
  }

  private void awaitResult() throws IOException {
    Await.until(
        Duration.ofMinutes(3),
        () -> "the job's end",
        () -> !site.api("GET", "/job", "").path("running").asBoolean());
    JsonNode job = Json.read(call("GET /job", "").body());
    assertThat(job.hasNonNull("result")).as(job.toString()).isTrue();
  }

  private void get(String... paths) throws IOException {
    for (String path : paths) {
      expectSuccess("GET " + path, "");
    }
  }

  private JsonNode post(String path, String body) throws IOException {
    return Json.read(expectSuccess("POST " + path, body));
  }

  private String expectSuccess(String request, String body) throws IOException {
    HttpResponse<String> response = call(request, body);
    if (response.statusCode() != 200) {
      faults.add(request + " was refused: " + response.body());
    }
    return response.body();
  }

  /** Single quotes in the body stand for double ones. */
  private HttpResponse<String> call(String request, String body) throws IOException {
    String[] words = request.split(" ");
    HttpResponse<String> response =
        site.request(words[0], "/api/v1" + words[1], "engineer", body.replace('\'', '"'));
    String route = request.split("\\?")[0];
    String mediaType = response.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
    faults.addAll(description.faults(route, response.statusCode(), mediaType, response.body()));
    if (response.statusCode() == 200) {
      succeeded.add(route);
    }
    return response;
  }
}
