package gfm.profileimport.table;

import java.math.BigDecimal;
import java.util.Optional;

/** A scale as tables print it, with a decimal point or a decimal comma. */
public final class PrintedNumber {
  static final String PATTERN =
      "[-+]?(?:\\d{1,12}(?:[.,]\\d{0,20})?|[.,]\\d{1,20})(?:[eE][-+]?\\d{1,2})?";

  private PrintedNumber() {}

  /** Empty for other text, and for 1,000 and 1.000, which may be one or a thousand. */
  public static Optional<BigDecimal> parse(String text) {
    String plain = text.replaceAll("(?<=\\d)[ '’](?=\\d{3})", "");
    return plain.matches(PATTERN) && !plain.matches("[-+]?[1-9]\\d{0,2}[.,]\\d{3}")
        ? Optional.of(new BigDecimal(plain.replace(',', '.')).stripTrailingZeros())
        : Optional.empty();
  }
}
