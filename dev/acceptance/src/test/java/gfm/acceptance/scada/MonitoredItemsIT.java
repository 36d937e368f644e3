package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.SiteTestBase;
import gfm.acceptance.site.UaClient;
import gfm.console.Json;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a reader can make the OPC UA server hold, on the standard's nodes as on the gateway's. */
class MonitoredItemsIT extends SiteTestBase {
  private static final String SERVER = "i=2253";
  private static final String SERVER_ARRAY = "ns=0;i=2254";
  private static final String CURRENT_TIME = "i=2258";
  private static final String STATE = "i=2259";
  private static final String XML_SCHEMA = "i=8252";

  @Test
  void queuesAndIntervalsAreLimitedWhenItemsAreCreatedAndModified() throws Exception {
    UaClient client = observer();
    JsonNode items = monitor(client, STATE, 500, "queue", 65_535);
    assertWithinLimits(items.path("items"), 100_000);
    assertWithinLimits(
        client.ask("modify", "monitored", items, "queue", 65_535, "interval", "NaN"), 5000);
    client.close();

    // The room has come back, and nobody gets more by asking for little first.
    client = site.opened.add(new UaClient(site, "observer"));
    items = monitor(client, SERVER_ARRAY, 499, "queue", 1);
    assertWithinLimits(
        client.ask("modify", "monitored", items, "queue", 65_535, "interval", 0), 99_000);
    client.ask("subscribe", "paths", List.of(CURRENT_TIME), "interval", 0, "queue", 1);
    String first = client.receiveUntil(update -> true).get(0).path("value").asText();
    client.receiveUntil(update -> !update.path("value").asText().equals(first));
    assertThat(site.status().path("state").asText()).isEqualTo("Idle");
  }

  @Test
  void eventItemsAreLimitedByTheirNumberAndTheirFields() throws Exception {
    UaClient client = observer();
    JsonNode narrow = monitor(client, SERVER, 1, "queue", 65_535, "fields", 5);
    assertThat(narrow.at("/items/0/queue").asInt()).isEqualTo(2000);
    assertThat(
            client
                .ask("modify", "monitored", narrow, "queue", 0, "fields", 200)
                .at("/0/queue")
                .asInt())
        .isEqualTo(100);
    assertThat(
            monitor(client, "Gateway", 1, "queue", 65_535, "fields", 200)
                .at("/items/0/queue")
                .asInt())
        .isEqualTo(100);
    assertThat(
            monitor(client, SERVER, 1, "queue", 1, "fields", 2000).at("/items/0/status").asText())
        .isEqualTo("BadMonitoredItemFilterInvalid");
    assertThat(monitor(client, SERVER, 198, "queue", 1, "fields", 1).findValuesAsText("status"))
        .containsOnly("Good");
    assertThatThrownBy(() -> monitor(client, SERVER, 1, "queue", 1, "fields", 1))
        .hasMessageContaining("BadTooManyMonitoredItems");
  }

  @Test
  void theStandardsLargeValuesCannotBeMultiplied() throws Exception {
    UaClient client = observer();
    client.ask(
        "subscribe", "paths", Collections.nCopies(500, XML_SCHEMA), "interval", 0, "queue", 1);
    client.receiveUntil(
        update -> update.path("status").asText().equals("BadEncodingLimitsExceeded"));
    assertThatThrownBy(() -> client.ask("read", "paths", Collections.nCopies(2000, XML_SCHEMA)))
        .hasMessageContaining("BadResponseTooLarge");
    assertThat(client.value(XML_SCHEMA).asText()).hasSizeGreaterThan(100_000);
  }

  @Test
  void messagesThatAreNeverAcknowledgedAreDroppedByTheirSize() throws Exception {
    UaClient client = observer();
    monitor(client, "Timing.Cycles", 500, "queue", 10);
    // Each message has 13 kB or more. Milo alone would keep 1,024 of them.
    Await.until(
        "the first message to be dropped",
        () -> {
          JsonNode available = client.ask("publishWithoutAcknowledging");
          assertThat(available.size()).isBetween(1, 500);
          return available.path(0).asInt() > 1;
        });
  }

  private UaClient observer() throws IOException {
    site.closesALoop = false;
    return site.opened.add(new UaClient(site.run(), "observer"));
  }

  private static JsonNode monitor(UaClient client, String path, int count, Object... parameters)
      throws IOException {
    return client.ask("monitor", "path", path, "count", count, "asked", Json.object(parameters));
  }

  private static void assertWithinLimits(JsonNode items, int leastInAll) {
    assertThat(items.findValuesAsText("status")).containsOnly("Good");
    assertThat(items.findValues("interval")).allMatch(interval -> interval.asDouble() >= 100);
    assertThat(items.findValues("queue")).allMatch(queue -> queue.asInt() <= 2000);
    assertThat(items.findValues("queue").stream().mapToInt(JsonNode::asInt).sum())
        .isBetween(leastInAll, 105_000);
  }
}
