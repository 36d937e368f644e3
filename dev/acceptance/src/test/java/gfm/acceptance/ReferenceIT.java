package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Site;
import gfm.standfile.ReferencePage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated pages are what the product says now. {@code -Dupdate} rewrites them. */
class ReferenceIT {
  private static final Path DOCS = Path.of("../../docs");
  private static final Pattern METRIC =
      Pattern.compile("# HELP (gfm_\\S+) (.*)\n# TYPE \\S+ (\\w+)\n(.*)");

  @Test
  void theReferencePagesAreCurrent(@TempDir Path directory) throws Exception {
    try (Site site = new Site(directory).withGrid().run("--virtual")) {
      ReferencePage.check(
          "commands",
          "# Commands\n\nExit status: 0 done, 1 a check or a run failed, 2 wrong usage or configuration. Every command takes `--help`.",
          site.gfm("manual").succeeds());
      ReferencePage.check(
          "nodes",
          "# OPC UA nodes\n\nIdentifiers in `urn:gfm-gateway`. `Grid.*` is there with a grid simulator. See [connecting SCADA](../scada.md).",
          site.gfm("nodes", site.standFile(), "--format", "markdown").succeeds());
      ReferencePage.check(
          "api",
          "# HTTP API\n\nUnder `/api/v1`. A GET's arguments are in the query, and a POST's in a JSON body. See [scripting](../scripting.md#the-api).",
          routes(site.api("GET", "/openapi.json", "")));
      ReferencePage.check(
          "metrics",
          "# Metrics\n\nAt `/metrics`, beside Micrometer's `jvm_gc_*` and `jvm_memory_*`.",
          metrics(site.metrics()));
    }
  }

  @Test
  void everyLinkInTheManualLeadsSomewhere() throws Exception {
    List<Path> pages =
        new ArrayList<>(List.of(Path.of("../../README.md"), Path.of("../../CONTRIBUTING.md")));
    try (Stream<Path> files = Files.walk(DOCS)) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\(([\\w./-]*)#?([\\w-]*)\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("^#+ |[^\\w -]", "")
                                  .replace(' ', '-')))
              .as("a link in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }

  private static String routes(JsonNode description) {
    StringBuilder table = new StringBuilder("| Route | Does | Arguments |\n|---|---|---|\n");
    for (Map.Entry<String, JsonNode> path : description.path("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        JsonNode operation = method.getValue();
        List<String> arguments =
            new ArrayList<>(operation.path("parameters").findValuesAsText("name"));
        operation
            .at("/requestBody/content/application~1json/schema/properties")
            .fieldNames()
            .forEachRemaining(arguments::add);
        table.append(
            "| `%s %s` | %s | %s |\n"
                .formatted(
                    method.getKey().toUpperCase(Locale.ROOT),
                    path.getKey(),
                    operation.path("summary").asText(),
                    arguments.stream()
                        .map(each -> "`" + each + "`")
                        .collect(Collectors.joining(", "))));
      }
    }
    return table.toString();
  }

  private static String metrics(String scrape) {
    return METRIC
        .matcher(scrape)
        .results()
        .map(
            metric ->
                "| `%s` | %s | %s | %s |\n"
                    .formatted(
                        metric.group(1),
                        metric.group(3),
                        Pattern.compile("(\\w+)=")
                            .matcher(metric.group(4))
                            .results()
                            .map(label -> label.group(1))
                            .collect(Collectors.joining(", ")),
                        metric.group(2)))
        .sorted()
        .collect(
            Collectors.joining(
                "", "| Metric | Type | Labels | Meaning |\n|---|---|---|---|\n", ""));
  }
}
