package gfm.numerics;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds finite numbers to significant digits, as a person would write them. */
public final class Decimals {
  private Decimals() {}

  public static double round(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  public static String text(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
