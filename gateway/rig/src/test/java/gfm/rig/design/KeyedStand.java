package gfm.rig.design;

import gfm.standfile.StandFiles;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stand that {@code gfm init} writes, with single keys changed by their dotted paths. */
final class KeyedStand {
  private final Map<String, String> values = new TreeMap<>();

  KeyedStand() {
    with("ratings.power", "5 kVA")
        .with("ratings.voltage", "200 V")
        .with("ratings.frequency", "50 Hz");
    with("line.reactance", "0.0982 pu").with("droop.dp", "1 %").with("droop.dq", "5 %");
    with("limiter.current", "1.1 pu").with("inverter.url", "'modbus-tcp://127.0.0.1:5020'");
    with(
        "inverter.profile",
        "'" + StandFiles.CONFIG.resolve("profiles/reference-inverter.yaml") + "'");
  }

  KeyedStand with(String path, String value) {
    values.put(path, value);
    return this;
  }

  StandFiles file() {
    return new StandFiles(entries(values).toArray(String[]::new));
  }

  private static Stream<String> entries(Map<String, String> byPath) {
    Map<String, Map<String, String>> sections = new TreeMap<>();
    byPath.forEach(
        (path, value) -> {
          String[] parts = path.split("\\.", 2);
          sections
              .computeIfAbsent(parts[0], key -> new TreeMap<>())
              .put(parts.length == 1 ? "" : parts[1], value);
        });
    return sections.entrySet().stream()
        .map(
            section ->
                section.getKey()
                    + ": "
                    + (section.getValue().containsKey("")
                        ? section.getValue().get("")
                        : entries(section.getValue()).collect(Collectors.joining(", ", "{", "}"))));
  }
}
