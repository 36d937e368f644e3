package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.profileimport.table.Register;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One point's line in the profile, and the doubts about it. The user's values replace the table's.
 */
final class PointDraft {
  private static final String UNKNOWN = "?";

  final Point point;
  final Register register;
  private final Map<String, String> given;
  private final Map<String, String> keys = new LinkedHashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private final Set<String> tableDoubts = new LinkedHashSet<>();

  PointDraft(Point point, Register register, Map<String, String> given) {
    this.point = point;
    this.register = register;
    this.given = given;
  }

  boolean isGiven(String key) {
    return given.containsKey(key);
  }

  Optional<String> value(String key) {
    return Optional.ofNullable(given.getOrDefault(key, keys.get(key)));
  }

  void put(String key, Object value) {
    keys.put(key, String.valueOf(value));
  }

  /** A value that is likely, but that the table does not give. */
  void assume(String key, Object value, String doubt) {
    put(key, value);
    if (!isGiven(key)) {
      doubts.add(
          doubt
              + (value.equals(UNKNOWN)
                  ? " Give --set " + point.key() + "." + key + "=VALUE."
                  : " Confirm with --set "
                      + point.key()
                      + "."
                      + key
                      + "="
                      + value
                      + ", or give another value."));
    }
  }

  /** A value without which the point cannot be used. */
  void lack(String key, String doubt) {
    assume(key, UNKNOWN, doubt);
  }

  /** A doubt that no key settles. */
  void doubt(String doubt) {
    doubts.add(doubt);
  }

  /** Notes that a key rests on a decision about the whole table. */
  void dependOn(String key, Decision<?> decision) {
    if (!decision.doubt().isEmpty() && !isGiven(key)) {
      tableDoubts.add(decision.doubt());
    }
  }

  List<String> doubts() {
    return doubts;
  }

  Set<String> tableDoubts() {
    return tableDoubts;
  }

  boolean isComplete() {
    return !merged().containsValue(UNKNOWN);
  }

  boolean isSure() {
    return doubts.isEmpty() && tableDoubts.isEmpty();
  }

  private Map<String, String> merged() {
    Map<String, String> merged = new LinkedHashMap<>(keys);
    merged.putAll(given);
    return merged;
  }

  String line() {
    return merged().entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + ": "
                    + (entry.getValue().matches("-?[\\w.][\\w./+-]*")
                        ? entry.getValue()
                        : "'" + entry.getValue().replace("'", "''") + "'"))
        .collect(Collectors.joining(", ", point.key() + ": {", "}"));
  }
}
