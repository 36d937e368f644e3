package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The stand file as `gfm init` writes it, over sockets and at ordinary priority. It runs after the
 * other tests, by itself.
 */
class ShippedLimitsIT {
  private static final int MOST_STALLS = 3;

  @Test
  void startsStepsAndStopsUnderTheShippedLimits(@TempDir Path directory) throws Exception {
    try (Site site = new Site(directory)) {
      Path lab = directory.resolve("lab");
      site.gfm("init", lab.toString()).succeeds();
      Path file = lab.resolve("stand.yaml");
      String shipped = Files.readString(file);
      assertThat(shipped).contains("max-sample-age: 100 ms", "timeout: 50 ms");
      Files.writeString(
          file, site.onItsPorts(shipped).replaceFirst("(?m)^data-dir: .*", "data-dir: ../data"));
      site.stand = site.opened.add(new Child(Site.command("simulate", file.toString())));
      site.stand.await("is ready");
      site.daemon = site.opened.add(new Child(Site.command("run", file.toString())));
      site.daemon.await("is ready");

      // The virtual stand is an ordinary process. If the machine stalls it, the trip is right.
      int stalls = 0;
      while (!(reaches(site, 0.5) && reaches(site, 0.8))) {
        assertThat(site.status().at("/trip/cause").asText())
            .as(site.daemon.output())
            .isIn("stale-data", "failed-writes");
        assertThat(++stalls).as(site.daemon.output()).isLessThanOrEqualTo(MOST_STALLS);
        Await.until(
            "a reset",
            () -> site.request("POST", "/api/v1/reset", "operator", "").statusCode() == 200);
      }
      System.out.println("MEASURED trips on a stall, under the shipped limits: " + stalls);
      site.api("POST", "/stop", "");
      site.stand.await("(?s)(output off.*){" + (stalls + 1) + "}");
    }
  }

  /** Starts if need be. False if the converter trips before it delivers this power. */
  private static boolean reaches(Site site, double p) throws IOException {
    site.api("POST", "/parameters", "{\"p\": " + p + "}");
    Await.until(
        () -> "p = " + p + ":\n" + site.daemon.output(),
        () -> {
          Thread.sleep(100);
          JsonNode status = site.status();
          if (status.path("state").asText().equals("Idle")) {
            site.request("POST", "/api/v1/start", "operator", "");
          }
          return status.path("state").asText().equals("Tripped")
              || (status.at("/signals/Telemetry.Ramp").asDouble() == 1
                  && Math.abs(status.at("/signals/Telemetry.P").asDouble() - p) < 0.02);
        });
    return site.status().path("state").asText().equals("Running");
  }
}
