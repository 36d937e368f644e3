package gfm.standfile.yaml;

import static java.util.Objects.requireNonNull;

import gfm.support.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** A mapping. Any key that no reader asks for is reported as unknown. */
public final class Section {
  private final Path file;
  private final String path;
  private final int line;
  private final ConfigFindings faults;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Set<String> asked = new LinkedHashSet<>();
  private boolean ignoresOtherKeys;

  Section(Path file, String path, int line, @Nullable MappingNode node, ConfigFindings faults) {
    this.file = file;
    this.path = path;
    this.line = line;
    this.faults = faults;
    faults.track(this);
    Value previous = null;
    for (NodeTuple pair : node == null ? List.<NodeTuple>of() : node.getValue()) {
      String key = pair.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
      Value value =
          new Value(
              file, pathOf(key), Value.lineOf(pair.getKeyNode()), pair.getValueNode(), faults);
      if (previous != null && key.matches("\\d.*") && value.isBlank()) {
        // Between braces, YAML takes 0,01 for the value 0 followed by the key 01.
        previous.faultAndDiscard(
            "the comma before '"
                + Text.printable(key)
                + "' ends the value. Use a decimal point, and no separator for thousands.");
      } else if (values.containsKey(key)) {
        value.fault(
            "this key is given twice, first on line " + values.get(key).line() + ". Remove one.");
      } else {
        values.put(key, value);
        previous = value;
      }
    }
  }

  /** A key that may be absent. */
  public Value get(String key) {
    asked.add(key);
    Value value = values.get(key);
    return value != null ? value : new Value(file, pathOf(key), line, null, faults);
  }

  /**
   * Lets a key be written under other names too, in any case. Call it before the key is read.
   * Messages use the name that was written.
   */
  public void alias(String key, Collection<String> otherNames) {
    for (String written : List.copyOf(values.keySet())) {
      if (otherNames.stream().anyMatch(written::equalsIgnoreCase) && !written.equals(key)) {
        Value value = requireNonNull(values.remove(written));
        if (values.putIfAbsent(key, value) != null) {
          value.fault("this is another name for " + key + ", which is given already. Remove one.");
        }
      }
    }
  }

  /** A key that may be absent, below the sections that its dotted path names. */
  public Value at(String dottedPath) {
    int dot = dottedPath.indexOf('.');
    return dot < 0
        ? get(dottedPath)
        : get(dottedPath.substring(0, dot)).section().at(dottedPath.substring(dot + 1));
  }

  /** A key that must be there. If it is missing, the message shows the example. */
  public Value required(String key, String example) {
    Value value = get(key);
    if (!values.containsKey(key) && !ignoresOtherKeys) {
      value.fault("this is missing. Add `" + key + ": " + example + "`, for example.");
    }
    return value;
  }

  /** Adds a fault if both keys are there. */
  public void notBoth(String first, String second) {
    if (get(first).isPresent() && get(second).isPresent()) {
      get(second).fault("give either " + first + " or " + second + ", not both.");
    }
  }

  /** Whether the key is there, without making it a known one. */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Adds a fault about the section as a whole. */
  public void fault(String message) {
    if (!ignoresOtherKeys) {
      faults.add(file, line, path, message);
    }
  }

  /** Stops reporting missing and unknown keys, after a fault that makes them meaningless. */
  public void ignoreOtherKeys() {
    ignoresOtherKeys = true;
  }

  void reportUnknownKeys() {
    values.forEach(
        (key, value) -> {
          if (!asked.contains(key) && !ignoresOtherKeys) {
            value.fault(
                "unknown key. "
                    + (key.contains(":")
                        ? "Put a space after the colon."
                        : "The nearest valid key is '" + nearest(key, asked) + "'."));
          }
        });
  }

  /** The candidate at the least edit distance. */
  static String nearest(String word, Collection<String> candidates) {
    String plain = Text.printable(word).toLowerCase(Locale.ROOT);
    return candidates.stream()
        .min(
            Comparator.comparingInt(
                candidate -> distance(plain, candidate.toLowerCase(Locale.ROOT))))
        .orElse("");
  }

  /** Insertions and deletions only, which favours a key that contains the word. */
  private static int distance(String a, String b) {
    int[] common = new int[b.length() + 1];
    for (int i = 0; i < a.length(); i++) {
      int diagonal = 0;
      for (int j = 1; j <= b.length(); j++) {
        int above = common[j];
        common[j] = a.charAt(i) == b.charAt(j - 1) ? diagonal + 1 : Math.max(above, common[j - 1]);
        diagonal = above;
      }
    }
    return a.length() + b.length() - 2 * common[b.length()];
  }

  private String pathOf(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
