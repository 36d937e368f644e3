package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.console.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped rules and dashboard, in a real Prometheus. */
class MonitoringIT {
  private static final Path DEPLOY = Path.of("../../deploy").toAbsolutePath().normalize();

  private final int port = Site.freePort();

  @Test
  void theAlertRulesPassTheirTests() throws Exception {
    new Child(
            Peers.program("promtool"),
            "test",
            "rules",
            DEPLOY.resolve("prometheus/alerts-test.yaml").toString())
        .succeeds();
  }

  @Test
  void twoDaemonsAreScrapedAndEveryQueryOfTheDashboardFindsData(
      @TempDir Path first, @TempDir Path second) throws Exception {
    String prometheus = Peers.program("prometheus");
    try (Site calm = new Site(first).run("--virtual");
        Site tripped = new Site(second).run("--virtual")) {
      tripped.api("POST", "/trip", "");
      Path settings =
          Files.writeString(
              first.resolve("prometheus.yaml"),
              """
              global: {scrape_interval: 1s, evaluation_interval: 1s}
              rule_files: ['%s']
              scrape_configs: [{job_name: gfm-gateway, static_configs: [{targets: ['127.0.0.1:%d', '127.0.0.1:%d']}]}]
              """
                  .formatted(
                      DEPLOY.resolve("prometheus/alerts.yaml"), calm.httpPort, tripped.httpPort));
      calm.opened
          .add(
              new Child(
                  prometheus,
                  "--config.file=" + settings,
                  "--storage.tsdb.path=" + first.resolve("tsdb"),
                  "--web.listen-address=127.0.0.1:" + port))
          .await("ready to receive");
      Await.until("both", () -> query("up == 1").size() == 2);
      Await.until("the alert", () -> !query("ALERTS{alertname='ConverterTripped'}").isEmpty());
      assertThat(query("ALERTS{alertname='ConverterTripped'}").findValuesAsText("instance"))
          .containsExactly("127.0.0.1:" + tripped.httpPort);

      List<String> queries =
          Json.read(Files.readString(DEPLOY.resolve("grafana/dashboard.json")))
              .findValuesAsText("expr");
      assertThat(queries).hasSizeGreaterThan(8);
      for (String query : queries) {
        Await.until(
            query,
            () -> !query(query.replace("$instance", "127.0.0.1:" + calm.httpPort)).isEmpty());
      }
      for (MatchResult name :
          Pattern.compile("gfm_\\w+")
              .matcher(Files.readString(DEPLOY.resolve("prometheus/alerts.yaml")))
              .results()
              .toList()) {
        assertThat(query(name.group())).as(name.group()).isNotEmpty();
      }
    }
  }

  private JsonNode query(String query) throws IOException {
    try (InputStream in =
        URI.create(
                "http://127.0.0.1:"
                    + port
                    + "/api/v1/query?query="
                    + URLEncoder.encode(query, StandardCharsets.UTF_8))
            .toURL()
            .openStream()) {
      return Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8)).at("/data/result");
    }
  }
}
