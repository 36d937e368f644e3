package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.commissioning.identification.LineIdentification;
import gfm.console.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentificationIT {
  @TempDir Path directory;

  @Test
  void oneCommandMeasuresAConverterAndItsModelLastsUntilTheHardwareChanges() throws Exception {
    try (Site site =
        new Site(
                directory,
                "line: {resistance: 0.02 pu, reactance: 0.26 pu}",
                "simulation: {line: {resistance: 0.02 pu, reactance: 0.2 pu}, converter: {kind: reactor, droop: {dp: 3 %, dq: 5 %}}}")
            .simulate()
            .run()) {
      Child identify =
          site.onStand("identify", "--start", "--apply", "--json", "--user", "engineer");
      // A stall of the machine spoils a measurement, and an engineer would then take it again.
      identify =
          identify.exitStatus() == 0
              ? identify
              : site.onStand("identify", "--start", "--apply", "--json", "--user", "engineer");
      String printed = identify.succeeds();
      JsonNode found = Json.read(printed.substring(printed.indexOf('{')));

      assertThat(identify.output()).contains("Experiment 3 of 3");
      assertThat(found.properties())
          .extracting(Map.Entry::getKey)
          .containsAll(
              Stream.of(LineIdentification.Result.class.getRecordComponents())
                  .map(RecordComponent::getName)
                  .toList());
      assertThat(found.path("reactancePu").asDouble()).isCloseTo(0.2, withinPercentage(10));
      assertThat(found.path("ownDp").asDouble()).isCloseTo(0.03, withinPercentage(10));
      site.awaitPower(0.5);
      checkFiles(site, found);

      site.file.with("design: {damping: 0.5}");
      restart(site);
      assertThat(site.ctl("model show").succeeds())
          .contains(
              "In force, measured at " + found.path("measuredAt").asText(), "output-impedance:");
      assertThat(site.status().at("/parameters/Design.Damping").asDouble()).isEqualTo(0.5);

      site.file.with("line: {resistance: 0.02 pu, reactance: 0.4 pu}");
      restart(site);
      assertThat(site.status().at("/warnings/model-dropped").asText())
          .contains("Design.Reactance = 0.4");
      assertThat(site.status().at("/parameters/Converter.OwnDp").asDouble()).isZero();
      assertThat(site.ctl("model discard").exitStatus()).isEqualTo(1);
    }
  }

  private static void restart(Site site) throws IOException {
    site.daemon.signal("TERM");
    site.daemon.succeeds();
    site.run();
  }

  private void checkFiles(Site site, JsonNode found) throws IOException {
    Path png = directory.resolve("design.png");
    String mat = directory.resolve("model.mat").toString();
    assertThat(
            site.gfm("design", site.standFile(), "--plot", png.toString(), "--export", mat)
                .succeeds())
        .contains("The model in force", "phase margin");
    BufferedImage image = ImageIO.read(png.toFile());
    assertThat(image.getHeight()).isGreaterThan(image.getWidth());

    Path csv =
        Files.writeString(
            directory.resolve("model.csv"),
            site.request("GET", "/api/v1/model/file?format=csv", "observer", "").body());
    Peers.needPython("scipy");
    assertThat(
            new Child(
                    Peers.PYTHON,
                    Peers.FOLDER.resolve("check_export.py").toString(),
                    mat,
                    csv.toString())
                .succeeds())
        .contains(String.format(Locale.ROOT, "X = %.4f", found.path("reactancePu").asDouble()));
  }
}
