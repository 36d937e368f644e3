package gfm.standfile;

import gfm.control.Bases;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds out which keys of profiles and plans the readers know, by giving them such files. */
final class KeyProbe {
  /** Unless the reader refuses this key, its silence about the others means nothing. */
  private static final String NONSENSE = "no-such-key";

  private final Path directory;

  KeyProbe(Path directory) {
    this.directory = directory;
  }

  /**
   * Those of the keys that are not known.
   *
   * @param kind {@code plan}, or a device and its scheme, as {@code inverter/modbus-tcp}
   * @param section as {@code .points.va}, or {@code .} for the top; {@code []} marks a list
   */
  List<String> unknown(String kind, String section, List<String> keys) throws IOException {
    String faults = faults(kind, section, keys);
    List<String> unknown = new ArrayList<>();
    for (String key : keys) {
      // One key may rule out another, as `model` does `table`, so a key gets a second try alone.
      if (!accepts(faults, key) && !accepts(faults(kind, section, List.of(key)), key)) {
        unknown.add(key);
      }
    }
    return unknown;
  }

  private static boolean accepts(String faults, String key) {
    boolean cutShort = faults.contains("\n... and ");
    return !cutShort && refuses(faults, NONSENSE) && !refuses(faults, key);
  }

  private static boolean refuses(String faults, String key) {
    return faults.contains(" " + key + ": unknown key")
        || faults.contains("." + key + ": unknown key");
  }

  /** Any value will do, except that a heartbeat which counts has no true-value or false-value. */
  private static String entry(String key) {
    return key + (key.equals("style") ? ": toggle, " : ": x, ");
  }

  private String faults(String kind, String section, List<String> keys) throws IOException {
    String text =
        keys.stream().map(KeyProbe::entry).collect(Collectors.joining()) + NONSENSE + ": 1";
    String[] path = section.split("\\.");
    for (int i = path.length - 1; i > 0; i--) {
      text =
          path[i].endsWith("[]")
              ? path[i].replace("[]", "") + ": [{" + text + "}]"
              : path[i] + ": {" + text + "}";
    }
    text = "{version: 1, " + text + "}";
    try {
      if (kind.equals("plan")) {
        PlanReader.read(Path.of("plan.yaml"), text, new Bases(5000, 200, 50));
      } else {
        Path profile = Files.writeString(directory.resolve("profile.yaml"), text);
        String address = "://127.0.0.1:1" + (kind.endsWith("/udp") ? "?listen=2" : "");
        String device = kind.replace("/", ": {url: '") + address + "', profile: '" + profile + "'}";
        StandReader.read(new StandFiles(device).write(directory));
      }
      return "";
    } catch (ConfigException e) {
      return e.getMessage();
    }
  }
}
