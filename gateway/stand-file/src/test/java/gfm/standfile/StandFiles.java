package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Stand files for tests: the paper's stand, with top-level lines replaced. */
public final class StandFiles {
  public static final Path CONFIG = Path.of("../../config").toAbsolutePath().normalize();

  private static final String[] LINES = {
    "0 ohm, inductance: 2.5",
    "0.6 ohm, inductance: 2",
    "0 ohm, inductance: 10",
    "0 ohm, inductance: 13"
  };

  private final Map<String, String> sections = new LinkedHashMap<>();

  /** Case 3 by the default method. Each argument is one top-level line. */
  public StandFiles(String... lines) {
    with(
        "version: 1",
        "ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}",
        "line: {resistance: 0 ohm, inductance: 2.5 mH}",
        "droop: {dp: 0.01, dq: 0.05}");
    inverter("reference-inverter", "");
    with(lines);
  }

  /** One of the paper's seven cases. */
  public static StandFiles paper(int number, String method) {
    return new StandFiles(
        "line: {resistance: " + LINES[Math.max(0, number - 4)] + " mH}",
        "design: {method: "
            + method
            + ", damping: "
            + (number <= 2 ? 0.4 : 0.707)
            + ", settling-time: "
            + (number == 2 || number == 4 ? 2 : 1)
            + " s}");
  }

  public StandFiles with(String... lines) {
    for (String line : lines) {
      sections.put(line.substring(0, line.indexOf(':')), line);
    }
    return this;
  }

  /** A shipped profile by name, or any by path, and further keys of the section. */
  public StandFiles inverter(String profile, String more) {
    Path path =
        profile.endsWith(".yaml")
            ? Path.of(profile)
            : CONFIG.resolve("profiles/" + profile + ".yaml");
    return with(
        "inverter: {profile: '"
            + path
            + "'"
            + (more.contains("url:") ? "" : ", url: 'modbus-tcp://127.0.0.1:5020'")
            + (more.isEmpty() ? "" : ", " + more)
            + "}");
  }

  /** A shipped profile's text with pairs of old and new text replaced, as a file of its own. */
  public static String profile(Path directory, String name, String... edits) throws IOException {
    String text = Files.readString(CONFIG.resolve("profiles/" + name + ".yaml"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern(edits[i]);
      text = text.replaceAll(edits[i], edits[i + 1]);
    }
    return Files.writeString(Files.createTempFile(directory, "profile", ".yaml"), text).toString();
  }

  /** The shipped profile with a breaker, which also reports the breaker's position. */
  public static String breakerWithPosition(Path directory) throws IOException {
    return profile(
        directory,
        "reference-inverter-breaker",
        "  running",
        "  breaker-closed: {table: input, address: 13, type: uint16, bit: 2}\n$0");
  }

  public String text() {
    return String.join("\n", sections.values()) + "\n";
  }

  public Path write(Path directory) throws IOException {
    return Files.writeString(directory.resolve("stand.yaml"), text());
  }

  public Stand read() throws IOException, ConfigException {
    Path file = Files.createTempFile("stand", ".yaml");
    try {
      return StandReader.read(Files.writeString(file, text()));
    } finally {
      Files.delete(file);
    }
  }
}
