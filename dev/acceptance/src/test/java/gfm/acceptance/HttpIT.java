package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.SiteTestBase;
import gfm.console.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The HTTP server's guards, with requests written by hand. */
class HttpIT extends SiteTestBase {
  private static final String UPGRADE =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n";

  @Test
  void everyRouteNeedsALoginAndAnObserverChangesNothing() throws Exception {
    site.run("--virtual");
    String observer = logIn("observer");
    Map<String, String> bodies =
        Map.of(
            "/parameters",
            "{\"P\": 0.1}",
            "/staged",
            "{\"P\": 0.1}",
            "/sets/*",
            "{\"name\": \"a\"}",
            "/plans/*",
            "{\"name\": \"a.yaml\", \"text\": \"\"}",
            "/alarms/*",
            "{\"alarm\": \"trip.operator\", \"seconds\": 1}",
            "/test",
            Json.write(Map.of("plan", Files.readString(Peers.FOLDER.resolve("short-plan.yaml")))));
    Set<String> refused = new TreeSet<>();
    for (Map.Entry<String, JsonNode> route :
        site.api("GET", "/openapi.json", "").path("paths").properties()) {
      String path = route.getKey();
      String method = route.getValue().has("get") ? "GET" : "POST";
      assertThat(site.request(method, "/api/v1" + path, "", "").statusCode())
          .as(path)
          .isEqualTo(401);
      // This stand has no grid simulator, and the rest change nothing.
      if (method.equals("POST") && !path.matches("/(login|logout|preview|grid)")) {
        assertThat(
                site.request(
                        method,
                        "/api/v1" + path,
                        "",
                        bodies.getOrDefault(
                            path, bodies.getOrDefault(path.replaceAll("\\b/.*", "/*"), "")),
                        "Cookie",
                        observer)
                    .statusCode())
            .as(path)
            .isEqualTo(403);
        refused.add(path);
      }
    }
    assertThat(refused).hasSizeGreaterThan(20).contains("/trip", "/virtual/inject");
    assertThat(
            site.request(
                    "POST",
                    "/api/v1/virtual/inject",
                    "operator",
                    "{\"lineFactor\": 0, \"seconds\": 1}")
                .statusCode())
        .isEqualTo(400);
  }

  @Test
  void otherSitesAndNamesAreKeptOutAndSessionsEnd() throws Exception {
    site.run();
    String cookie = "Cookie: " + logIn("operator") + "\r\n";
    String own = "Host: 127.0.0.1:" + site.httpPort + "\r\n" + cookie;
    assertThat(head("GET /", own))
        .contains(" 200 ", "script-src 'self';", "frame-ancestors 'none'");
    assertThat(head("GET /../gfm/console/Api.class", own)).contains(" 404 ");
    assertThat(head("GET /api/v1/status", "Host: rebound.example\r\n" + cookie)).contains(" 421 ");
    assertThat(head("POST /api/v1/trip", own + "Origin: http://127.0.0.1:1\r\n")).contains(" 403 ");
    assertThat(head("POST /api/v1/trip", own + "Sec-Fetch-Site: cross-site\r\n")).contains(" 403 ");
    assertThat(head("GET /api/v1/stream", own + UPGRADE + "Origin: null\r\n")).contains(" 403 ");
    assertThat(head("POST /api/v1/design", own + "Content-Length: 300000\r\n")).contains(" 413 ");
    assertThat(head("POST /api/v1/virtual/clear", own)).contains(" 404 ");
    assertThat(site.status().path("state").asText()).isEqualTo("Idle");

    try (Socket stream = send("GET /api/v1/stream", own + UPGRADE)) {
      // The answer to the key is the one in RFC 6455.
      assertThat(head(stream)).contains(" 101 ", "s3pPLMBiTxaQ9kYGzzhZRbK+xOo=");
      assertThat(head("POST /api/v1/logout", own)).contains(" 200 ");
      Await.until("the stream's end", () -> stream.getInputStream().read(new byte[1 << 20]) < 0);
    }
    assertThat(head("GET /api/v1/status", own)).contains(" 401 ", "WWW-Authenticate: Basic realm=");
    String console = "http://127.0.0.1:" + site.httpPort;
    for (String fromABrowser :
        List.of(
            "X-Requested-With: console",
            "Referer: " + console + "/",
            UPGRADE + "Origin: " + console,
            "Sec-Fetch-Site: none")) {
      assertThat(head("GET /api/v1/stream", own + fromABrowser + "\r\n"))
          .contains(" 401 ")
          .doesNotContainIgnoringCase("WWW-Authenticate");
    }
    Peers.needPython("urllib.request");
    assertThat(
            new Child(
                    Peers.PYTHON,
                    Peers.FOLDER.resolve("basic_login.py").toString(),
                    console,
                    "observer",
                    Site.PASSWORD)
                .succeeds())
        .contains("\"role\":\"observer\"", "wrong password: 401");
  }

