package gfm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.console.Json;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the example in the manual, with the manual's own files and commands. */
class ProfileImportCommandTest {
  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private static String block(String start) throws IOException {
    return Pattern.compile("(?s)```\\w+\n(.*?)```")
        .matcher(Files.readString(Path.of("../../docs/profile-import.md")))
        .results()
        .map(match -> match.group(1))
        .filter(text -> text.startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  private int gfm(String line) {
    out.getBuffer().setLength(0);
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(
            Stream.of(line.strip().split("[\\s\\\\]+"))
                .skip(1)
                .map(
                    word ->
                        word.matches(".*\\.(csv|yaml)") ? directory.resolve(word).toString() : word)
                .toArray(String[]::new));
  }

  @BeforeEach
  void writeTheManualsFiles() throws IOException {
    Files.writeString(directory.resolve("gx50.csv"), block("Example Power"));
    Files.writeString(directory.resolve("stand.yaml"), block("version: 1"));
  }

  @Test
  void theFirstImportOnlyMonitorsAndNeverOverwrites() throws Exception {
    List<String> session = block("$ gfm").lines().toList();
    String command = session.get(0).substring(2);
    assertThat(gfm(command)).isZero();
    assertThat(
            out.toString().replace(directory.resolve("gx50.yaml").toString(), "gx50.yaml").lines())
        .isEqualTo(session.subList(1, session.size()));
    assertThat(directory.resolve("gx50.yaml")).content().contains(block("  # 30006"));
    assertThat(writes()).isFalse();
    Files.writeString(directory.resolve("gx50.yaml"), "mine");
    assertThat(gfm(command)).isEqualTo(2);
    assertThat(directory.resolve("gx50.yaml")).hasContent("mine");
  }

  @Test
  void theConfirmedImportControlsAndPassesTheCheck() throws Exception {
    assertThat(gfm(block("gfm profile"))).isZero();
    assertThat(Files.readAllLines(directory.resolve("gx50.yaml")))
        .containsAll(block("  frequency-ref").lines().toList());
    assertThat(gfm("gfm check stand.yaml")).isZero();
    assertThat(writes()).isTrue();
  }

  private boolean writes() throws ConfigException {
    return StandReader.read(directory.resolve("stand.yaml"))
        .inverter()
        .orElseThrow()
        .profile()
        .capabilities()
        .writes();
  }

  @Test
  void theExitStatusTellsAnOpenProfileFromWrongUsage() throws Exception {
    assertThat(gfm("gfm profile import gx50.csv --point q=none")).isEqualTo(1);
    assertThat(out.toString()).startsWith("# Imported").doesNotContain("not ready");
    assertThat(err.toString()).contains("not ready", "Add q");
    assertThat(gfm("gfm profile import gx50.csv --json")).isZero();
    assertThat(Json.read(out.toString()).path("proposals").findValuesAsText("status")).hasSize(10);
    assertThat(
            Stream.of(
                    "--point fly=1",
                    "--point p=7",
                    "--set p=1",
                    "--scale up",
                    "--radix 8",
                    "--type big",
                    "--sheet A",
                    "--column x=A",
                    "--only nothing")
                .map(option -> gfm("gfm profile import gx50.csv " + option)))
        .containsOnly(2);
    assertThat(gfm("gfm profile")).isEqualTo(2);
    assertThat(err.toString()).doesNotContain("\tat ");
  }
}
