package gfm.scpi;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * The unit that the profile gives a point. A reply that names its own unit is converted to it.
 *
 * @param symbol the unit without a prefix, such as {@code V}; empty for a flag
 * @param size how many of {@code symbol} the profile's unit is: 1000 for kV
 * @param scale the point's scale, which is applied after the conversion
 */
public record ReplyUnit(String symbol, double size, double scale) {
  public static final ReplyUnit NONE = new ReplyUnit("", 1, 1);

  /**
   * The number in the profile's unit.
   *
   * @throws IllegalArgumentException with a clause that says what is wrong with the suffix
   */
  double convert(BigDecimal number, String suffix) {
    String unit = suffix.replaceFirst("(?i)(?<=[VA]) ?(rms|ac)$", "");
    int prefixLength = unit.length() - symbol.length();
    if (symbol.isEmpty() || !unit.regionMatches(true, prefixLength, symbol, 0, symbol.length())) {
      throw wrongKind();
    }
    BigDecimal factor =
        BigDecimal.ONE
            .scaleByPowerOfTen(exponent(unit.substring(0, prefixLength), unit))
            .divide(BigDecimal.valueOf(size), MathContext.DECIMAL64);
    if (Math.abs(scale) != 1 && factor.doubleValue() == Math.abs(scale)) {
      throw new IllegalArgumentException(
          "whose prefix the point's scale would apply a second time. Remove `scale`, and put the prefix in `unit`");
    }
    return number.multiply(factor).doubleValue();
  }

  private int exponent(String prefix, String unit) {
    return switch (prefix.toUpperCase(Locale.ROOT)) {
      case "" -> 0;
      case "N" -> -9;
      case "U" -> -6;
      case "M" -> prefix.equals("m") ? -3 : exponentOfCapitalM(unit);
      case "K" -> 3;
      case "MA" -> 6;
      default -> throw wrongKind();
    };
  }

  /** SCPI ignores case, and takes M as milli except in MHZ. A large source may mean megawatts. */
  private int exponentOfCapitalM(String unit) {
    return switch (symbol) {
      case "V", "A" -> -3;
      case "Hz" -> 6;
      default -> {
        if (size < 1e6 && unit.equals(unit.toUpperCase(Locale.ROOT))) {
          throw new IllegalArgumentException(
              "where M could be milli or mega. If it is mega, give the point `unit: M"
                  + symbol
                  + "`");
        }
        yield 6;
      }
    };
  }

  private IllegalArgumentException wrongKind() {
    return new IllegalArgumentException(
        symbol.isEmpty()
            ? "but this point has no unit. Check its `query`"
            : "which is not in " + symbol + ". Check the point's `query` and `unit`");
  }
}
