package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every name that was released is still there. {@code -Drelease} adds the new ones to the lists.
 */
class ReleasedNamesTest {
  private static final Path RELEASED = Path.of("../../dev/acceptance/released");
  private static final Path REFERENCE = Path.of("../../docs/reference");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"commands", "stand-file", "nodes", "api", "metrics"})
  void theReferenceHasEveryReleasedName(String page) throws IOException {
    Path list = RELEASED.resolve(page + ".txt");
    Set<String> today = ReferenceNames.of(REFERENCE, page);
    List<String> missing = new ArrayList<>(Files.readAllLines(list));
    assertThat(missing).isNotEmpty();
    missing.removeAll(today);
    assertThat(missing).as("released, but not in docs/reference/%s.md", page).isEmpty();
    if (System.getProperty("release") != null) {
      Files.writeString(list, String.join("\n", today) + "\n");
    }
  }

  /** A line has the kind of file, a section, and that section's keys. */
  @ParameterizedTest
  @ValueSource(strings = {"profile", "plan"})
  void theReadersKnowEveryReleasedKey(String file) throws IOException {
    List<String> lines = Files.readAllLines(RELEASED.resolve(file + ".txt"));
    assertThat(lines).isNotEmpty();
    List<String> missing = new ArrayList<>();
    for (String line : lines) {
      List<String> words = List.of(line.split(" "));
      new KeyProbe(directory)
          .unknown(words.get(0), words.get(1), words.subList(2, words.size()))
          .forEach(key -> missing.add(words.get(0) + " " + words.get(1) + " " + key));
    }
    assertThat(missing).as("released, but unknown to the reader").isEmpty();
  }

  @Test
  void aKeyOrASectionThatIsGoneIsNoticed() throws IOException {
    var probe = new KeyProbe(directory);
    assertThat(probe.unknown("inverter/modbus-tcp", ".points.va", List.of("scale", "gone")))
        .containsExactly("gone");
    assertThat(probe.unknown("grid/scpi", ".points.gone", List.of("query")))
        .containsExactly("query");
    assertThat(probe.unknown("plan", ".steps[].ramp", List.of("gone", "over")))
        .containsExactly("gone");
  }

  @Test
  void aFlagThatIsOnlyMentionedDoesNotCount() throws IOException {
    Files.writeString(
        directory.resolve("commands.md"),
        """
        ## gfm replay
          -h, --help    Helps.
              --last    In place of
                          --from.
        """);
    assertThat(ReferenceNames.of(directory, "commands"))
        .containsExactly("gfm replay", "gfm replay --help", "gfm replay --last", "gfm replay -h");
  }
}
