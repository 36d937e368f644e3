package gfm.profileimport;

import gfm.modbus.map.WordOrder;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** An import for tests, with the options that they need. */
final class Import {
  final Map<String, String> points = new HashMap<>();
  final Map<String, String> keys = new HashMap<>();
  final Map<String, String> columns = new HashMap<>();
  final List<String> sheets = new ArrayList<>();
  Optional<Addressing> addressing = Optional.empty();
  Optional<Integer> radix = Optional.empty();
  Optional<ScaleRule> scale = Optional.empty();
  Optional<WordOrder> wordOrder = Optional.empty();
  boolean grid;
  String only = "";

  ProfileImport of(Path table) throws ConfigException {
    return ProfileImport.of(
        table,
        Path.of("profile"),
        new ImportOptions(
            grid,
            sheets,
            only,
            columns,
            addressing,
            radix,
            Optional.empty(),
            Optional.empty(),
            scale,
            wordOrder,
            points,
            keys));
  }

  ProfileImport of(String text) throws IOException, ConfigException {
    Path file = Files.createTempFile("registers", ".csv");
    try {
      return of(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  /** The lines of the profile that are not comments, after its version. */
  static List<String> active(ProfileImport result) {
    return result
        .profile()
        .lines()
        .map(String::strip)
        .filter(
            line -> !line.isEmpty() && !line.matches("#.*|version: 1|points:.*|word-order: ABCD"))
        .toList();
  }

  /** The doubts about one point, as one text. */
  static String doubts(ProfileImport result, String key) {
    return result.proposals().stream()
        .filter(it -> it.point().key().equals(key))
        .flatMap(it -> it.doubts().stream())
        .collect(Collectors.joining("\n"));
  }
}
