package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.UaClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model, subscriptions, alarms, history and audit events, as node-opcua sees them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InformationModelIT {
  private static final List<String> FIELDS =
      List.of(
          "Message",
          "EventId",
          "EventType",
          "ConditionId",
          "SourceName",
          "Severity",
          "ActiveState.Id",
          "AckedState.Id",
          "Retain",
          "Comment",
          "ClientUserId",
          "Status",
          "OldValue",
          "NewValue");

  private final long began = System.currentTimeMillis();
  private Site site;
  private UaClient client;

  @BeforeAll
  void open(@TempDir Path directory) throws Exception {
    site = new Site(directory).simulate().run().start();
    client = site.opened.add(new UaClient(site, "engineer"));
  }

  @AfterAll
  void close() {
    site.close();
  }

  @Test
  @Order(1)
  void theExportedNodeSetLoadsAndIsTheLiveModel() throws Exception {
    Path file =
        Files.writeString(
            site.directory.resolve("model.xml"), site.gfm("nodes", site.standFile()).succeeds());
    JsonNode loaded = UaClient.send(0, "loadNodeSet", "file", file.toString());
    assertThat(
            Stream.of("type", "unit", "high", "arguments").map(key -> loaded.path(key).toString()))
        .containsExactly(
            "\"ConverterType\"",
            "\"W\"",
            "10000",
            "[\"damping\",\"settlingSeconds\",\"thirdPole\"]");
    assertThat(loaded.path("states"))
        .map(JsonNode::asText)
        .containsExactly("Idle", "Synchronising", "Running", "Stopping", "Tripped");
    List<String> live =
        client.ask("walk").findValuesAsText("path").stream()
            .filter(path -> !path.startsWith("ns="))
            .toList();
    assertThat(loaded.path("paths"))
        .map(JsonNode::asText)
        .containsAll(live)
        .contains("Gains.K23", "Alarms.TripOverCurrent");
    List<String> tags =
        site.gfm("nodes", site.standFile(), "--format", "csv")
            .succeeds()
            .lines()
            .skip(1)
            .map(row -> row.split(",")[0])
            .toList();
    assertThat(live).containsAll(tags);
    assertThat(client.ask("read", "paths", tags, "attribute", "Description"))
        .hasSizeGreaterThan(90)
        .allMatch(read -> read.path("value").asText().length() > 8);
  }

  @Test
  @Order(2)
  void aDeepQueueGetsEveryCycleAndOneTimesValuesBelongTogether() throws Exception {
    try (UaClient deep = new UaClient(site, "observer")) {
      assertThat(
              deep.ask(
                      "subscribe",
                      "paths",
                      List.of("Timing.Cycles", "Telemetry.P", "Telemetry.SI.P"),
                      "interval",
                      0,
                      "queue",
                      50_000)
                  .findValuesAsText("queue"))
          .containsOnly("2000");
      double from = deep.value("Timing.Cycles").asDouble();
      Map<String, List<JsonNode>> updates =
          deep
              .receiveUntil(
                  update ->
                      update.path("path").asText().equals("Timing.Cycles")
                          && update.path("value").asDouble() > from + 500)
              .stream()
              .collect(Collectors.groupingBy(update -> update.path("path").asText()));
      long[] cycles =
          updates.get("Timing.Cycles").stream()
              .mapToLong(update -> update.path("value").asLong())
              .filter(cycle -> cycle > from)
              .toArray();
      assertThat(cycles)
          .containsExactly(LongStream.range(cycles[0], cycles[0] + cycles.length).toArray());
      Map<Long, List<Double>> watts =
          updates.get("Telemetry.SI.P").stream()
              .collect(
                  Collectors.groupingBy(
                      update -> update.path("time").asLong(),
                      Collectors.mapping(
                          update -> update.path("value").asDouble(), Collectors.toList())));
      assertThat(updates.get("Telemetry.P").subList(20, 400))
          .allSatisfy(
              p ->
                  assertThat(watts.get(p.path("time").asLong()))
                      .contains(5000 * p.path("value").asDouble()));
    }
  }

  @ParameterizedTest
  @Order(3)
  @CsvSource({"Absolute, 0.1, 1.0", "Percent, 2.5, 0.5"})
  void aDeadbandLetsOnlyRealMovesThrough(String type, double deadband, double to) throws Exception {
    try (UaClient calm = new UaClient(site, "observer")) {
      calm.ask(
          "subscribe",
          "paths",
          List.of("Telemetry.P"),
          "interval",
          0,
          "queue",
          1000,
          "deadband",
          deadband,
          "deadbandType",
          type);
      client.write("Setpoints.P", to);
      List<JsonNode> updates =
          calm.receiveUntil(update -> Math.abs(update.path("value").asDouble() - to) < 0.11);
      assertThat(updates).hasSizeBetween(3, 7);
      site.awaitPower(to);
    }
  }

  @Test
  @Order(4)
  void changesAndRefusalsAreAuditEvents() throws Exception {
    client.ask("events", "notifier", "i=2253", "fields", FIELDS);
    client.write("Setpoints.Q", 0.1);
    client.write("Gains.K22", -1.0);
    List<JsonNode> events =
        client.receiveUntil(event -> event.path("Message").asText().contains("unstable"));
    assertThat(events)
        .anyMatch(
            event ->
                event.path("EventType").asText().equals("ns=0;i=2100")
                    && event.path("ClientUserId").asText().equals("engineer")
                    && event.path("OldValue").asText().equals("Setpoints.Q=0")
                    && event.path("NewValue").asText().equals("Setpoints.Q=0.1")
                    && event.path("Status").asBoolean());
    assertThat(events.get(events.size() - 1).path("Status").asBoolean(true)).isFalse();
  }

  @Test
  @Order(5)
  void aTripIsAConditionThatOutlastsARestartUntilItIsAcknowledged() throws Exception {
    client.call("Control.Trip");
    assertThat(state(tripEvent(client))).isEqualTo("active unacknowledged");
    client.close();
    site.daemon.signal("TERM");
    site.daemon.succeeds();
    client = new UaClient(site.run(), "operator");
    client.ask("events", "notifier", "Gateway", "fields", FIELDS);
    assertThat(client.ask("refresh").asText()).isEqualTo("Good");
    List<JsonNode> refreshed =
        client.receiveUntil(event -> event.path("EventType").asText().equals("ns=0;i=2788"));
    assertThat(refreshed)
        .map(event -> event.path("EventType").asText())
        .containsSubsequence("ns=0;i=2787", "ns=0;i=2915", "ns=0;i=2788");
    JsonNode old = refreshed.stream().filter(InformationModelIT::isTrip).findFirst().orElseThrow();
    assertThat(state(old)).isEqualTo("inactive unacknowledged");
    assertThat(
            List.of(
                old.path("Severity").asText(),
                old.path("Message").asText(),
                old.path("SourceName").asText()))
        .containsExactly("900", "Operator trip", "Gateway");

    client.call("Control.Trip");
    JsonNode fresh = tripEvent(client);
    assertThat(acknowledge(client, old)).isEqualTo("BadEventIdUnknown");
    try (UaClient observer = new UaClient(site, "observer")) {
      assertThat(acknowledge(observer, fresh)).isEqualTo("BadUserAccessDenied");
    }
    assertThat(acknowledge(client, fresh)).isEqualTo("Good");
    JsonNode acknowledged = tripEvent(client);
    assertThat(state(acknowledged) + " " + acknowledged.path("Comment").asText())
        .isEqualTo("active acknowledged seen it");
    assertThat(acknowledge(client, acknowledged)).isEqualTo("BadConditionBranchAlreadyAcked");
    assertThat(client.value("Status.StateName").asText()).isEqualTo("Tripped");
    Await.until("a reset", () -> client.call("Control.Reset").equals("Good"));
    assertThat(tripEvent(client).path("Retain").asBoolean(true)).isFalse();
  }

  @Test
  @Order(6)
  void historyComesInPagesBothWaysWithItsGapMarked() throws Exception {
    Await.until("a recorded block", () -> client.value("Timing.Cycles").asDouble() > 500);
    long now = System.currentTimeMillis() - 1200;
    JsonNode forward =
        client.ask(
            "history",
            "path",
            "Timing.Cycles",
            "start",
            began - 86_400_000,
            "end",
            now,
            "count",
            700);
    assertThat(forward.path("pages").asInt()).isGreaterThan(2);
    List<String> values = forward.path("values").findValuesAsText("value");
    int gap = forward.path("values").findValuesAsText("status").indexOf("BadDataLost");
    assertThat(values.subList(0, gap))
        .isEqualTo(IntStream.rangeClosed(1, gap).mapToObj(String::valueOf).toList());
    assertThat(values.get(gap + 1)).isEqualTo("1");
    List<String> backward =
        new ArrayList<>(
            client
                .ask("history", "path", "Timing.Cycles", "start", now, "end", began, "count", 900)
                .path("values")
                .findValuesAsText("value"));
    Collections.reverse(backward);
    assertThat(backward).isEqualTo(values);
    assertThat(
            client
                .ask("history", "path", "Telemetry.SI.P", "start", began, "end", now, "count", 0)
                .path("values"))
        .anyMatch(value -> Math.abs(value.path("value").asDouble() - 5000) < 20);
    assertThat(
            client
                .ask("history", "path", "Gains.K11", "start", began, "end", now, "count", 0)
                .path("status")
                .asText())
        .isEqualTo("BadHistoryOperationUnsupported");

    JsonNode events =
        client
            .ask(
                "history",
                "path",
                "Gateway",
                "start",
                began,
                "end",
                now + 60_000,
                "count",
                50,
                "fields",
                FIELDS)
            .path("values");
    assertThat(events.findValuesAsText("Message"))
        .containsSubsequence(
            "Setpoints.Q: Setpoints.Q=0 -> Setpoints.Q=0.1 (engineer, opcua 127.0.0.1)",
            "Operator trip",
            "trip.operator: seen it (operator, opcua 127.0.0.1)");
  }

  @Test
  @Order(7)
  void promtoolAcceptsTheMetrics() throws Exception {
    Path scrape = Files.writeString(site.directory.resolve("metrics.txt"), site.metrics());
    new Child(
            new ProcessBuilder(Peers.program("promtool"), "check", "metrics")
                .redirectInput(scrape.toFile()))
        .succeeds();
    assertThat(scrape)
        .content()
        .contains(
            "gfm_trips_total{cause=\"operator\"} 1.0",
            "gfm_cycle_lateness_seconds_bucket",
            "gfm_recorder_cycles_dropped_total 0.0",
            "jvm_gc_pause_seconds");
    assertThat(site.request("GET", "/healthz", "", "").statusCode()).isEqualTo(200);
  }

  private static String acknowledge(UaClient by, JsonNode event) throws IOException {
    return by.ask(
            "acknowledge",
            "condition",
            event.path("ConditionId").asText(),
            "eventId",
            event.path("EventId").asText(),
            "comment",
            "seen it")
        .asText();
  }

  private static JsonNode tripEvent(UaClient subscriber) {
    return subscriber.receiveUntil(InformationModelIT::isTrip).stream()
        .filter(InformationModelIT::isTrip)
        .findFirst()
        .orElseThrow();
  }

  private static boolean isTrip(JsonNode event) {
    return event.path("ConditionId").asText().endsWith("Alarms.TripOperator");
  }

  private static String state(JsonNode event) {
    return (event.path("ActiveState.Id").asBoolean() ? "active" : "inactive")
        + (event.path("AckedState.Id").asBoolean() ? " acknowledged" : " unacknowledged");
  }
}
