package gfm.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.gateway.users.UserStore;
import gfm.recorder.cycles.RecordingFolder;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Recordings;
import gfm.station.audit.Role;
import gfm.support.Secrets;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The daemon as its launcher starts it, in closed loop, with recording on. */
final class Gateway implements AutoCloseable {
  static final int CAPTURE_SECONDS = 6;
  static final String USER = "benchmark";
  static final String LAUNCHER = "../../gateway/cli/src/main/dist/bin/gfm";

  /** Its certificate and users are made once, as on a stand that has been run before. */
  private static final Path HOME = Path.of("target/stand").toAbsolutePath();

  private static final String PASSWORD = Secrets.random(16);
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  final Path daemonLog = HOME.resolve("daemon-jvm.log");
  final Path cycleLog = HOME.resolve("cycle-jvm.log");
  final Program program;
  final double startSeconds;
  private final int httpPort = Server.freePort();
  private final int opcUaPort = Server.freePort();

  private final String cookie;

  /** The daemon ran, but its converter never reached the setpoint. */
  static final class NotStarted extends IOException {
    private static final long serialVersionUID = 1;

    NotStarted(String log) {
      super("The converter did not start:\n" + log);
    }
  }

  /** Starts the daemon and then the converter, over Modbus. */
  Gateway(Server server, long periodNanos, int function, boolean tuned) throws IOException {
    this(modbusUrl(server.port()), modbusProfile(function), periodNanos, tuned);
  }

  /** The same for any link, given the text of its profile. */
  Gateway(String url, String profile, long periodNanos, boolean tuned) throws IOException {
    for (String stale : List.of("users.json", "journal.db", "journal.db-wal", "journal.db-shm")) {
      Files.deleteIfExists(HOME.resolve("data").resolve(stale));
    }
    try {
      new UserStore(Files.createDirectories(HOME.resolve("data")))
          .add(USER, Role.ENGINEER, PASSWORD);
    } catch (ConfigException e) {
      throw new IOException(e);
    }
    Path file =
        writeStand(
            HOME,
            url,
            profile,
            periodNanos,
            "realtime: "
                + (tuned
                    ? "auto, cpu: " + (Runtime.getRuntime().availableProcessors() - 1)
                    : "off"));
    Files.writeString(
        file,
        "opcua: {port: "
            + opcUaPort
            + ", client-certificates: any}\nhttp: {port: "
            + httpPort
            + "}\n",
        StandardOpenOption.APPEND);
    long since = System.nanoTime();
    program =
        new Program(
                Map.ofEntries(
                    logging("GFM_JAVA_OPTS", daemonLog), logging("GFM_CYCLE_JAVA_OPTS", cycleLog)),
                LAUNCHER,
                "run",
                file)
            .await("is ready");
    startSeconds = (double) (System.nanoTime() - since) * 1e-9;
    cookie =
        send("/api/v1/login", Json.write(Map.of("user", USER, "password", PASSWORD)), "none=none")
            .headers()
            .firstValue("Set-Cookie")
            .orElseThrow()
            .replaceFirst(";.*", "");
    for (int i = 0; status().at("/signals/Telemetry.Ramp").asDouble() < 1; i++) {
      if (i > 100) {
        String log = program.output();
        program.close();
        throw new NotStarted(log);
      }
      if (status().path("state").asText().equals("Idle")) {
        send("/api/v1/start", "{}", cookie);
      }
      Program.sleep(0.3);
    }
  }

  private static Map.Entry<String, String> logging(String variable, Path log) {
    return Map.entry(
        variable,
        Objects.requireNonNullElse(System.getenv(variable), "")
            + " -Xlog:async -Xlog:safepoint,gc:file="
            + log
            + ":timemillis:filecount=0");
  }

  /** Writes the paper's stand, for the benchmark's server. */
  static Path writeStand(Path folder, int port, long periodNanos, int function, String cycle)
      throws IOException {
    return writeStand(folder, modbusUrl(port), modbusProfile(function), periodNanos, cycle);
  }

  private static String modbusUrl(int port) {
    return "modbus-tcp://127.0.0.1:" + port;
  }

  private static String modbusProfile(int function) throws IOException {
    return Files.readString(Path.of("inverter.yaml")) + "write-function: " + function + "\n";
  }

  private static Path writeStand(
      Path folder, String url, String profile, long periodNanos, String cycle) throws IOException {
    Files.writeString(folder.resolve("inverter.yaml"), profile);
    return Files.writeString(
        folder.resolve("stand.yaml"),
        """
        version: 1
        ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
        line: {resistance: 0 ohm, inductance: 2.5 mH}
        droop: {dp: 0.01, dq: 0.05}
        cycle: {period: %s ms, %s}
        inverter: {url: "%s", profile: inverter.yaml}
        recording: {max-size: 200 MB}
        """
            .formatted((double) periodNanos / 1e6, cycle, url));
  }

  /** Starts a process of clients. See {@link Clients} for the numbers. */
  Program clients(int subscribers, int queue, int consoles) throws IOException {
    return Program.java(
            Clients.class, opcUaPort, httpPort, PASSWORD, cookie, subscribers, queue, consoles)
        .await("connected");
  }

  /** This many subscribers, a console, and an engineer who exports a capture every few seconds. */
  Program load(int subscribers) throws IOException {
    ask("/api/v1/capture", "{}");
    Program.sleep(CAPTURE_SECONDS);
    return Program.java(
            Clients.class, opcUaPort, httpPort, PASSWORD, cookie, subscribers, 1, 1, "exports")
        .await("connected");
  }

  /** A POST, or with an empty body a GET, which must succeed. */
  String ask(String path, String body) throws IOException {
    HttpResponse<String> response = send(path, body, cookie);
    if (response.statusCode() != 200) {
      throw new IOException(path + ": " + response.body());
    }
    return response.body();
  }

  /** The state, with the cause of a trip. */
  String describeState() throws IOException {
    JsonNode status = status();
    return (status.path("state").asText() + " " + status.at("/trip/message").asText()).strip();
  }

  private JsonNode status() throws IOException {
    return Json.read(ask("/api/v1/status", ""));
  }

  /** One scrape. It gives the sum of the metrics whose lines start with a text. */
  ToDoubleFunction<String> scrape() throws IOException {
    List<String> lines = ask("/metrics", "").lines().toList();
    return start ->
        lines.stream()
            .filter(line -> line.startsWith(start))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .sum();
  }

  /** Ends the daemon, and takes the cycles from this time until now from its own recording. */
  void endAndReadCycles(Instant from, Timings timings) throws IOException {
    Instant to = Instant.now();
    program.signal("TERM");
    program.result();
    new RecordingFolder(HOME.resolve("data"))
        .scan(
            Recordings.epochNanos(from),
            Recordings.epochNanos(to),
            (record, time, gap) -> {
              if (gap || record.state != State.RUNNING) {
                timings.remark = gap ? " (cycles went unrecorded)" : " (tripped)";
              }
              timings.add(Math.round(record.get(Signal.LATENCY) * 1e9), record.inputs.missedCycles);
              return true;
            });
  }

  private HttpResponse<String> send(String path, String body, String session) throws IOException {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Cookie", session);
    try {
      return HTTP.send(
          (body.isEmpty() ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
              .build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    program.close();
  }
}
