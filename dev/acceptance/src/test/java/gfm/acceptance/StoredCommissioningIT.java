package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Site;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A stand as an earlier release left it: identified, redesigned by an engineer, and tripped. The
 * files are never regenerated, and every release must open them.
 */
class StoredCommissioningIT {
  private static final String STORED_ADDRESS = "127.0.0.1:25020";

  @TempDir Path directory;
  private Path stand;

  @BeforeEach
  void copyTheFiles() throws Exception {
    new Child("cp", "-R", "stored/3/.", directory.toString()).succeeds();
    stand = directory.resolve("stand.yaml");
  }

  @Test
  void theModelTheSetsAndTheEngineersGainsAreKept() throws Exception {
    try (Site site = new Site(directory)) {
      moveToThePortsOf(site);
      site.daemon = site.gfm("run", stand.toString(), "--virtual");
      site.daemon.await("is ready");

      JsonNode status = site.status();
      assertThat(status.at("/parameters/Design.Damping").asDouble()).isEqualTo(0.9);
      assertHolds(status.path("parameters"), storedValues("in-force", ""));
      assertThat(status.path("alarms").findValuesAsText("id")).contains("trip.operator");

      JsonNode sets = site.api("GET", "/sets", "");
      assertThat(sets.findValuesAsText("name"))
          .containsExactlyInAnyOrder("Nameplate", "Measured", "Träge 2");
      for (JsonNode set : sets) {
        assertHolds(set.path("parameters"), storedValues("named", set.path("name").asText()));
      }
      site.api("POST", "/sets/load", "{\"name\": \"Measured\"}");

      JsonNode stored = Json.read(Files.readString(directory.resolve("state/model.json")));
      JsonNode model = site.api("GET", "/model", "").path("inForce");
      assertThat(model.path("reactancePu")).isEqualTo(stored.at("/model/values/Design.Reactance"));
      assertThat(model.path("ownDpUncertainty"))
          .isEqualTo(stored.at("/model/uncertainties/Converter.OwnDp"));
      assertThat(model.at("/responses/0/measured/hertz")).hasSize(22);
      assertThat(site.api("GET", "/journal?kind=change", "").findValuesAsText("subject"))
          .contains("Cautious gains", "Apply model", "Design", "Setpoints.P");
    }
  }

  @Test
  void theRecordingAndTheCaptureOpenWhole() throws Exception {
    try (Site site = new Site(directory)) {
      assertThat(site.gfm("export", "--stand", stand.toString()).succeeds().lines())
          .hasSize(1 + 531)
          .last()
          .asString()
          .contains("Tripped");
      assertThat(
              site.gfm("export", "--stand", stand.toString(), "--capture", "last")
                  .succeeds()
                  .lines())
          .hasSize(1 + 202);
      assertThat(site.gfm("replay", "--stand", stand.toString()).succeeds())
          .contains("530 cycles replayed");
    }
  }

  @Test
  void thePlanOfGridEventsPasses() throws Exception {
    try (Site site = new Site(directory)) {
      String out = directory.resolve("reports").toString();
      String plan = directory.resolve("plan.yaml").toString();
      assertThat(
              site.gfm("test", "--virtual", "--stand", stand.toString(), "--out", out, plan)
                  .succeeds())
          .contains("0 of 8 checks failed");
    }
  }

  private static void assertHolds(JsonNode parameters, Map<String, Double> stored) {
    assertThat(stored).containsKey("Gains.K11");
    stored.forEach(
        (path, value) ->
            assertThat(parameters.path(path).asDouble(Double.NaN)).as(path).isEqualTo(value));
  }

  /** The model and the gains belong to the inverter's address, so their copies move with it. */
  private void moveToThePortsOf(Site site) throws IOException, SQLException {
    String address = "127.0.0.1:" + site.modbusPort;
    for (Path file : List.of(stand, directory.resolve("state/model.json"))) {
      Files.writeString(
          file,
          Files.readString(file)
              .replace("port: 24840", "port: " + site.opcUaPort)
              .replace("port: 28080", "port: " + site.httpPort)
              .replace(STORED_ADDRESS, address));
    }
    try (Connection journal = openJournal();
        PreparedStatement update =
            journal.prepareStatement(
                "UPDATE facts SET value = replace(value, ?, ?) WHERE key = 'inverter'")) {
      update.setString(1, STORED_ADDRESS);
      update.setString(2, address);
      assertThat(update.executeUpdate()).isOne();
    }
  }

  /** A rehearsal only reads this journal, so it still holds what the earlier release stored. */
  private Map<String, Double> storedValues(String purpose, String name) throws SQLException {
    Map<String, Double> values = new HashMap<>();
    try (Connection journal = openJournal();
        PreparedStatement query =
            journal.prepareStatement(
                "SELECT parameter, value FROM parameter_values WHERE purpose = ? AND name = ?")) {
      query.setString(1, purpose);
      query.setString(2, name);
      for (ResultSet row = query.executeQuery(); row.next(); ) {
        values.put(row.getString(1), row.getDouble(2));
      }
    }
    return values;
  }

  private Connection openJournal() throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("state/journal.db"));
  }
}
