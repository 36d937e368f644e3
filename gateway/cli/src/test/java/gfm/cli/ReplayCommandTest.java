package gfm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ReplayCommandTest {
  private static final String RELEASED =
      "../../dev/acceptance/stored/1/state/recordings/20261220T031236.597Z.gfmrec";

  private final StringWriter out = new StringWriter();

  private int gfm(String... arguments) {
    return Main.commandLine().setOut(new PrintWriter(out)).execute(arguments);
  }

  @Test
  void aReleasedRecordingSucceedsAndSaysWhatDiffers() {
    assertThat(gfm("replay", RELEASED)).isZero();
    assertThat(out.toString())
        .contains(
            "The controller has changed since release 0.1.0",
            "288 cycles replayed",
            "The first difference: at 2026-12-20T03:12:3",
            "The largest difference of ω_u",
            "recorded Running; today Synchronising");
  }

  @Test
  void theJsonKeepsItsReleasedKeys() throws Exception {
    assertThat(gfm("replay", "--json", RELEASED)).isZero();
    JsonNode result = Json.read(out.toString());
    assertThat(result.fieldNames())
        .toIterable()
        .contains("compared", "skipped", "gaps", "different", "firstDifference");
    assertThat(result.at("/changedController/different")).isEqualTo(result.get("different"));
    assertThat(result.at("/changedController/stateDifferences/0/time").asText())
        .startsWith("2026-12-20T03:12:39");
  }

  @Test
  void aRangeWithoutCyclesFails() {
    assertThat(gfm("replay", "--to", "2020-01-01T00:00:00Z", RELEASED)).isEqualTo(1);
    assertThat(out.toString()).contains("nothing to replay").doesNotContain("has changed");
  }
}