  @Test
  void theNetworkNeedsTlsOrAnOptOutAndCommandsWorkOverIt() throws Exception {
    site.file.with("http: {bind: 0.0.0.0}");
    Child check = site.gfm("check", site.standFile());
    assertThat(check.exitStatus()).isEqualTo(2);
    assertThat(check.output()).contains("tls: true");

    site.file.with("http: {tls: true, port: " + site.httpPort + "}");
    site.run();
    assertThat(site.ctl("status").succeeds()).contains("Idle");
    Child curl =
        new Child(
            Peers.program("curl"),
            "-sSi",
            "--noproxy",
            "*",
            "--cacert",
            site.data().resolve("pki/http/certificate.pem").toString(),
            "-d",
            Json.write(Map.of("user", "observer", "password", Site.PASSWORD)),
            "https://localhost:" + site.httpPort + "/api/v1/login");
    assertThat(curl.succeeds())
        .containsIgnoringCase("; HttpOnly")
        .contains("; SameSite=Strict", "; Secure", "; Path=/api/v1;");
  }

  @Test
  void anExtremeNumberIsRefusedAndTheDaemonGoesOn() throws Exception {
    site.file.with("design: {method: paper}");
    site.run();
    for (String path : List.of("/parameters", "/design", "/staged", "/preview")) {
      HttpResponse<String> response =
          site.request("POST", "/api/v1" + path, "engineer", "{\"Design.ThirdPole\": 1e308}");
      assertThat(response.statusCode()).as(path).isEqualTo(422);
      assertThat(response.body()).contains("outside its range of 0.001 to 100000");
    }
    for (String seconds : List.of("1e308", "1e999", "-1", "0", "null", "[]")) {
      assertThat(
              site.request("POST", "/api/v1/lock", "engineer", "{\"seconds\": " + seconds + "}")
                  .statusCode())
          .as(seconds)
          .isEqualTo(422);
    }
    assertThat(site.api("GET", "/journal?limit=" + Long.MIN_VALUE + "&before=-1", "")).isEmpty();
    assertThat(
            site.api("GET", "/catalogue", "")
                .at("/parameters/Design.ThirdPole/bounds/max")
                .asDouble())
        .isEqualTo(1e5);
  }

  @Test
  void aPollingScriptIsCountedAndLosesAccessWithItsPasswordOrItsUser() throws Exception {
    site.run();
    for (int i = 0; i < 40; i++) {
      assertThat(poll("observer")).isEqualTo(200);
      assertThat(poll("nobody")).isEqualTo(401);
      assertThat(
              site.request("POST", "/api/v1/parameters", "observer", "{\"P\": 0." + i + "}")
                  .statusCode())
          .isEqualTo(403);
    }
    List<String> users = site.api("GET", "/journal?limit=1000", "").findValuesAsText("user");
    assertThat(users).filteredOn("observer"::equals).hasSize(10);
    assertThat(users).filteredOn("(unknown user)"::equals).hasSizeBetween(5, 15);

    site.onStand("user", "passwd", "observer", "--password-stdin").send("another horse").succeeds();
    Await.until("the old password's end", () -> poll("observer") == 401);
    assertThat(poll("observer:another horse")).isEqualTo(200);
    site.onStand("user", "remove", "observer").succeeds();
    Await.until("the user's end", () -> poll("observer:another horse") == 401);

    site.daemon.signal("TERM");
    site.daemon.succeeds();
    assertThat(site.run().api("GET", "/journal?kind=refusal", "").at("/0/detail").asText())
        .startsWith("This needs the operator role. (the last of 35 like it since ");
  }

  private int poll(String user) throws IOException {
    return site.request("GET", "/api/v1/status", user, "").statusCode();
  }

  private String logIn(String user) throws IOException {
    return site.request(
            "POST",
            "/api/v1/login",
            "",
            Json.write(Map.of("user", user, "password", Site.PASSWORD)))
        .headers()
        .firstValue("Set-Cookie")
        .orElseThrow()
        .split(";")[0];
  }

  private Socket send(String line, String headers) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.httpPort);
    socket.setSoTimeout((int) Await.PATIENCE.toMillis());
    socket
        .getOutputStream()
        .write((line + " HTTP/1.1\r\n" + headers + "\r\n").getBytes(StandardCharsets.US_ASCII));
    return socket;
  }

  private String head(String line, String headers) throws IOException {
    try (Socket socket = send(line, headers)) {
      return head(socket);
    }
  }

  private static String head(Socket socket) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = socket.getInputStream().read();
      assertThat(next).as("after %s", head).isNotNegative();
      head.append((char) next);
    }
    return head.toString();
  }
}
