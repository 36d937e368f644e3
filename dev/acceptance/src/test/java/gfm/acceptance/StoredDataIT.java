package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files as format version 1 wrote them. They are never regenerated: every release must open them.
 */
class StoredDataIT {
  @Test
  void versionOneOpensWhole(@TempDir Path directory) throws Exception {
    try (Site site = new Site(directory)) {
      new Child("cp", "-R", "stored/1/.", directory.toString()).succeeds();
      String file = directory.resolve("stand.yaml").toString();
      site.gfm("check", file).succeeds();
      assertThat(site.gfm("export", "--stand", file).succeeds().lines())
          .hasSize(1 + 289)
          .last()
          .asString()
          .contains("Tripped");
      assertThat(site.gfm("replay", "--stand", file).succeeds())
          .contains("The controller has changed", "288 cycles replayed");

      Files.writeString(
          Path.of(file),
          Files.readString(Path.of(file))
              .replace("5020", String.valueOf(site.modbusPort))
              .replace("4840", String.valueOf(site.opcUaPort))
              .replace("8080", String.valueOf(site.httpPort)));
      site.daemon = site.gfm("run", file, "--virtual");
      site.daemon.await("is ready");
      JsonNode status = site.status();
      assertThat(status.at("/parameters/Design.Damping").asDouble()).isEqualTo(0.5);
      assertThat(status.path("alarms").findValuesAsText("id")).contains("trip.operator");
      assertThat(site.api("GET", "/sets", "").findValuesAsText("name")).containsExactly("Übung 1");
      assertThat(site.api("GET", "/journal?kind=change", "").findValuesAsText("new"))
          .contains("Setpoints.P=0.7");
      assertThat(site.request("POST", "/api/v1/start", "observer", "").statusCode()).isEqualTo(403);

      site.gfm(
              "test",
              "--virtual",
              "--stand",
              file,
              "--out",
              directory.resolve("reports").toString(),
              directory.resolve("plan.yaml").toString())
          .succeeds();
    }
  }
}
