package gfm.profileimport.table;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit as the table prints it, such as "Volts", "kVAr" or "0.01 Hz".
 *
 * @param symbol as a profile spells it
 * @param step what one count is, in that unit
 */
public record PrintedUnit(Quantity quantity, String symbol, BigDecimal step) {
  private static final Pattern WITH_STEP =
      Pattern.compile("(?:[x×*] ?)?(" + PrintedNumber.PATTERN + ") ?(\\D.*)");
  private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{1,16})[)\\]]");

  /** What a unit measures. */
  public enum Quantity {
    VOLTAGE("V", "v|volts?"),
    CURRENT("A", "a|amps?|amperes?"),
    POWER("W", "w|watts?"),
    REACTIVE_POWER("var", "vars?"),
    FREQUENCY("Hz", "hz|hertz"),
    ANGLE("deg", "deg|degrees?|°|grad"),
    /** A share of the rating, which says nothing of the quantity. */
    RELATIVE("%", "%|percent|pct");

    private final String symbol;
    private final Pattern names;

    Quantity(String symbol, String names) {
      this.symbol = symbol;
      this.names =
          Pattern.compile("(?i)(k|kilo|m|milli|mega)?(?:" + names + ")(?:ac|rms|pk|peak|l-?[ln])*");
    }
  }

  /** From the column of units, or else from brackets after the name, or from the scale. */
  public static Optional<PrintedUnit> of(Register register) {
    if (!printed(register).isEmpty()) {
      return parse(printed(register));
    }
    return IN_BRACKETS
        .matcher(register.name())
        .results()
        .map((MatchResult match) -> match.group(1))
        .flatMap(text -> parse(text).stream())
        .findFirst()
        .or(
            () ->
                parse(register.cell(Column.SCALE))
                    .map(unit -> new PrintedUnit(unit.quantity, unit.symbol, BigDecimal.ONE)));
  }

  /** The cell in the column of units, unless it lists values instead. */
  public static String printed(Register register) {
    String cell = register.cell(Column.UNIT);
    return cell.equals("1") || !ValueList.values(cell).isEmpty() ? "" : cell;
  }

  public static Optional<PrintedUnit> parse(String text) {
    String plain = text.replaceAll("[\\s()\\[\\]_]|\\.$", "");
    Matcher stepped = WITH_STEP.matcher(plain);
    return stepped.matches()
        ? PrintedNumber.parse(stepped.group(1))
            .filter(step -> step.signum() > 0)
            .flatMap(step -> named(stepped.group(2), step))
        : named(plain, BigDecimal.ONE);
  }

  private static Optional<PrintedUnit> named(String name, BigDecimal step) {
    if (name.matches("(?i)p\\.?u\\.?")) {
      return Optional.of(new PrintedUnit(Quantity.RELATIVE, "pu", step));
    }
    if (name.matches("(?i)rad(?:ians?)?|rad/s")) {
      return Optional.of(
          name.contains("/")
              ? new PrintedUnit(Quantity.FREQUENCY, "rad/s", step)
              : new PrintedUnit(Quantity.ANGLE, "rad", step));
    }
    for (Quantity quantity : Quantity.values()) {
      Matcher match = quantity.names.matcher(name);
      if (match.matches()) {
        return Optional.of(
            prefixed(quantity, Objects.requireNonNullElse(match.group(1), ""), step));
      }
    }
    return Optional.empty();
  }

  private static PrintedUnit prefixed(Quantity quantity, String prefix, BigDecimal step) {
    boolean isPower = quantity == Quantity.POWER || quantity == Quantity.REACTIVE_POWER;
    if (prefix.isEmpty() || prefix.matches("(?i)k|kilo")) {
      return new PrintedUnit(quantity, (prefix.isEmpty() ? "" : "k") + quantity.symbol, step);
    }
    // In a table in capitals, MA is milliamperes. Only a power reaches mega.
    if (isPower) {
      return prefix.equals("M") || prefix.equalsIgnoreCase("mega")
          ? new PrintedUnit(quantity, "M" + quantity.symbol, step)
          : new PrintedUnit(quantity, quantity.symbol, step.movePointLeft(3));
    }
    return new PrintedUnit(quantity, "m" + quantity.symbol, step);
  }
}
