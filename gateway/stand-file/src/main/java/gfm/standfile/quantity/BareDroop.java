package gfm.standfile.quantity;

import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Numbers;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.Optional;

/** Catches a droop that was meant in percent. Without a unit it is per unit, so 1 is 100 %. */
public final class BareDroop {
  /** Droops in use lie well below this, and droops in percent above it. */
  private static final double LARGEST_LIKELY = 0.2;

  private BareDroop() {}

  /** A caution about a droop as it was written, if it deserves one. */
  public static Optional<String> caution(String text) {
    double droop = bareValue(text);
    return Math.abs(droop) <= LARGEST_LIKELY
        ? Optional.empty()
        : Optional.of(
            "without a unit, "
                + text
                + " is "
                + Text.number(100 * droop)
                + " %. If you mean percent, write "
                + text
                + " %.");
  }

  /** Reads a droop. One that is too large gets the same advice beside its fault. */
  public static double read(Value value, Dimension dimension, double fallback, Bounds bounds) {
    String text = value.summary().strip();
    caution(text)
        .ifPresent(Math.abs(bareValue(text)) > bounds.max() ? value::fault : value::caution);
    return value.quantity(dimension, fallback, bounds);
  }

  private static double bareValue(String text) {
    return Numbers.isBare(text) ? Numbers.decimal(text) : 0;
  }
}
