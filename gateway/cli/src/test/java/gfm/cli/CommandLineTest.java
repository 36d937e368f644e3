package gfm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.standfile.StandFiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class CommandLineTest {
  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int gfm(Object... arguments) {
    out.getBuffer().setLength(0);
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }

  @Test
  void theHelpExplainsEveryArgumentOfEveryCommand() {
    assertThat(unexplained(Main.commandLine())).isEmpty();
  }

  private static Stream<String> unexplained(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().args().stream()
            .filter(argument -> !argument.hidden() && argument.description().length == 0)
            .map(
                argument -> command.getCommandSpec().qualifiedName() + " " + argument.paramLabel()),
        command.getSubcommands().values().stream().flatMap(CommandLineTest::unexplained));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "sampled"})
  void designPrintsJsonFromFourKeys(String method) throws Exception {
    Path file =
        Files.writeString(
            directory.resolve("least.yaml"),
            StandFiles.paper(5, method).text().replaceAll("inverter.*\n", ""));
    assertThat(gfm("design", file, "--json", "--plot", directory.resolve("plot.svg"))).isZero();
    JsonNode design = Json.read(out.toString());
    assertThat(
            Stream.of(
                    "/delta0",
                    "/v0",
                    "/fc",
                    "/kp",
                    "/kq",
                    "/poles/0/re",
                    "/poles/0/im",
                    "/poles/2/re")
                .mapToDouble(key -> design.at(key).asDouble())
                .toArray())
        .containsExactly(
            new double[] {0.0592, 1.0138, 0.1152, 0.0736, 0.0788, -4, 4.0012, -20}, within(1e-4));
    assertThat(design.at("/gains/1/2").asDouble()).isCloseTo(-0.2254, within(0.01));
    assertThat(design.path("overshootPercent").asDouble()).isCloseTo(4.7, within(0.6));
    assertThat(design.path("settlingSeconds").asDouble()).isCloseTo(1.04, within(0.03));
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(directory.resolve("plot.svg").toFile())
                .getElementsByTagName("svg")
                .getLength())
        .isEqualTo(5);
    assertThat(gfm("run", file)).isEqualTo(2);
  }

  @Test
  void designCautionsAboutTheFileBesideItsJson() throws Exception {
    Path file =
        Files.writeString(
            directory.resolve("old.yaml"),
            StandFiles.paper(5, "paper").text() + "# Prüfstand\n",
            StandardCharsets.ISO_8859_1);
    assertThat(gfm("design", file, "--json")).isZero();
    assertThat(err.toString()).contains("warning: ", "Windows-1252");
    assertThat(Json.read(out.toString()).has("gains")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "Shift_JIS", "UTF-8"})
  void aGarbledNameIsShownInAWarning(String encoding) throws Exception {
    String name = encoding.equals("UTF-8") ? "Pr\uFFFDfstand" : "Стенд";
    Path file =
        Files.write(
            directory.resolve("old.yaml"),
            new StandFiles("name: " + name).text().getBytes(encoding));
    assertThat(gfm("compare", file)).isZero();
    assertThat(err.toString()).contains("warning: ", "line 6 ('name: ");
  }

  @Test
  void gainsThatTheLinkMakesUnstableFailTheCheck() throws Exception {
    Path file =
        StandFiles.paper(1, "paper")
            .with("cycle: {period: 45 ms}")
            .inverter("reference-inverter", "delay: 50 ms")
            .write(directory);
    assertThat(List.of(gfm("design", file), gfm("check", file))).containsOnly(1);
    assertThat(out.toString()).contains("unstable");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cycle: {period: 1 s}",
        "line: {L: 90 mH}",
        "design: {method: manual, gains: [-1, 0, 0, 0, -1, 0]}"
      })
  void aStandThatOnlyMonitorsIsNotRefusedOverItsDesign(String line) throws Exception {
    assertThat(gfm("check", new StandFiles(line).write(directory))).isNotZero();
    Path file = new StandFiles(line).inverter("sunspec-monitor", "").write(directory);
    assertThat(gfm("check", file)).isZero();
    assertThat(out.toString()).contains("only monitors");
    assertThat(gfm("design", file)).isNotZero();
  }

  @Test
  void wrongUsageAndWrongFilesExitWithTwoAndNoTrace() throws Exception {
    Path file = new StandFiles("line: {inductance: 90 mH}").write(directory);
    assertThat(
            List.of(
                gfm(),
                gfm("fly"),
                gfm("check", directory),
                gfm("check", "none.yaml"),
                gfm("design", file),
                gfm("ctl", "status"),
                gfm("demo", "--seconds", "-1")))
        .containsOnly(2);
    assertThat(err.toString())
        .contains("there is no such file", "There is no operating point")
        .doesNotContain("\tat ");
    assertThat(directory.resolve("data")).doesNotExist();
  }

  @Test
  void initWritesFilesThatPassAndNeverOverwrites() throws Exception {
    assertThat(List.of(gfm("init", directory), gfm("check", directory.resolve("stand.yaml"))))
        .containsOnly(0);
    assertThat(out.toString()).doesNotContain("warning");
    Files.writeString(directory.resolve("stand.yaml"), "mine");
    assertThat(gfm("init", directory)).isEqualTo(2);
    assertThat(directory.resolve("stand.yaml")).hasContent("mine");
  }

  @Test
  void theManualsComparisonIsTheCommandsOutput() throws Exception {
    assertThat(
            gfm(
                Stream.concat(
                        Stream.of("compare"),
                        IntStream.rangeClosed(1, 7)
                            .mapToObj(n -> StandFiles.CONFIG.resolve("paper/case-" + n + ".yaml")))
                    .toArray()))
        .isZero();
    assertThat(out.toString().lines())
        .hasSize(9)
        .isSubsetOf(Files.readAllLines(Path.of("../../docs/control.md")));
  }
}
