package gfm.acceptance.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.opcua.pki.OwnCertificate;
import gfm.standfile.StandFiles;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Role;
import gfm.support.CloseStack;
import gfm.support.PrivateFiles;
import gfm.support.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * A stand in a folder, on free loopback ports, run by the packaged product in separate processes.
 */
public final class Site implements AutoCloseable {
  public static final String PASSWORD = "correct horse";
  public static final Path LIB = Path.of(System.getProperty("gfm.lib"));

  /** Below the ports that the system hands out, and apart from the other test process's. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(12_000 + 2000 * Integer.getInteger("gfm.fork", 0));

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static final Path SHARED_KEY =
      Path.of("target", "site-key-" + Integer.getInteger("gfm.fork", 0) + ".pem");

  public final Path directory;
  public final int modbusPort = freePort();
  public final int opcUaPort = freePort();
  public final int httpPort = freePort();
  public final int gridPort = freePort();
  public final StandFiles file;
  public final CloseStack opened = new CloseStack();
  public final Map<String, String> environment = new HashMap<>();

  /** False where the converter is never started, so that the daemon can yield to others. */
  public boolean closesALoop = true;

  public Child daemon;
  public Child stand;

  /**
   * The paper's stand, with limits that a stalling machine cannot trip, and a user of each role.
   */
  public Site(Path directory, String... lines) throws IOException, ConfigException {
    this.directory = directory;
    file =
        new StandFiles(
            "cycle: {period: 4 ms, max-sample-age: 1500 ms, realtime: off}",
            "limits: {overruns: {delay: 60 s}}",
            "http: {port: " + httpPort + "}");
    opcUa("client-certificates: any");
    inverter("reference-inverter", "modbus-tcp://127.0.0.1:" + modbusPort, "");
    file.with(lines);
    Map<String, Object> users = new TreeMap<>();
    for (Role role : Role.values()) {
      users.put(Text.key(role), quickUser(role));
    }
    PrivateFiles.write(
        data().resolve("users.json"),
        Json.write(Map.of("version", 1, "users", users)).getBytes(StandardCharsets.UTF_8));
  }

  /** As docs/formats.md describes it, but with few iterations, which saves each login a second. */
  private static Map<String, Object> quickUser(Role role) {
    String algorithm = "PBKDF2WithHmacSHA512";
    var spec =
        new PBEKeySpec(
            PASSWORD.toCharArray(), role.name().getBytes(StandardCharsets.UTF_8), 10, 512);
    try {
      byte[] hash = SecretKeyFactory.getInstance(algorithm).generateSecret(spec).getEncoded();
      return Map.of(
          "role",
          Text.key(role),
          "algorithm",
          algorithm,
          "iterations",
          spec.getIterationCount(),
          "salt",
          role.name(),
          "hash",
          Base64.getEncoder().encodeToString(hash));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** A new daemon would take a second to make them. The demo and the how-to do let it. */
  private void provideKeyAndCertificate() throws IOException {
    Path key = data().resolve("pki/own/private-key.pem");
    if (Files.exists(key)) {
      return;
    }
    if (Files.exists(SHARED_KEY)) {
      PrivateFiles.write(key, Files.readAllBytes(SHARED_KEY));
    }
    OwnCertificate.load(key.getParent(), List.of("localhost", "127.0.0.1"));
    Files.copy(key, SHARED_KEY, StandardCopyOption.REPLACE_EXISTING);
  }

  public static int freePort() {
    while (true) {
      try (ServerSocket socket =
          new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        assertThat(NEXT_PORT.get()).isLessThan(30_000);
      }
    }
  }

  public Site opcUa(String keys) {
    file.with("opcua: {port: " + opcUaPort + (keys.isEmpty() ? "" : ", " + keys) + "}");
    return this;
  }

  public Site inverter(String profile, String url, String more) {
    file.inverter(
        profile, "url: '" + url + "', timeout: 700 ms" + (more.isEmpty() ? "" : ", " + more));
    return this;
  }

  public Site withGrid() {
    return grid("scpi", StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml"), "");
  }

  /** A grid simulator on {@link #gridPort}. Further keys end with a comma. */
  public Site grid(String scheme, Path profile, String more) {
    file.with(
        "grid: {"
            + more
            + "url: '"
            + scheme
            + "://127.0.0.1:"
            + gridPort
            + "', profile: '"
            + profile
            + "'}");
    return this;
  }

  /** The text of the shipped stand file, with its usual ports replaced by this site's. */
  public String onItsPorts(String shipped) {
    Map<String, Integer> ports =
        Map.of("5020", modbusPort, "4840", opcUaPort, "8080", httpPort, "2101", gridPort);
    return Pattern.compile("5020|4840|8080|2101")
        .matcher(shipped)
        .replaceAll(usual -> String.valueOf(ports.get(usual.group())));
  }

  public Path data() {
    return directory.resolve("data");
  }

  public String standFile() throws IOException {
    Path path = directory.resolve("stand.yaml");
    return (Files.exists(path) && Files.readString(path).equals(file.text())
            ? path
            : file.write(directory))
        .toString();
  }

  public String opcUaUrl() {
    return "opc.tcp://127.0.0.1:" + opcUaPort;
  }

  public static ProcessBuilder command(String... arguments) {
    var builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Path.of("../../gateway/cli/src/main/dist/bin/gfm")
                            .toAbsolutePath()
                            .toString()),
                    Stream.of(arguments))
                .toList());
    builder.environment().putAll(Map.of("GFM_LIB", LIB.toString(), "GFM_PASSWORD", PASSWORD));
    return builder;
  }

