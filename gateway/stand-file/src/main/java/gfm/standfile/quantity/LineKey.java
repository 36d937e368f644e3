package gfm.standfile.quantity;

import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The values that can describe a line, with the names that engineers use for them. */
public enum LineKey {
  RESISTANCE("resistance", "r"),
  INDUCTANCE("inductance", "l"),
  REACTANCE("reactance", "x"),
  SHORT_CIRCUIT_RATIO("scr", "short-circuit-ratio"),
  X_OVER_R("x/r", "xr", "x-r", "x_r", "x-over-r", "x/r-ratio", "xr-ratio");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  LineKey(String... names) {
    this.names = List.of(names);
  }

  /** Finds it by any of its names, in any case. */
  public static Optional<LineKey> named(String name) {
    return Stream.of(values())
        .filter(each -> each.names.stream().anyMatch(name::equalsIgnoreCase))
        .findFirst();
  }

  /** The name in the manual. */
  public String key() {
    return names.get(0);
  }

  /** Its value in the section, under whichever name. */
  public Value in(Section section) {
    section.alias(key(), names);
    return section.get(key());
  }
}
