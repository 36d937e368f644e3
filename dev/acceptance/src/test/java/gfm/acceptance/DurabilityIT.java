package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Site;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurabilityIT {
  /** `scripts/durability` asks for fifty. */
  private static final int KILLS = Integer.getInteger("kills", 4);

  @Test
  void noAcknowledgedChangeIsLostToAKill(@TempDir Path directory) throws Exception {
    try (Site site = new Site(directory)) {
      site.closesALoop = false;
      var random = new SplittableRandom(5);
      AtomicInteger acknowledged = new AtomicInteger(-1);
      for (int kill = 0; kill <= KILLS; kill++) {
        JsonNode status = site.run().status();
        if (kill > 0) {
          // The write that was under way may have landed as well, but only whole.
          int found = (int) Math.round((status.at("/parameters/Gains.K22").asDouble() - 10) * 1000);
          assertThat(found).isBetween(acknowledged.get(), acknowledged.get() + 1);
          assertThat(status.at("/parameters/Gains.K11").asDouble()).isEqualTo(1 + found * 1e-4);
          assertThat(status.path("state").asText()).isEqualTo("Idle");
          assertThat(status.path("warnings").has("on-trial")).isTrue();
        }
        int before = acknowledged.get();
        Thread writer = new Thread(() -> writeUntilKilled(site, acknowledged));
        writer.start();
        Await.until("a write", () -> acknowledged.get() > before);
        Thread.sleep(random.nextInt(60));
        site.daemon.close();
        writer.join();
      }
      System.out.println(
          "MEASURED " + KILLS + " kills over " + acknowledged + " acknowledged writes");
    }
  }

  private static void writeUntilKilled(Site site, AtomicInteger acknowledged) {
    try {
      for (int next = acknowledged.get() + 1; ; next++) {
        site.api(
            "POST",
            "/parameters",
            Json.write(Map.of("k22", 10 + next * 1e-3, "k11", 1 + next * 1e-4)));
        acknowledged.set(next);
      }
    } catch (IOException killed) {
      Thread.currentThread().interrupt();
    }
  }
}
