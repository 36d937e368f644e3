package gfm.standfile.yaml;

import gfm.support.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people type them. An ambiguous number is refused. */
public final class Numbers {
  private static final Pattern LEADING =
      Pattern.compile(
          "([-+\\u2212]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?)\\s*+(.*)",
          Pattern.DOTALL);

  /** A number and what follows it. */
  record Split(BigDecimal number, String rest) {}

  private Numbers() {}

  /**
   * A plain decimal number.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static double decimal(String text) {
    Split split = split(text);
    if (!split.rest().isEmpty()) {
      throw new IllegalArgumentException(
          "'" + Text.printable(text) + "' must be a plain number, without a unit.");
    }
    return split.number().doubleValue();
  }

  /** Whether the text is a number with nothing after it. */
  public static boolean isBare(String text) {
    Matcher matcher = LEADING.matcher(text);
    return text.length() <= 100 && matcher.matches() && matcher.group(2).isEmpty();
  }

  static double whole(String text) {
    if (text.matches("0[xX]\\p{XDigit}{1,16}")) {
      return new BigInteger(text.substring(2), 16).doubleValue();
    }
    if (text.indexOf(',') < 0 && !text.matches("[-+\\u2212]?\\d+(\\.0*)?")) {
      throw new IllegalArgumentException(
          "'" + Text.printable(text) + "' must be a whole number, such as 100 or 0x64.");
    }
    return decimal(text);
  }

  static Split split(String text) {
    String shown = "'" + Text.printable(text) + "'";
    Matcher matcher = LEADING.matcher(text);
    if (text.length() > 100 || !matcher.matches()) {
      throw new IllegalArgumentException(shown + " is not a number.");
    }
    if (matcher.group(2).matches("(?s)[,.'_\\u2019]?\\d.*")) {
      throw new IllegalArgumentException(
          shown
              + " has a decimal comma or a separator for thousands, which could be misread. Use a decimal point and no separators.");
    }
    return new Split(
        new BigDecimal(matcher.group(1).replace('\u2212', '-')), matcher.group(2).strip());
  }
}
