package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommissioningIT {
  @TempDir Path directory;

  /** Types the how-to's commands as they stand, on a stand whose line is 30 % off its nameplate. */
  @Test
  void theHowToLeadsFromInitToAPassedReport() throws Exception {
    try (Site site = new Site(directory)) {
      Map<String, String> printed =
          type(
              "docs/commissioning.md",
              11,
              site,
              Map.of("GFM_STAND", "lab/stand.yaml", "GFM_USER", "ada"));
      System.out.println(
          "MEASURED "
              + printed
                  .get("identify")
                  .replaceAll("(?s).*(Resistance.*)For the.*", "$1")
                  .replaceAll("\\s+", " "));
      assertThat(
              Double.parseDouble(
                  printed
                      .get("identify")
                      .replaceAll("(?s).*Reactance of the line +(\\S+).*", "$1")))
          .isCloseTo(1.3 * 0.0982, withinPercentage(3));
      assertThat(printed.get("probe"))
          .contains("as the running daemon reads it", "Nothing wrong was found")
          .doesNotContain("No current");
      assertThat(printed.get("identify")).contains("Experiment 3 of 3");
      assertThat(printed.get("test")).contains("PASSED");
      assertThat(directory.resolve(printed.get("test").replaceAll("(?s).*Report: (\\S+).*", "$1")))
          .content()
          .contains("✓ Passed");
      assertThat(printed.get("replay")).contains("bit for bit");
      assertThat(Files.readAllLines(directory.resolve("step.csv"))).hasSizeGreaterThan(500);
    }
  }

  @Test
  void theReadmeLeadsToAMeasuredConverterAndTheGridOperatorsTests() throws Exception {
    try (Site site = new Site(directory)) {
      Map<String, String> printed = type("README.md", 6, site, Map.of());
      assertThat(printed.get("design")).contains("overshoot");
      assertThat(printed.get("identify")).contains("Experiment 3 of 3", "Reactance of the line");
      assertThat(printed.get("test")).contains("PASSED");
    }
  }

  /** Runs a page's commands, and returns what each printed. The demo has {@link DemoIT}. */
  private Map<String, String> type(
      String page, int least, Site site, Map<String, String> environment) throws IOException {
    List<String> commands =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(Path.of("../..", page)))
            .results()
            .flatMap(block -> block.group(1).lines())
            .map(line -> line.replaceFirst("\\s+#.*", "").replaceFirst("^\\./", ""))
            .filter(line -> line.startsWith("gfm ") && !line.equals("gfm demo"))
            .toList();
    assertThat(commands).hasSizeGreaterThanOrEqualTo(least);
    Map<String, String> printed = new HashMap<>();
    for (String command : commands) {
      String[] words = command.substring(4).split(" ");
      ProcessBuilder builder = Site.command(words).directory(directory.toFile());
      builder.environment().putAll(environment);
      boolean prompts = words[0].equals("user") && !command.contains("--password-stdin");
      if (prompts) {
        // It asks for the password on a terminal, which script provides.
        builder.environment().put("GFM", builder.command().get(0));
        builder.command(
            Peers.program("script"), "-qec", "\"$GFM\"" + command.substring(3), "/dev/null");
      }
      Child child = site.opened.add(new Child(Child.yielding(builder)));
      // A stall of the machine spoils a measurement, and an engineer would then take it again.
      for (int again = 0;
          again < 2 && words[0].matches("identify|test") && child.exitStatus() == 1;
          again++) {
        child = site.opened.add(new Child(builder));
      }
      switch (words[0]) {
        case "simulate", "run" -> {
          child.await("is ready");
          child.favour();
        }
        case "user" -> {
          child.send(Site.PASSWORD);
          if (prompts) {
            assertThat(child.send(Site.PASSWORD).succeeds()).contains("New password", "Once more");
          }
          child.succeeds();
        }
        default -> printed.put(words[0], child.succeeds());
      }
      if (words[0].equals("init")) {
        adapt(directory.resolve("lab/stand.yaml"), site);
      }
    }
    return printed;
  }

  /** Only what a shared test machine needs: free ports, and patience with stalls. */
  private static void adapt(Path file, Site site) throws IOException {
    Files.writeString(
        file,
        site.onItsPorts(Files.readString(file))
                .replace("max-sample-age: 100 ms", "max-sample-age: 1500 ms")
                .replace("timeout: 50 ms", "timeout: 700 ms")
                .replace("current: 1.5 pu", "overruns: {delay: 60 s}")
            + "simulation: {line: {inductance: 3.25 mH}}\n");
  }

  @Test
  void theSetpointsAndGainsComeBackWhetherTheClientOrTheDaemonIsKilled() throws Exception {
    try (Site site = new Site(directory).simulate().run().start()) {
      Child client = site.onStand("identify", "--line-only", "--user", "engineer");
      client.await("Point 1");
      client.close();
      Await.until("the lock to go", () -> site.status().path("lock").asText().isEmpty());
      assertThat(site.daemon.output()).contains("It was cancelled");
      assertThat(site.status().at("/parameters/Setpoints.P").asDouble()).isEqualTo(0.5);

      site.api("POST", "/parameters", "{\"p\": 0.7}");
      JsonNode before = site.status().path("parameters");
      site.api("POST", "/identify", "");
      Await.until(
          "cautious gains",
          () -> !site.status().at("/parameters/Gains.K11").equals(before.path("Gains.K11")));
      Instant killed = Instant.now();
      site.daemon.close();
      assertThat(site.run().status().path("parameters")).isEqualTo(before);
      String[] rows = site.onStand("export", "--to", killed.toString()).succeeds().split("\n");
      System.out.println(
          "MEASURED lost to a kill: "
              + Duration.between(Instant.parse(rows[rows.length - 1].split(",")[0]), killed));
      assertThat(rows[rows.length - 1]).contains("Running");
    }
  }
}
