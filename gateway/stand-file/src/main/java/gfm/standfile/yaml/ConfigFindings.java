package gfm.standfile.yaml;

import gfm.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The faults and cautions found so far, in any number of files. */
public final class ConfigFindings {
  private static final int MOST_SHOWN = 100;

  private record Fault(String file, int line, String key, String message) {
    String describe() {
      return file
          + (line > 0 ? ":" + line : "")
          + ": "
          + (key.isEmpty() ? "" : Text.printable(key) + ": ")
          + message;
    }
  }

  private final Set<Fault> faults = new LinkedHashSet<>();
  private final List<String> cautions = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final KeyList keys = new KeyList();

  void add(Path file, int line, String key, String message) {
    faults.add(new Fault(file.toString(), line, key, message));
  }

  void caution(Path file, int line, String key, String message) {
    cautions.add(new Fault(file.toString(), line, key, message).describe());
  }

  void track(Section section) {
    sections.add(section);
  }

  public KeyList keys() {
    return keys;
  }

  /** How many faults there are. A check across keys is skipped if reading them has added any. */
  public int count() {
    return faults.size();
  }

  /** Messages about settings that are valid but probably unintended. */
  public List<String> cautions() {
    return List.copyOf(cautions);
  }

  /** Adds a fault for each unknown key, and throws if there is any fault. */
  public void finish() throws ConfigException {
    sections.forEach(Section::reportUnknownKeys);
    sections.clear();
    if (faults.isEmpty()) {
      return;
    }
    List<String> files = faults.stream().map(Fault::file).distinct().toList();
    String list =
        faults.stream()
            .sorted(
                Comparator.<Fault>comparingInt(fault -> files.indexOf(fault.file()))
                    .thenComparingInt(Fault::line))
            .limit(MOST_SHOWN)
            .map(Fault::describe)
            .collect(Collectors.joining("\n"));
    throw new ConfigException(
        list
            + (faults.size() > MOST_SHOWN
                ? "\n... and " + (faults.size() - MOST_SHOWN) + " more"
                : ""));
  }
}