  public Child gfm(String... arguments) throws IOException {
    ProcessBuilder builder = command(arguments);
    builder.environment().putAll(environment);
    return opened.add(new Child(Child.yielding(builder)));
  }

  /** A command that takes the stand as an option. */
  public Child onStand(String... arguments) throws IOException {
    return gfm(
        Stream.concat(Stream.of(arguments), Stream.of("--stand", standFile()))
            .toArray(String[]::new));
  }

  public Child ctl(String words) throws IOException {
    return onStand(("ctl " + words + " --user engineer").split(" "));
  }

  public Site simulate() throws IOException {
    stand = gfm("simulate", standFile());
    stand.await("is ready");
    stand.favour();
    return this;
  }

  public Site run(String... options) throws IOException {
    provideKeyAndCertificate();

    daemon =
        gfm(
            Stream.concat(Stream.of("run", standFile()), Stream.of(options))
                .toArray(String[]::new));
    daemon.await("is ready");
    if (closesALoop) {
      daemon.favour();
    }
    return this;
  }

  /** Starts the converter, and waits until it delivers its setpoint. */
  public Site start() throws IOException {
    Await.until(
        () -> "a start:\n" + daemon.output(),
        () -> request("POST", "/api/v1/start", "engineer", "").statusCode() == 200);
    awaitPower(status().at("/parameters/Setpoints.P").asDouble());
    return this;
  }

  public void awaitPower(double p) {
    Await.until(
        () -> "p = " + p + ":\n" + daemon.output(),
        () -> {
          JsonNode signals = status().path("signals");
          return signals.path("Telemetry.Ramp").asDouble() == 1
              && Math.abs(signals.path("Telemetry.P").asDouble() - p) < 0.02;
        });
  }

  public JsonNode awaitState(String state) throws IOException {
    Await.until(
        () -> state + ":\n" + daemon.output(), () -> status().path("state").asText().equals(state));
    return status();
  }

  public JsonNode status() throws IOException {
    return api("GET", "/status", "");
  }

  /** An engineer's request, which must succeed. */
  public JsonNode api(String method, String path, String body) throws IOException {
    HttpResponse<String> response = request(method, "/api/v1" + path, "engineer", body);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.read(response.body());
  }

  /** With an empty user, a request without a login. Headers are names and values in turn. */
  public HttpResponse<String> request(
      String method, String path, String user, String body, String... headers) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
            .timeout(Await.PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (!user.isEmpty()) {
      request.header(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString(
                      (user.contains(":") ? user : user + ":" + PASSWORD)
                          .getBytes(StandardCharsets.UTF_8)));
    }
    try {
      return HTTP.send(
          (headers.length == 0 ? request : request.headers(headers)).build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public String metrics() throws IOException {
    return request("GET", "/metrics", "", "").body();
  }

  @Override
  public void close() {
    opened.close();
  }
}
