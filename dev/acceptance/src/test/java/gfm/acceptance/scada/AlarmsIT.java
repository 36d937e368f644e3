package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.UaClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events and the methods of conditions, on the wire with node-opcua. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AlarmsIT {
  private static final String SERVER = "i=2253";
  private static final String TRIP = "Alarms.TripOperator";
  private static final String ALARM = "ns=0;i=2915";
  private static final String REFRESH_START = "ns=0;i=2787";
  private static final String REFRESH_END = "ns=0;i=2788";
  private static final String OVERFLOW = "ns=0;i=3035";
  private static final List<String> FIELDS =
      List.of(
          "EventType",
          "EventId",
          "ConditionId",
          "Message",
          "Comment",
          "Retain",
          "ActiveState.Id",
          "ConfirmedState.Id",
          "EnabledState.Id",
          "SuppressedOrShelved",
          "ShelvingState.CurrentState");

  private Site site;
  private UaClient client;

  @BeforeAll
  void open(@TempDir Path directory) throws Exception {
    site = new Site(directory);
    site.closesALoop = false;
    site.run("--virtual");
  }

  @BeforeEach
  void connect() throws Exception {
    client = new UaClient(site, "engineer");
    reset();
  }

  @AfterEach
  void disconnect() throws Exception {
    client.close();
  }

  @AfterAll
  void close() {
    site.close();
  }

  @ParameterizedTest
  @CsvSource({"i=2253, 0, 1818", "i=2253, 1, 100", "Gateway, 1, 100", "Gateway, 2, 100"})
  void aRefreshArrivesWholeWithTheDefaultAndTheLeastQueue(String notifier, int asked, int granted)
      throws Exception {
    trip();
    JsonNode item = watch(notifier, "queue", asked);
    assertThat(item.path("queue").asInt()).isEqualTo(granted);
    assertThat(refresh(item.path("subscriptionId").asInt())).isEqualTo("Good");
    assertThat(typesUntil(REFRESH_END)).containsSubsequence(REFRESH_START, ALARM, REFRESH_END);
  }

  @ParameterizedTest
  @ValueSource(strings = {SERVER, "Gateway"})
  void anItemReportsAfterBeingDisabledAndAfterBeingModified(String notifier) throws Exception {
    JsonNode item = watch(notifier, "queue", 0, "mode", "Disabled");
    trip();
    reset();
    assertThat(client.ask("setMode", "item", item, "mode", "Reporting").asText()).isEqualTo("Good");
    trip();
    nextOfTrip(event -> event.path("ActiveState.Id").asBoolean());
    assertThat(
            client
                .ask(
                    "modifyEvents",
                    "item",
                    item,
                    "fields",
                    FIELDS,
                    "queue",
                    1,
                    "leastSeverity",
                    900)
                .path("status")
                .asText())
        .isEqualTo("Good");
    reset();
    nextOfTrip(event -> !event.path("ActiveState.Id").asBoolean());
    trip();
    assertThat(typesUntil(ALARM)).as("the command's own event is filtered out").containsOnly(ALARM);
  }

  @Test
  void aWhereClauseKeepsOutConditionsButNeverTheMarkersOfARefresh() throws Exception {
    trip();
    refresh(watch(SERVER, "queue", 0, "leastSeverity", 950).path("subscriptionId").asInt());
    assertThat(typesUntil(REFRESH_END)).containsExactly(REFRESH_START, REFRESH_END);
    assertThat(
            watch(SERVER, "queue", 0, "leastSeverity", 1, "operator", "RelatedTo")
                .path("status")
                .asText())
        .isEqualTo("BadMonitoredItemFilterInvalid");
  }

  @Test
  void aRefreshNeedsASubscriptionAndAnItemOfTheCallersOwn() throws Exception {
    JsonNode item = watch(SERVER, "queue", 0);
    int subscription = item.path("subscriptionId").asInt();
    assertThat(
            List.of(
                refresh(subscription, 999),
                refresh(999_999),
                refresh(subscription, item.path("id").asInt())))
        .containsExactly("BadMonitoredItemIdInvalid", "BadSubscriptionIdInvalid", "Good");
    assertThat(typesUntil(REFRESH_END)).containsOnlyOnce(REFRESH_START);
    try (UaClient other = new UaClient(site, "observer")) {
      assertThat(call(other, "i=2782", "i=3875", typed("UInt32", subscription)))
          .isEqualTo("BadUserAccessDenied");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aQueueThatOverflowsSaysSoDespiteItsWhereClause(boolean discardOldest) throws Exception {
    watch(SERVER, "queue", 1, "leastSeverity", 900, "discardOldest", discardOldest);
    for (int i = 0; i < 110; i++) {
      site.api(
          "POST", "/alarms/comment", "{\"alarm\": \"trip.operator\", \"comment\": \"n" + i + "\"}");
    }
    Await.until("the last comment", () -> client.value(TRIP + ".Comment").asText().equals("n109"));
    assertThat(typesUntil(OVERFLOW))
        .hasSize(101)
        .element(discardOldest ? 0 : 100)
        .isEqualTo(OVERFLOW);
  }

  @Test
  void anOperatorCommentsAcknowledgesAndConfirms() throws Exception {
    watch("Gateway", "queue", 0);
    trip();
    Map<String, Object> id =
        typed("ByteString", nextOfTrip(event -> true).path("EventId").asText());
    assertThat(
            List.of(
                call(client, TRIP, "i=9029", id, typed("LocalizedText", "looking")),
                call(client, TRIP, "i=9113", id, typed("LocalizedText", "too early")),
                call(client, TRIP, "i=9111", id, typed("LocalizedText", "seen"))))
        .containsExactly("Good", "BadConditionBranchAlreadyConfirmed", "Good");
    assertThat(
            nextOfTrip(event -> event.path("Comment").asText().equals("seen"))
                .path("ConfirmedState.Id")
                .asBoolean(true))
        .isFalse();
    assertThat(call(client, TRIP, TRIP + ".Confirm", id, typed("LocalizedText", "mended")))
        .isEqualTo("Good");
    assertThat(nextOfTrip(event -> true).path("ConfirmedState.Id").asBoolean()).isTrue();
    assertThat(call(client, TRIP, "i=9029", typed("ByteString", "00"), typed("LocalizedText", "x")))
        .isEqualTo("BadEventIdUnknown");
    assertThat(site.api("GET", "/journal?text=trip.operator&limit=4", "").findValuesAsText("kind"))
        .containsExactlyInAnyOrder("comment", "refusal", "acknowledgement", "confirmation");
  }

  @Test
  void aShelvedAlarmIsMarkedInScadaAndInTheConsoleAndItsProtectionStillActs() throws Exception {
    watch(SERVER, "queue", 0);
    assertThat(
            List.of(
                call(client, TRIP, "i=2947"),
                call(client, TRIP, "i=2949", typed("Double", 3e7)),
                call(client, TRIP + ".ShelvingState", "i=2949", typed("Double", 6e5)),
                call(client, TRIP, "i=2949", typed("Double", 6e5))))
        .containsExactly(
            "BadConditionNotShelved",
            "BadShelvingTimeOutOfRange",
            "Good",
            "BadConditionAlreadyShelved");
    assertThat(client.value(TRIP + ".ShelvingState.UnshelveTime").asDouble()).isBetween(5e5, 6e5);
    trip();
    JsonNode shelved = nextOfTrip(event -> event.path("ActiveState.Id").asBoolean());
    assertThat(shelved.path("SuppressedOrShelved").asBoolean()).isTrue();
    assertThat(shelved.path("ShelvingState.CurrentState").asText()).isEqualTo("TimedShelved");
    assertThat(site.status().path("alarms").findValuesAsText("shelving")).contains("timed");
    assertThat(client.call(TRIP + ".ShelvingState.OneShotShelve")).isEqualTo("Good");
    nextOfTrip(event -> event.path("ShelvingState.CurrentState").asText().equals("OneShotShelved"));
    reset();
    nextOfTrip(event -> !event.path("SuppressedOrShelved").asBoolean());
  }

  @Test
  void onlyAnEngineerDisablesAnAlarmWhichThenSendsNothingUntilItIsEnabled() throws Exception {
    watch(SERVER, "queue", 0);
    try (UaClient operator = new UaClient(site, "operator");
        UaClient observer = new UaClient(site, "observer")) {
      assertThat(
              List.of(
                  call(operator, TRIP, "i=9028"),
                  operator.call(TRIP + ".Disable"),
                  call(observer, TRIP, "i=2948")))
          .containsOnly("BadUserAccessDenied");
    }
    assertThat(
            List.of(
                call(client, TRIP, "i=9028"),
                call(client, TRIP, "i=9028"),
                call(client, TRIP, "i=2948")))
        .containsExactly("Good", "BadConditionAlreadyDisabled", "BadConditionDisabled");
    JsonNode disabled = nextOfTrip(event -> true);
    assertThat(List.of(disabled.path("EnabledState.Id").asText(), disabled.path("Retain").asText()))
        .containsOnly("false");
    trip();
    assertThat(List.of(call(client, TRIP, "i=9027"), call(client, TRIP, "i=9027")))
        .containsExactly("Good", "BadConditionAlreadyEnabled");
    JsonNode enabled = nextOfTrip(event -> true);
    assertThat(
            List.of(
                enabled.path("EnabledState.Id").asText(),
                enabled.path("ActiveState.Id").asText(),
                enabled.path("Retain").asText()))
        .containsOnly("true");
  }

  /** Both wait for the condition, which follows the state. */
  private void trip() throws IOException {
    assertThat(client.call("Control.Trip")).isEqualTo("Good");
    Await.until("the alarm", () -> client.value(TRIP + ".ActiveState.Id").asBoolean());
    site.awaitState("Tripped");
  }

  private void reset() {
    Await.until(
        "a reset",
        () ->
            client.value("Status.StateName").asText().equals("Idle")
                || client.call("Control.Reset").equals("Good"));
    Await.until("no alarm", () -> !client.value(TRIP + ".ActiveState.Id").asBoolean());
  }

  private JsonNode watch(String notifier, Object... parameters) throws IOException {
    return client.ask(
        "watchEvents",
        Stream.concat(Stream.of("notifier", notifier, "fields", FIELDS), Stream.of(parameters))
            .toArray());
  }

  private String refresh(int... ids) throws IOException {
    return call(
        client,
        "i=2782",
        ids.length == 1 ? "i=3875" : "i=12912",
        IntStream.of(ids).mapToObj(id -> typed("UInt32", id)).toArray());
  }

  private List<String> typesUntil(String type) {
    return eventsUntil(event -> event.path("EventType").asText().equals(type)).stream()
        .map(event -> event.path("EventType").asText())
        .toList();
  }

  private JsonNode nextOfTrip(Predicate<JsonNode> condition) {
    Predicate<JsonNode> wanted =
        condition.and(event -> event.path("ConditionId").asText().endsWith(TRIP));
    return eventsUntil(wanted).stream().filter(wanted).findFirst().orElseThrow();
  }

  private List<JsonNode> eventsUntil(Predicate<JsonNode> condition) {
    List<JsonNode> events = new ArrayList<>();
    Await.until(
        () -> "an event after " + events,
        () -> {
          client.ask("publishEvents", "fields", FIELDS).forEach(events::add);
          return events.stream().anyMatch(condition);
        });
    return events;
  }

  private static String call(UaClient by, String object, String method, Object... inputs)
      throws IOException {
    return by.ask("call", "object", object, "method", method, "inputs", List.of(inputs))
        .path("status")
        .asText();
  }

  private static Map<String, Object> typed(String type, Object value) {
    return Map.of("type", type, "value", value);
  }
}
