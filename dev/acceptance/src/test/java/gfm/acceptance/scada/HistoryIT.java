package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.UaClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a trend display asks of the history, on the wire with node-opcua. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HistoryIT {
  private static final String P = "Telemetry.SI.P";
  private static final long DAY = 86_400_000;

  private Site site;
  private UaClient client;
  private List<JsonNode> raw;
  private long start;

  @BeforeAll
  void open(@TempDir Path directory) throws Exception {
    site = new Site(directory).run("--virtual").start();
    client = site.opened.add(new UaClient(site, "observer"));
    start = System.currentTimeMillis() - 1500;
    Await.until(
        "three recorded seconds", () -> !history(start + 3100, start + DAY, 1, false).isEmpty());
    raw = history(start - 500, start + 3100, 0, false);
  }

  @AfterAll
  void close() {
    site.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Average", "Minimum", "Maximum"})
  void anAggregateIsWhatTheRawValuesGiveInBothDirections(String aggregate) throws Exception {
    for (int direction : new int[] {1, -1}) {
      JsonNode values =
          aggregate(
                  P,
                  aggregate,
                  direction > 0 ? start : start + 3000,
                  direction > 0 ? start + 3000 : start,
                  1500)
              .path("values");
      assertThat(values).hasSize(2);
      for (int i = 0; i < 2; i++) {
        long from = start + 1500 * (direction > 0 ? i : 1 - i);
        DoubleSummaryStatistics inside =
            raw.stream()
                .filter(
                    each ->
                        time(each) >= from
                            && time(each) < from + 1500
                            && each.path("value").isNumber())
                .mapToDouble(HistoryIT::value)
                .summaryStatistics();
        assertThat(value(values.path(i)))
            .isCloseTo(
                Map.of(
                        "Average",
                        inside.getAverage(),
                        "Minimum",
                        inside.getMin(),
                        "Maximum",
                        inside.getMax())
                    .get(aggregate),
                within(1e-6));
        assertThat(time(values.path(i))).isEqualTo(direction > 0 ? from : from + 1500);
        assertThat(values.path(i).path("code").asInt() & 0x403).as("calculated").isEqualTo(0x401);
      }
    }
  }

  @Test
  void anInterpolatedValueLiesBetweenItsNeighbours() throws Exception {
    JsonNode values = aggregate(P, "Interpolative", start, start + 3000, 100).path("values");
    assertThat(values)
        .hasSize(30)
        .allSatisfy(
            each -> {
              int next = (int) raw.stream().filter(other -> time(other) < time(each)).count();
              double[] ends = {value(raw.get(next - 1)), value(raw.get(next))};
              assertThat(value(each))
                  .isBetween(Math.min(ends[0], ends[1]) - 1e-6, Math.max(ends[0], ends[1]) + 1e-6);
            });
  }

  @Test
  void intervalsWithoutDataAndBadRequestsSaySo() throws Exception {
    JsonNode day = aggregate(P, "Average", start - DAY, start + 1000, 30_000);
    assertThat(day.path("more").asBoolean()).isTrue();
    assertThat(day.path("values").findValuesAsText("status"))
        .hasSize(2000)
        .containsOnly("BadNoData");
    assertThat(
            Stream.of(
                aggregate(P, "Total", start, start + 1, 1),
                aggregate("Status.State", "Average", start, start + 1, 1),
                aggregate(P, "Average", start, start, 1),
                aggregate("Nothing", "Average", start, start + 1, 1)))
        .map(answer -> answer.path("status").asText())
        .containsExactly(
            "BadAggregateNotSupported",
            "BadAggregateInvalidInputs",
            "BadInvalidArgument",
            "BadNodeIdUnknown");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7})
  void boundsAddOneValueAtEachEndOnAnyPageSize(int count) throws Exception {
    int first = (int) raw.stream().filter(each -> time(each) < start).count();
    int last = (int) raw.stream().filter(each -> time(each) < start + 100).count();
    List<JsonNode> expected = new ArrayList<>(raw.subList(first - 1, last + 1));
    assertThat(history(start, start + 100, count, true)).isEqualTo(expected);
    Collections.reverse(expected);
    assertThat(history(start + 100, start, count, true)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aBoundThatDoesNotExistIsMarked(int count) throws Exception {
    List<JsonNode> past = history(start - 2 * DAY, start - DAY, count, true);
    assertThat(past)
        .hasSize(2)
        .first()
        .matches(
            each ->
                time(each) == start - 2 * DAY
                    && each.path("status").asText().equals("BadBoundNotFound"));
    assertThat(time(past.get(1))).isBetween(start - 600_000, start);
    List<JsonNode> future = history(start + DAY, start + 2 * DAY, 0, true);
    assertThat(time(future.get(0))).isGreaterThan(start + 3000);
    assertThat(future)
        .last()
        .matches(
            each ->
                time(each) == start + 2 * DAY
                    && each.path("status").asText().equals("BadBoundNotFound"));
  }

  @Test
  void theServerObjectHasEventHistoryAndSaysWhatItCanDo() throws Exception {
    assertThat(
            client
                .ask(
                    "history",
                    "path",
                    "i=2253",
                    "start",
                    start - DAY,
                    "end",
                    start + DAY,
                    "count",
                    0,
                    "fields",
                    List.of("Message"))
                .findValuesAsText("Message"))
        .anyMatch(message -> message.startsWith("State: Synchronising -> Running"));
    assertThat(
            client
                .ask("read", "paths", List.of("i=2253"), "attribute", "EventNotifier")
                .at("/0/value")
                .asInt())
        .isEqualTo(5);
    JsonNode capabilities = client.ask("walk", "from", "i=11192");
    assertThat(capabilities.findValuesAsText("path"))
        .contains("ns=0;i=2341", "ns=0;i=2342", "ns=0;i=2346", "ns=0;i=2347");
    for (JsonNode node : capabilities) {
      if (node.path("class").asText().equals("Variable")) {
        assertThat(client.value(node.path("path").asText()).isNull()).as("%s", node).isFalse();
      }
    }
    assertThat(
            List.of(
                client.value("i=11193").asText(),
                client.value("i=11196").asText(),
                client.value("i=11273").asText()))
        .containsExactly("true", "false", "20000");
  }

  private List<JsonNode> history(long from, long to, int count, boolean bounds) throws IOException {
    List<JsonNode> values = new ArrayList<>();
    client
        .ask(
            "history",
            "path",
            P,
            "start",
            from,
            "end",
            to,
            "count",
            count,
            "returnBounds",
            bounds,
            "pages",
            bounds ? 1000 : 1)
        .path("values")
        .forEach(values::add);
    return values;
  }

  private JsonNode aggregate(String path, String aggregate, long from, long to, int interval)
      throws IOException {
    return client.ask(
        "aggregate",
        "path",
        path,
        "aggregate",
        aggregate,
        "start",
        from,
        "end",
        to,
        "interval",
        interval);
  }

  private static long time(JsonNode value) {
    return value.path("time").asLong();
  }

  private static double value(JsonNode value) {
    return value.path("value").asDouble();
  }
}
